import { ServiceError } from '@keelson/services';

export interface Place {
  readonly virtualHost: string;
  /** The queue's, or the mesh's. */
  readonly name: string;
}

/** AMQP allows 255 bytes, and the names of a queue's companions are longer than its own. */
const longestName = 200;

/** Reads `amqp://host/name` or `amqp://host/virtual-host/name`. */
export function placeOf(url: URL): Place {
  const refuse = (problem: string): never => {
    // The query is left out, as other clients take a password there.
    const address = `${url.protocol}//${url.host}${url.pathname}`;
    throw new ServiceError('invalid-options', `The address ${address} ${problem}`);
  };
  if (url.search || url.hash) refuse('has a query or a fragment. Give options to the binding instead.');
  let parts: string[] = [];
  try {
    parts = url.pathname.split('/').slice(1).map(decodeURIComponent);
  } catch {
    refuse('has a % that starts no escape. Write it as %25.');
  }
  const [name, virtualHost = '/'] = parts.toReversed();
  if (!name || !virtualHost || parts.length > 2)
    return refuse('must end in a name, as in amqp://host/orders or amqp://host/virtual-host/orders.');
  if (name.startsWith('amq.'))
    refuse('has a name that starts with "amq.", which RabbitMQ reserves. Choose another.');
  if ([name, virtualHost].some((part) => Buffer.byteLength(part) > longestName || /\p{Cc}/u.test(part)))
    refuse(`has a name that is over ${longestName} bytes or holds a control character. Choose another.`);
  return { virtualHost, name };
}
