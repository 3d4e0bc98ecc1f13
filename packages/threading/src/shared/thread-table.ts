import { availableParallelism } from 'node:os';
import { ThreadingError } from '../errors.js';
import { me } from './memory.js';

/** A row is known by the place of its count. Its thread comes before that, and two words for its user after. */
const width = 4;

/** A count for each thread, such as of its reads, so that what a dead thread had is known. It takes the last of the words. */
export class ThreadTable {
  static readonly size = 1 + width * Math.max(128, 2 * availableParallelism());
  #row = 0;
  #uses = 0;

  constructor(
    readonly words: Int32Array,
    /** This word is the last row that was ever used. */
    readonly start: number,
  ) {}

  /** Gives this thread's row, which is its own until each `enter` has had a `leave`. */
  enter(): number {
    if (this.#uses === 0) this.#row = this.#claim();
    this.#uses++;
    return this.#row;
  }

  leave(): void {
    if (--this.#uses === 0) Atomics.store(this.words, this.#row - 1, 0);
  }

  /** Those whose count is above zero. */
  rows(): number[] {
    const rows: number[] = [];
    for (let row = Atomics.load(this.words, this.start); row > this.start; row -= width)
      if (Atomics.load(this.words, row) > 0) rows.push(row);
    return rows;
  }

  threadOf(row: number): number {
    return Atomics.load(this.words, row - 1);
  }

  /** Empties a dead thread's row, if it has one. The row is not reused until `makeGood` has run. */
  drop(thread: number, makeGood?: (count: number, row: number) => void): void {
    const { words, start } = this;
    for (let row = start + 2; row < words.length; row += width) {
      if (this.threadOf(row) !== thread) continue;
      const count = Atomics.exchange(words, row, 0);
      makeGood?.(count, row);
      Atomics.store(words, row - 1, 0);
    }
  }

  #claim(): number {
    const { words, start } = this;
    for (let row = start + 2; row < words.length; row += width) {
      if (Atomics.compareExchange(words, row - 1, 0, me) !== 0) continue;
      for (let last = Atomics.load(words, start); last < row;)
        last = Atomics.compareExchange(words, start, last, row);
      return row;
    }
    const most = (words.length - start - 1) / width;
    throw new ThreadingError(
      'too-many-threads',
      `${most} threads are already using this at once. Use fewer.`,
    );
  }
}
