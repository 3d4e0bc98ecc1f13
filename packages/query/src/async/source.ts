import { refuse } from '../arguments.js';
import { once } from '../stage.js';

export type Awaitable<Value> = Value | PromiseLike<Value>;
export type AnyIterable<Item> = AsyncIterable<Item> | Iterable<Awaitable<Item>>;
export type AsyncSource<Item> =
  Awaitable<AnyIterable<Item>> | ((signal: AbortSignal | undefined) => Awaitable<AnyIterable<Item>>);

/** What a source may have, apart from its iterator: Node's streams the first, and the web's the second. */
interface Stream<Item> {
  destroy?(): unknown;
  getReader?(): { read(): Promise<IteratorResult<Item>>; cancel(): Promise<void> };
}

function isIterable(source: unknown): boolean {
  const object = Object(source) as object;
  return Symbol.asyncIterator in object || Symbol.iterator in object || 'getReader' in object;
}

/** Settles as the work does, or rejects with the signal's reason as soon as it has one. */
export async function unlessAborted<Value>(
  signal: AbortSignal | undefined,
  work: () => Awaitable<Value>,
): Promise<Value> {
  if (!signal) return work();
  signal.throwIfAborted();
  let abort = (): void => undefined;
  try {
    return await new Promise<Value>((resolve, reject) => {
      signal.addEventListener('abort', (abort = () => reject(signal.reason as Error)));
      Promise.resolve(work()).then(resolve, reject);
    });
  } finally {
    signal.removeEventListener('abort', abort);
  }
}

async function* fromSync<Item>(source: Iterable<Awaitable<Item>>): AsyncGenerator<Item> {
  for (const item of source) yield await item;
}

function iteratorOf<Item>(source: AnyIterable<Item> & Stream<Item>): AsyncIterator<Item> {
  const reader = source.getReader?.();
  // A web stream's own iterator would not cancel until a read that is waiting had ended.
  if (reader) return { next: () => reader.read(), return: () => reader.cancel() as Promise<never> };
  return Symbol.asyncIterator in Object(source)
    ? (source as AsyncIterable<Item>)[Symbol.asyncIterator]()
    : fromSync(source as Iterable<Item>);
}

async function* abortable<Item>(
  source: AnyIterable<Item> & Stream<Item>,
  signal: AbortSignal,
): AsyncGenerator<Item> {
  const iterator = iteratorOf(source);
  let isOpen = true;
  const close = async (): Promise<void> => {
    if (!isOpen) return;
    isOpen = false;
    await iterator.return?.();
  };
  // Nobody waits for this: a source that is stuck must not hold up the abort.
  const abandon = (): void => {
    source.destroy?.();
    close().catch(() => undefined);
  };
  if (signal.aborted) abandon();
  signal.addEventListener('abort', abandon);
  try {
    for (;;) {
      const next = await unlessAborted(signal, () => iterator.next()).catch((error: unknown) => {
        isOpen = false;
        throw error;
      });
      if (next.done) return void (isOpen = false);
      yield next.value;
    }
  } finally {
    signal.removeEventListener('abort', abandon);
    await close();
  }
}

/** The source as an async iterable that ends, and is closed, when the signal aborts. */
export function reading<Item>(
  operator: string,
  source: AnyIterable<Item>,
  signal: AbortSignal | undefined,
): AsyncIterable<Item> {
  if (!isIterable(source)) throw refuse(operator, 'an iterable, an async iterable or a stream', source);
  return signal ? abortable(source, signal) : { [Symbol.asyncIterator]: () => iteratorOf(source) };
}

/** Checks a source now, and gives the function that opens it for each run. */
export function opener<Item>(
  operator: string,
  source: AsyncSource<Item>,
  signal: AbortSignal | undefined,
): () => AsyncIterable<Item> {
  const object = Object(source) as object;
  if (typeof source === 'function' || 'then' in object) {
    return async function* () {
      const made = await unlessAborted(signal, () =>
        typeof source === 'function' ? source(signal) : source,
      );
      yield* reading(operator, made, signal);
    };
  }
  reading(operator, source as AnyIterable<Item>, undefined);
  const isOneShot = 'next' in object || 'getReader' in object || 'destroy' in object;
  const get = isOneShot ? once(operator, source) : () => source;
  return () => reading(operator, get() as AnyIterable<Item>, signal);
}
