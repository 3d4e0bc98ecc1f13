import { BELL_ID, BELL_SLEEPERS, EPOCH, SLEEPERS, type Memory } from '../shared/memory.js';

/** Where to sleep, so as to be woken by any of some primitives. */
export class Watch {
  readonly words: Int32Array;
  /** A worker that started before this package was imported has its own bell, which must be looked at from time to time. */
  readonly longestSleep: number;

  constructor(readonly memories: readonly [Memory, ...Memory[]]) {
    const [{ words, bell }] = memories;
    this.words = memories.length === 1 ? words : bell;
    this.longestSleep = memories.every((other) => other.bell[BELL_ID] === bell[BELL_ID]) ? Infinity : 10;
  }

  /** Read it before looking at the state, and sleep only while it stays the same. */
  get epoch(): number {
    return Atomics.load(this.words, EPOCH);
  }

  count(sleepers: 1 | -1): void {
    for (const { words } of this.memories) {
      if (this.memories.length > 1) Atomics.add(words, BELL_SLEEPERS, sleepers);
      Atomics.add(words, SLEEPERS, sleepers);
    }
  }
}
