/// <reference lib="esnext.disposable" preserve="true" />

export interface Subscription extends Disposable {
  unsubscribe(): void;
}

/** The side of an event that outsiders get. It has no way to raise the event or remove another's handler. */
export interface Subscribable<Args> {
  /** Handlers run in the order in which they subscribed. */
  subscribe(handler: (args: Args) => void, options?: { readonly signal?: AbortSignal }): Subscription;
  /** Waits for the next raise. Rejects with the signal's reason if that aborts first. */
  next(options?: { readonly signal?: AbortSignal }): Promise<Args>;
}

/** The side of an event that its owner keeps. */
export interface OwnedEvent<Args> {
  readonly event: Subscribable<Args>;
  readonly hasHandlers: boolean;
  /** Calls the handlers that were subscribed when the call began. One that throws stops the rest. */
  raise(args: Args): void;
  /** Removes every handler. */
  clear(): void;
}

interface Entry<Args> {
  readonly handler: (args: Args) => void;
  readonly unsubscribe: () => void;
}

/**
 * Makes an event. Keep the result private and publish its `event`.
 *
 * @example
 * const ticked = createEvent<number>();
 * ticked.event.subscribe((count) => console.log(count));
 * ticked.raise(1);
 */
export function createEvent<Args = void>(): OwnedEvent<Args> {
  // Replaced, never changed, so a raise in progress keeps the list that it started with.
  let entries: readonly Entry<Args>[] = [];

  const subscribe: Subscribable<Args>['subscribe'] = (handler, { signal } = {}) => {
    if (typeof handler !== 'function') {
      const message = `subscribe needs a function, but was given ${typeof handler}. Pass the handler without calling it.`;
      throw Object.assign(new TypeError(message), { code: 'invalid-handler' });
    }
    const unsubscribe = (): void => {
      entries = entries.filter((entry) => entry.unsubscribe !== unsubscribe);
      signal?.removeEventListener('abort', unsubscribe);
    };
    if (!signal?.aborted) {
      entries = [...entries, { handler, unsubscribe }];
      signal?.addEventListener('abort', unsubscribe);
    }
    return { unsubscribe, [Symbol.dispose]: unsubscribe };
  };

  const next: Subscribable<Args>['next'] = ({ signal } = {}) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => reject(signal?.reason as Error);
      signal?.addEventListener('abort', abort);
      const subscription = subscribe(
        (args) => {
          subscription.unsubscribe();
          signal?.removeEventListener('abort', abort);
          resolve(args);
        },
        { signal },
      );
    });

  return {
    event: Object.freeze({ subscribe, next }),
    get hasHandlers() {
      return entries.length > 0;
    },
    raise(args) {
      for (const { handler } of entries) handler(args);
    },
    clear() {
      for (const { unsubscribe } of entries) unsubscribe();
    },
  };
}
