import { refuse } from '../arguments.js';
import { once } from '../stage.js';
import { nextTurn, unlessAborted, whenAborted, type Awaitable, type Signal } from './abort.js';

export type AnyIterable<Item> = AsyncIterable<Item> | Iterable<Awaitable<Item>>;
export type AsyncSource<Item> =
  Awaitable<AnyIterable<Item>> | ((signal: AbortSignal | undefined) => Awaitable<AnyIterable<Item>>);

/** The method by which a query that is another's source is given that one's signal. */
export const under = Symbol();

/** What a source may have, apart from its iterator. */
interface Extras<Item> {
  [under]?(signal: AbortSignal): AsyncIterable<Item>;
  // A Node stream
  pipe?: unknown;
  destroy?(): unknown;
  // A readline interface
  question?: unknown;
  close?(): unknown;
  input?: Extras<unknown> & { isTTY?: boolean };
  // A web stream
  getReader?(): Reader<Item>;
}

interface Reader<Item> {
  read(): Promise<IteratorResult<Item>>;
  cancel(): Promise<void>;
  releaseLock(): void;
}

type Source<Item> = AnyIterable<Item> & Extras<Item>;

/** How long a source that never waits may keep the event loop, and so its own abort, from running. */
const longestTurnMs = 10;

const ended = Object.freeze({ done: true, value: undefined });

const isNodeStream = (source: Extras<unknown>): boolean =>
  !!source.pipe && typeof source.destroy === 'function';
const isReadline = (source: Extras<unknown>): boolean =>
  !!source.question && typeof source.close === 'function';

function checked<Item>(operator: string, source: AnyIterable<Item>): Source<Item> {
  const object = Object(source) as object;
  if (Symbol.asyncIterator in object || Symbol.iterator in object || 'getReader' in object) return source;
  throw refuse(operator, 'an iterable, an async iterable or a stream', source);
}

function isOneShot(source: Extras<unknown>): boolean {
  const { next, getReader } = source as { next?: unknown; getReader?: unknown };
  return typeof next === 'function' || !!getReader || isNodeStream(source) || isReadline(source);
}

/** Ends what an iterator does not: a Node stream that is waiting, or readline and the file behind it. */
function shut(source: Extras<unknown>): void {
  if (isNodeStream(source)) source.destroy?.();
  if (!isReadline(source)) return;
  source.close?.();
  if (source.input && !source.input.isTTY) shut(source.input);
}

async function* fromSync<Item>(source: Iterable<Awaitable<Item>>): AsyncGenerator<Item> {
  for (const item of source) yield await item;
}

/** A web stream's own iterator would not cancel until a read that is waiting had ended. */
function fromReader<Item>(reader: Reader<Item>): AsyncIterator<Item> {
  let isLocked = true;
  const unlock = (): void => {
    isLocked = false;
    reader.releaseLock();
  };
  return {
    async next() {
      if (!isLocked) return ended;
      const next = await reader.read().catch((error: unknown) => {
        unlock();
        throw error;
      });
      if (next.done) unlock();
      return next;
    },
    async return() {
      if (isLocked) await reader.cancel().finally(unlock);
      return ended;
    },
  };
}

function iteratorOf<Item>(source: Source<Item>): AsyncIterator<Item> {
  const reader = source.getReader?.();
  if (reader) return fromReader(reader);
  if (!(Symbol.asyncIterator in Object(source))) return fromSync(source as Iterable<Item>);
  const iterator = (source as AsyncIterable<Item>)[Symbol.asyncIterator]();
  if (!isReadline(source)) return iterator;
  return {
    next: () => iterator.next(),
    async return() {
      await iterator.return?.();
      shut(source);
      return ended;
    },
  };
}

/** Nobody waits for this: a source that is stuck must not hold up the abort. */
function abandon(source: Extras<unknown>, close: () => unknown): void {
  (async () => {
    shut(source);
    await close();
  })().catch(() => undefined);
}

async function* abortable<Item>(source: Source<Item>, signal: AbortSignal): AsyncGenerator<Item> {
  const iterator = iteratorOf(source);
  let isOpen = true;
  const close = async (): Promise<void> => {
    if (!isOpen) return;
    isOpen = false;
    await iterator.return?.();
  };
  const stopWatching = whenAborted(signal, () => abandon(source, close));
  try {
    for (let turnEnd = performance.now() + longestTurnMs; ;) {
      const next = await unlessAborted(signal, () => iterator.next()).catch((error: unknown) => {
        isOpen = false;
        throw error;
      });
      if (next.done) return void (isOpen = false);
      yield next.value;
      if (performance.now() < turnEnd) continue;
      await nextTurn();
      turnEnd = performance.now() + longestTurnMs;
    }
  } finally {
    stopWatching();
    await close();
  }
}

/** The source as an async iterable that ends, and is closed, when the signal aborts. */
export function reading<Item>(
  operator: string,
  items: AnyIterable<Item>,
  signal: Signal,
): AsyncIterable<Item> {
  const source = checked(operator, items);
  return signal
    ? abortable(source[under]?.(signal) ?? source, signal)
    : { [Symbol.asyncIterator]: () => iteratorOf(source) };
}

/** Checks a source now, and gives the function that opens it for each run. */
export function opener<Item>(
  operator: string,
  source: AsyncSource<Item>,
): (signal: Signal) => AsyncIterable<Item> {
  const use = once(operator, source);
  const claimed = (items: AnyIterable<Item>): AnyIterable<Item> => {
    if (typeof source !== 'function' && isOneShot(checked(operator, items))) use();
    return items;
  };
  if (typeof source !== 'function' && !('then' in Object(source))) {
    const items = checked(operator, source as AnyIterable<Item>);
    return (signal) => reading(operator, claimed(items), signal);
  }
  return async function* (signal) {
    signal?.throwIfAborted();
    const making = Promise.resolve(typeof source === 'function' ? source(signal) : source).then(claimed);
    const made = await unlessAborted(signal, () => making).catch((error: unknown) => {
      // It may still arrive after an abort, with nobody left to read it.
      making.then(
        (late: Source<Item>) => abandon(late, () => iteratorOf(late).return?.()),
        () => undefined,
      );
      throw error;
    });
    yield* reading(operator, made, signal);
  };
}
