// Structured cloning keeps an error's message and stack, but not its name, its code or its other fields.
import { ThreadingError, type ThreadingErrorCode } from '../errors.js';

export interface Failure {
  readonly keelsonFailure: true;
  readonly thrown: unknown;
  readonly fields?: Readonly<Record<string, unknown>>;
  readonly cause?: Failure | undefined;
  /** An AggregateError's. */
  readonly errors?: readonly Failure[] | undefined;
}

function isCloneable(value: unknown): boolean {
  try {
    return (structuredClone(value), true);
  } catch {
    return false;
  }
}

const builtIn: readonly ErrorConstructor[] = [
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
  EvalError,
];

export function pack(thrown: unknown, depth = 0): Failure {
  if (!(thrown instanceof Error))
    return { keelsonFailure: true, thrown: isCloneable(thrown) ? thrown : String(thrown) };
  const { name, message, stack, cause } = thrown;
  const own = Object.entries(thrown).filter(([key, value]) => key !== 'cause' && isCloneable(value));
  const plain = Object.assign(new (builtIn.find((Kind) => thrown instanceof Kind) ?? Error)(message), {
    stack,
  });
  return {
    ...{ keelsonFailure: true, thrown: plain, fields: { ...Object.fromEntries(own), name } },
    cause: cause === undefined || depth > 10 ? undefined : pack(cause, depth + 1),
    errors:
      thrown instanceof AggregateError && depth <= 10
        ? Array.from(thrown.errors, (error) => pack(error, depth + 1))
        : undefined,
  };
}

export function isFailure(value: unknown): value is Failure {
  return (value as Partial<Failure> | undefined)?.keelsonFailure === true;
}

export function unpack({ thrown, fields, cause, errors }: Failure): unknown {
  if (!fields) return thrown;
  const { name, ...others } = fields;
  const { message, stack } = thrown as Error;
  const error =
    name === 'ThreadingError'
      ? new ThreadingError(others.code as ThreadingErrorCode, message)
      : errors
        ? new AggregateError(errors.map(unpack), message)
        : (thrown as Error);
  const hidden = { writable: true, configurable: true };
  Object.defineProperties(error, { name: { ...hidden, value: name }, stack: { ...hidden, value: stack } });
  if (cause) Object.defineProperty(error, 'cause', { ...hidden, value: unpack(cause) });
  return Object.assign(error, others);
}
