// Joins an added binding to the client and the host.
import type { Operation } from '../contract/operation.js';
import { ignore, messageOf, ServiceError, tooLarge } from '../errors.js';
import type { Message } from '../message/message.js';
import type { SettledEndpoint } from '../transport/endpoint.js';
import type { Channel, Failure, Listener, Origin, Receiver } from '../transport/transport.js';
import type { BrokerAccess } from './access.js';
import type { Definition } from './definitions.js';
import { plainFormat, requirePlain, soapFormat, type MessageFormat } from './formats.js';
import type { BrokerEndpoint, BrokerOptions } from './index.js';

function formatFor(
  broker: Definition,
  endpoint: SettledEndpoint,
  operations: readonly Operation[],
): MessageFormat {
  const format = broker.format(endpoint.binding);
  if (format === 'soap') return soapFormat(endpoint);
  requirePlain(operations, endpoint.url.href);
  return plainFormat(endpoint, operations, format);
}

function viewOf(
  { url, binding, timeout }: SettledEndpoint,
  { credentials, tls }: BrokerAccess,
  report: (error: unknown) => void,
): BrokerEndpoint<BrokerOptions> {
  return { url: new URL(url), options: { ...binding, timeout }, credentials, tls, report };
}

export async function brokerChannel(
  endpoint: SettledEndpoint,
  operations: readonly Operation[],
  access: BrokerAccess,
  report: (error: unknown) => void,
  signal: AbortSignal,
): Promise<Channel> {
  const broker = endpoint.broker as Definition;
  const format = formatFor(broker, endpoint, operations);
  const sender = await broker.open(viewOf(endpoint, access, report), signal);
  return {
    async call(message, exchange) {
      const pending = format.write(message);
      const written = pending instanceof Promise ? await pending : pending;
      if (written.body.length > endpoint.maxMessageSize)
        throw new ServiceError(
          'too-large',
          `The message is over ${endpoint.maxMessageSize} bytes, and was not sent. Raise maxMessageSize on both sides.`,
        );
      if (!exchange.isCancelled) await sender.send(written, exchange);
      return undefined;
    },
    close: () => sender.close(),
  };
}

class Delivery implements Origin {
  failure: Failure | undefined;

  constructor(readonly messageId: string | undefined) {}

  accept(): void {}

  fail(failure: Failure): void {
    this.failure = failure;
  }

  isAbandoned(): boolean {
    return false;
  }

  onAbandon(): () => void {
    return ignore;
  }
}

export function listenToBroker(
  endpoint: SettledEndpoint,
  receiver: Receiver,
  access: BrokerAccess,
): Promise<Listener> {
  const broker = endpoint.broker as Definition;
  const operations = receiver.contracts.flatMap(({ compiled }) => compiled);
  const format = formatFor(broker, endpoint, operations);
  const report = (error: unknown): void => receiver.report(error);
  const malformed = (reason: string): Failure => {
    report(new ServiceError('invalid-message', `A message at ${endpoint.url.href} was refused. ${reason}`));
    return { kind: 'malformed', reason };
  };
  return broker.listen(viewOf(endpoint, access, report), async (arrived, messageId) => {
    let message: Message;
    try {
      if (arrived.body.length > endpoint.maxMessageSize) throw tooLarge(endpoint.maxMessageSize);
      message = format.read(arrived);
    } catch (error) {
      return malformed(messageOf(error));
    }
    const delivery = new Delivery(messageId);
    const refusal = await receiver.receive(message, delivery);
    return refusal?.fault ? malformed(refusal.fault.reason) : delivery.failure;
  });
}
