import type { Memory } from '../shared/memory.js';
import { ThreadTable } from '../shared/thread-table.js';

export interface Ticket {
  isPulsed: boolean;
}

// After each thread's count of waiters yet to be pulsed:
const TURN = 1;
/** Its waiters, pulsed or not. */
const PRESENT = 2;

/**
 * Who waits for a pulse. A pulse is given to one thread, so no latecomer can take it. The threads take turns, and each knows the
 * order of its own waiters.
 */
export class Condition {
  static readonly size = 1 + ThreadTable.size;
  readonly #words: Int32Array;
  readonly #table: ThreadTable;
  readonly #unpulsed: Ticket[] = [];
  #row = 0;

  constructor(
    { words }: Memory,
    /** This word counts turns. */
    readonly start: number,
  ) {
    this.#words = words;
    this.#table = new ThreadTable(words, start + 1);
  }

  /** A blocked waiter goes before its thread's others, which could not run if they were pulsed. */
  join(isBlocking: boolean): Ticket {
    this.#row = this.#table.enter();
    this.#catchUp();
    const ticket = { isPulsed: false };
    if (isBlocking) this.#unpulsed.unshift(ticket);
    else this.#unpulsed.push(ticket);
    if (this.#unpulsed.length === 1) this.#sendToBack(this.#row);
    Atomics.add(this.#words, this.#row, 1);
    Atomics.add(this.#words, this.#row + PRESENT, 1);
    return ticket;
  }

  hasPulsed(ticket: Ticket): boolean {
    this.#catchUp();
    return ticket.isPulsed;
  }

  /** Gives whether it was pulsed, be it after its time was up. */
  leave(ticket: Ticket): boolean {
    Atomics.sub(this.#words, this.#row + PRESENT, 1);
    while (!this.hasPulsed(ticket)) {
      const { length } = this.#unpulsed;
      if (Atomics.compareExchange(this.#words, this.#row, length, length - 1) !== length) continue;
      this.#unpulsed.splice(this.#unpulsed.indexOf(ticket), 1);
      break;
    }
    this.#table.leave();
    return ticket.isPulsed;
  }

  /** Gives false if none is waiting. The caller wakes the memory. */
  pulse(): boolean {
    const turnOf = (row: number): number => Atomics.load(this.#words, row + TURN);
    for (;;) {
      // The difference, wrapped, stays right when the count of turns overflows.
      const [row] = this.#table.rows().sort((a, b) => (turnOf(a) - turnOf(b)) | 0);
      if (row === undefined) return false;
      const count = Atomics.load(this.#words, row);
      if (count === 0 || Atomics.compareExchange(this.#words, row, count, count - 1) !== count) continue;
      this.#sendToBack(row);
      return true;
    }
  }

  pulseAll(): void {
    for (const row of this.#table.rows()) Atomics.store(this.#words, row, 0);
  }

  /** Forgets a dead thread's waiters, and has each pulse that they never saw sent again. */
  recover(thread: number, resend: () => void): void {
    this.#table.drop(thread, (unpulsed, row) => {
      for (let lost = Atomics.exchange(this.#words, row + PRESENT, 0) - unpulsed; lost > 0; lost--) resend();
    });
  }

  #catchUp(): void {
    const pulsed = this.#unpulsed.length - Atomics.load(this.#words, this.#row);
    if (pulsed > 0) for (const ticket of this.#unpulsed.splice(0, pulsed)) ticket.isPulsed = true;
  }

  #sendToBack(row: number): void {
    Atomics.store(this.#words, row + TURN, Atomics.add(this.#words, this.start, 1));
  }
}
