import { ServiceError } from '@keelson/services';

type Code = ServiceError['code'];

const portRemedy = 'Check that the port is for this scheme: usually 5672 for amqp://, and 5671 for amqps://.';

const diagnoses: readonly (readonly [RegExp, Code, remedy: string])[] = [
  [/ACCESS.REFUSED|SASL mechanism/, 'unauthorized', "Check the credentials, and that user's permissions."],
  [/ConnectionOpenOk/, 'unauthorized', 'Check that the virtual host exists, and that the user may use it.'],
  [
    /inequivalent arg/,
    'binding-mismatch',
    'Use the same binding and queueType on both sides, or another name. Use integration() for a queue that another program made.',
  ],
  [/message size/, 'too-large', "Raise the broker's max_message_size."],
  [/NOT.FOUND/, 'endpoint-not-found', 'Check the name and the virtual host.'],
  [
    /self.signed|unable to (verify|get)/,
    'connection-failed',
    'If its authority is a private one, give that as tls.ca.',
  ],
  [
    /altnames/,
    'connection-failed',
    "Use a name that the broker's certificate has, or give one as tls.servername.",
  ],
  [/wrong version number|packet length too long/, 'connection-failed', portRemedy],
  [
    /(DECODER|PEM|x509 certificate) routines|mac verify failure|bad decrypt/,
    'connection-failed',
    'Check the tls options, which take what the files hold and not their names.',
  ],
];

export function ignore(): void {}

function textOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return textOf(error.errors[0]);
  const text = error instanceof Error ? error.message : String(error);
  return text
    .replace(/^Expected ConnectionOpenOk.*/s, 'it closed the connection in place of ConnectionOpenOk')
    .replace(/^\w+:error:\w+:(SSL routines):\w*:([^:]+).*/s, '$1: $2')
    .replace(/user '.*'/s, 'this user')
    .replace(/[.\s]+$/, '');
}

/** The original is not kept as the cause, since the broker's words may name the user. */
export function brokerError(error: unknown, lead: string, usual: Code): ServiceError {
  if (error instanceof ServiceError) return error;
  const text = textOf(error);
  // A TLS port resets a plain connection, but so does a broker that is stopping.
  const isReset = /ECONNRESET|during opening handshake/.test(text);
  const usualRemedy = `Check the address, and that RabbitMQ is running.${isReset ? ` ${portRemedy}` : ''}`;
  const [, code = usual, remedy = usualRemedy] = diagnoses.find(([pattern]) => pattern.test(text)) ?? [];
  return new ServiceError(code, `${lead}: ${text}. ${remedy}`);
}
