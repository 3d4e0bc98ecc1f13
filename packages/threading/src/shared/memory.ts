import { getEnvironmentData, setEnvironmentData, threadId } from 'node:worker_threads';

/** This thread, as shared memory records it. Zero is nobody. */
export const me = threadId + 1;

// Every primitive's memory starts with these words.
/** Changes at each wake. Waiters sleep on it, and all of them look again, so no wake is meant for one who has left. */
export const EPOCH = 0;
export const SLEEPERS = 1;
/** Those who wait on several primitives, and so sleep on the bell. */
export const BELL_SLEEPERS = 2;
/** A thread that keeps losing the race for a lock. The others let it go first. */
export const HUNGRY = 3;
export const STATE = 4;

export const BELL_ID = 1;

export function sharedWords(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(count * 4));
}

/** A thread can sleep on only one word, so all primitives also share this one. Workers inherit it. */
export const processBell: Int32Array = ((): Int32Array => {
  const key = '@keelson/threading bell';
  const inherited = getEnvironmentData(key) as Int32Array | undefined;
  if (inherited) return inherited;
  const bell = sharedWords(2);
  bell[BELL_ID] = me;
  setEnvironmentData(key, bell);
  return bell;
})();

function ring(words: Int32Array): void {
  Atomics.add(words, EPOCH, 1);
  Atomics.notify(words, EPOCH);
}

/** One primitive's shared words, as this thread sees them. */
export class Memory {
  /** This thread's awaited waits. They are told directly, which saves a turn of the event loop. */
  readonly listeners = new Set<() => void>();
  /** Frees whatever a thread that has ended still held. */
  recover: ((thread: number) => void) | undefined;

  constructor(
    readonly owner: object,
    readonly words: Int32Array,
    readonly bell: Int32Array,
    /** False if another thread made it, and has given it its first values. */
    readonly isNew: boolean,
  ) {}

  /** Call it after any change that might let a waiter through. */
  wake(): void {
    if (Atomics.load(this.words, SLEEPERS) === 0) return;
    ring(this.words);
    if (Atomics.load(this.words, BELL_SLEEPERS) > 0) ring(this.bell);
    for (const listener of this.listeners) listener();
  }
}
