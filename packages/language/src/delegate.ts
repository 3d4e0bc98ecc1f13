import { requireHandler } from './errors.js';

type Callable = (...args: never[]) => unknown;
type Empty = null | undefined;

const lists = new WeakMap<Callable, readonly Callable[]>();

function listOf(where: string, delegate: Callable | Empty): readonly Callable[] {
  if (delegate === undefined || delegate === null) return [];
  requireHandler(where, delegate);
  return lists.get(delegate) ?? [delegate];
}

function delegateOf(handlers: readonly Callable[]): Callable | undefined {
  if (handlers.length < 2) return handlers[0];
  function multicast(this: unknown, ...args: never[]): unknown {
    let result: unknown;
    for (const handler of handlers) result = handler.apply(this, args);
    return result;
  }
  lists.set(multicast, handlers);
  return multicast;
}

/**
 * C#'s `+`. Gives a function that calls each of the handlers in order, and returns the last one's result. One that throws
 * stops the rest. Nothing is changed, so a call in progress keeps the list that it began with.
 */
function combine<F extends Callable>(first: F, ...rest: (F | Empty)[]): F;
function combine<F extends Callable>(...delegates: [...(F | Empty)[], F]): F;
function combine<F extends Callable>(...delegates: (F | Empty)[]): F | undefined;
function combine(...delegates: (Callable | Empty)[]): Callable | undefined {
  return delegateOf(delegates.flatMap((each) => listOf('Delegate.combine', each)));
}

/**
 * C#'s `-`. Gives `source` without the last occurrence of `unwanted`, or undefined if no handler is left. If `unwanted` has
 * several handlers, they go only where they stand together and in that order.
 */
function remove<F extends Callable>(source: F | Empty, unwanted: F | Empty): F | undefined {
  const [handlers, run] = [listOf('Delegate.remove', source), listOf('Delegate.remove', unwanted)];
  const start = handlers.findLastIndex((_, at) => run.every((each, index) => handlers[at + index] === each));
  if (start < 0 || run.length === 0) return source ?? undefined;
  return delegateOf(handlers.toSpliced(start, run.length)) as F | undefined;
}

/** The handlers in the order of their calls, for a caller that wants every result or goes on after an error. */
function invocationList<F extends Callable>(delegate: F | Empty): F[] {
  return [...listOf('Delegate.invocationList', delegate)] as F[];
}

/** Multicast delegates, which are plain functions. Undefined is the delegate that has no handlers. */
export const Delegate = Object.freeze({ combine, remove, invocationList });
