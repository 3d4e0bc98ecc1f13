export type Awaitable<Value> = Value | PromiseLike<Value>;
export type Signal = AbortSignal | undefined;

const watchers = new WeakMap<AbortSignal, Set<() => void>>();

function tellWatchers(event: Event): void {
  for (const react of watchers.get(event.target as AbortSignal) ?? []) react();
}

/**
 * Calls `react` when the signal aborts, or now if it has, and gives the function that stops watching. All queries share
 * one listener on a signal, as Node warns of a leak at ten.
 */
export function whenAborted(signal: AbortSignal, react: () => void): () => void {
  const all = watchers.get(signal) ?? new Set();
  if (signal.aborted) react();
  else if (all.add(react).size === 1) {
    watchers.set(signal, all);
    signal.addEventListener('abort', tellWatchers);
  }
  return () => {
    if (all.delete(react) && all.size === 0) signal.removeEventListener('abort', tellWatchers);
  };
}

/** Settles as the work does, or rejects with the signal's reason as soon as it has one. */
export async function unlessAborted<Value>(signal: Signal, work: () => Awaitable<Value>): Promise<Value> {
  if (!signal) return work();
  signal.throwIfAborted();
  let stopWatching = (): void => undefined;
  try {
    return await new Promise<Value>((resolve, reject) => {
      stopWatching = whenAborted(signal, () => reject(signal.reason as Error));
      Promise.resolve(work()).then(resolve, reject);
    });
  } finally {
    stopWatching();
  }
}

/** Runs something under a signal that aborts when either of two does. */
export async function* underEither<Item>(
  signals: readonly [AbortSignal, AbortSignal],
  open: (signal: AbortSignal) => AsyncIterable<Item>,
): AsyncIterable<Item> {
  const either = new AbortController();
  const stops = signals.map((signal) => whenAborted(signal, () => either.abort(signal.reason)));
  try {
    yield* open(either.signal);
  } finally {
    for (const stop of stops) stop();
  }
}

/** Lets timers and events run. A message is not slowed in a background tab, or held by a test's fake timers. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel !== 'function') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => (port1.close(), resolve()));
    port1.start();
    port2.postMessage(0);
  });
}
