/// <reference lib="esnext.disposable" preserve="true" />
import { LanguageError, requireHandler, signalOf } from './errors.js';

export interface Subscription extends Disposable {
  unsubscribe(): void;
}

/** The side of an event that outsiders get. It has no way to raise the event or remove another's handler. */
export interface Subscribable<Args> {
  /** Handlers run in the order in which they subscribed. */
  subscribe(handler: (args: Args) => void, options?: { readonly signal?: AbortSignal }): Subscription;
  /** Waits for the next raise. Rejects with the signal's reason if that aborts first, or with `event-cleared`. */
  next(options?: { readonly signal?: AbortSignal }): Promise<Args>;
}

/** The side of an event that its owner keeps. */
export interface OwnedEvent<Args> {
  readonly event: Subscribable<Args>;
  readonly hasHandlers: boolean;
  /** Calls the handlers that were subscribed when the call began. One that throws stops the rest. */
  readonly raise: (args: Args) => void;
  /** Removes every handler. */
  readonly clear: () => void;
}

interface Entry<Args> {
  readonly handler: (args: Args) => void;
  readonly unsubscribe: () => void;
  readonly cleared?: () => void;
}

function compose<Args>(entries: Iterable<Entry<Args>>): ((args: Args) => void) | null {
  const handlers = Array.from(entries, ({ handler }) => handler);
  // Most events have one handler or none, and a loop would cost more than the call.
  if (handlers.length < 2) return handlers[0] ?? null;
  return (args) => {
    for (const handler of handlers) handler(args);
  };
}

const clearedMessage =
  'The owner cleared this event while next() was waiting for it. Call next() again if it may still be raised.';

/**
 * Makes an event. Keep the result private and publish its `event`.
 *
 * @example
 * const ticked = createEvent<number>();
 * ticked.event.subscribe((count) => console.log(count));
 * ticked.raise(1);
 */
export function createEvent<Args = void>(): OwnedEvent<Args> {
  const entries = new Set<Entry<Args>>();
  // Dropped on a change and never edited, so a raise in progress keeps the list that it began with.
  let callAll: ((args: Args) => void) | null | undefined;

  function add(handler: (args: Args) => void, signal?: AbortSignal, cleared?: () => void): Subscription {
    const unsubscribe = (): void => {
      if (entries.delete(entry)) callAll = undefined;
      signal?.removeEventListener('abort', unsubscribe);
    };
    const entry = { handler, unsubscribe, cleared };
    if (!signal?.aborted) {
      entries.add(entry);
      callAll = undefined;
      signal?.addEventListener('abort', unsubscribe);
    }
    return { unsubscribe, [Symbol.dispose]: unsubscribe };
  }

  const subscribe: Subscribable<Args>['subscribe'] = (handler, options) => {
    requireHandler('subscribe', handler);
    return add(handler, signalOf('subscribe', options));
  };

  const next: Subscribable<Args>['next'] = (options) =>
    new Promise((resolve, reject) => {
      const signal = signalOf('next', options);
      signal?.throwIfAborted();
      const end = (): void => {
        subscription.unsubscribe();
        signal?.removeEventListener('abort', abort);
      };
      const abort = (): void => (end(), reject(signal?.reason as Error));
      const subscription = add(
        (args) => (end(), resolve(args)),
        undefined,
        () => (end(), reject(new LanguageError('event-cleared', clearedMessage))),
      );
      signal?.addEventListener('abort', abort);
    });

  return {
    event: Object.freeze({ subscribe, next }),
    get hasHandlers() {
      return entries.size > 0;
    },
    raise(args) {
      if (callAll === undefined) callAll = compose(entries);
      callAll?.(args);
    },
    clear() {
      for (const { unsubscribe, cleared = unsubscribe } of entries) cleared();
    },
  };
}
