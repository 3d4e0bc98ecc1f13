import { inspect } from 'node:util';

export type ServiceErrorCode =
  /** The service answered with a fault. The error is a `Fault`. */
  | 'fault'
  /** No answer came in time. The operation may have run. */
  | 'timeout'
  /** The call was not sent, or was not let in. */
  | 'connection-failed'
  /** The connection ended with the call in flight. The operation may have run. */
  | 'connection-lost'
  /** The client was closed, or its session has ended. The call was not sent. */
  | 'closed'
  | 'endpoint-not-found'
  | 'unauthorized'
  /** The token is good, and lacks a claim that the operation requires. */
  | 'forbidden'
  | 'busy'
  | 'too-large'
  | 'deadlock'
  | 'binding-mismatch'
  | 'unsupported-security'
  | 'listen-failed'
  | 'invalid-argument'
  | 'invalid-message'
  | 'invalid-contract'
  | 'invalid-options'
  | 'invalid-metadata'
  | 'invalid-config';

export class ServiceError extends Error {
  override readonly name: string = 'ServiceError';

  constructor(
    readonly code: ServiceErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function invalidContract(message: string): ServiceError {
  return new ServiceError('invalid-contract', message);
}

export function invalidOptions(message: string): ServiceError {
  return new ServiceError('invalid-options', message);
}

export function invalidMessage(problem: string): ServiceError {
  return new ServiceError('invalid-message', problem);
}

export function tooLarge(limit: number, option = 'maxMessageSize'): ServiceError {
  return new ServiceError(
    'too-large',
    `The message is over ${limit} bytes. Raise ${option} on the receiver's binding.`,
  );
}

/** A peer's text, cut short and with its control characters escaped, so that it is safe in a log. */
export function quoted(text: string, longest = 200): string {
  return JSON.stringify(text.length > longest ? `${text.slice(0, longest)}…` : text);
}

export function messageOf(error: unknown): string {
  // A connection that was tried on several addresses fails with no message of its own.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  // Anything can be thrown, and String() fails on some objects and says nothing of the rest.
  const said: unknown = error instanceof Error ? error.message : error;
  return typeof said === 'string' ? said : inspect(said, { depth: 1, breakLength: Infinity });
}

/** A misspelt option would otherwise be passed over, and it may be a limit or a safeguard. */
export function requireKnown(
  options: object,
  known: readonly string[],
  owner: string,
  refuse = invalidOptions,
): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw refuse(`${owner} has no option ${quoted(unknown)}. Its options are ${known.join(', ')}.`);
}

export function ignore(): void {}

export function noRoom(): ServiceError {
  return new ServiceError(
    'busy',
    'The host has no room for another session. Try later, or raise its maxSessions.',
  );
}

export function tooSlow(limit: number): ServiceError {
  return new ServiceError(
    'timeout',
    `The message took over ${limit} ms to arrive. Raise readTimeout on the receiver's binding.`,
  );
}
