import { me, STATE, type Memory } from '../shared/memory.js';
import { ThreadTable } from '../shared/thread-table.js';
import { noOptions, remainderOf } from '../waiting/options.js';
import { WaitQueue } from '../waiting/queue.js';
import { BasicHold, type Hold } from './hold.js';
import type { Taker } from './lock.js';
import { deadlock, markAbandoned, Ownership, takeAbandonment } from './ownership.js';

/** The thread that writes, or is waiting for the readers to leave. No new reader comes in meanwhile. */
const WRITER = STATE + Ownership.size;
const name = 'ReaderWriterLock';

/** Writers and upgradeable readers take turns at a gate. To write, the one who has the gate shuts out readers and waits for them. */
export class ReaderWriterState {
  static readonly size = Ownership.size + 1 + ThreadTable.size;
  readonly gate: Ownership;
  readonly #readers: ThreadTable;
  readonly #toRead: WaitQueue;
  readonly #toDrain: WaitQueue;
  #ownReads = 0;

  constructor(readonly memory: Memory) {
    const { words } = memory;
    this.gate = new Ownership(name, memory, { isReentrant: false, spins: 50 });
    this.#readers = new ThreadTable(words, WRITER + 1);
    this.#toRead = new WaitQueue([memory], { isFair: true });
    this.#toDrain = new WaitQueue([memory]);
    memory.recover = (thread) => {
      const isReading = this.#readers.rows().some((row) => this.#readers.threadOf(row) === thread);
      if (isReading || this.gate.owner === thread) markAbandoned(words);
      this.#readers.drop(thread);
      Atomics.compareExchange(words, WRITER, thread, 0);
      this.gate.recover(thread);
    };
  }

  readonly reading: Taker<Hold> = {
    name,
    tryTake: () => this.#tryRead(),
    take: (options) => this.#toRead.wait(() => this.#tryRead(), options),
    takeSync: (options) => {
      if (this.#ownReads > 0 || Atomics.load(this.memory.words, WRITER) === me) throw deadlock(name);
      return this.#toRead.block(() => this.#tryRead(), options);
    },
  };

  /** The gate, taken by a thread that is not also reading: a writer that has the gate might be waiting for that read. */
  atGate<Held>(grant: () => Held): Taker<Held> {
    const taker = this.gate.taker(grant);
    return { ...taker, takeSync: (options) => (this.#refuseReader(), taker.takeSync(options)) };
  }

  /** `door` gives the right to be the writer, as a function that gives that up again. */
  writing(door: Taker<() => void>): Taker<Hold> {
    const finish = (leave: () => void, isDrained: unknown): Hold | undefined =>
      isDrained ? new BasicHold(name, takeAbandonment(this.memory.words), leave) : void leave();
    const drained = (): true | undefined => this.#readers.rows().length === 0 || undefined;
    return {
      name,
      tryTake: () => {
        const leave = door.tryTake();
        return leave && finish(leave, drained());
      },
      take: async (options) => {
        const rest = options === noOptions ? () => options : remainderOf(options);
        const leave = await door.take(options);
        if (!leave) return undefined;
        try {
          return finish(leave, await this.#toDrain.wait(drained, rest()));
        } catch (error) {
          leave();
          throw error;
        }
      },
      takeSync: (options) => {
        this.#refuseReader();
        const rest = options === noOptions ? () => options : remainderOf(options);
        const leave = door.takeSync(options);
        try {
          return leave && finish(leave, this.#toDrain.block(drained, rest()));
        } catch (error) {
          leave?.();
          throw error;
        }
      },
    };
  }

  shutOutReaders(): void {
    Atomics.store(this.memory.words, WRITER, me);
  }

  letInReaders(): void {
    Atomics.store(this.memory.words, WRITER, 0);
    this.memory.wake();
  }

  #refuseReader(): void {
    if (this.#ownReads > 0) throw deadlock(name);
  }

  /** A reader counts itself and then looks for a writer, and a writer does the reverse, so one always sees the other. */
  #tryRead(): Hold | undefined {
    const { words } = this.memory;
    if (Atomics.load(words, WRITER) !== 0) return undefined;
    const row = this.#readers.enter();
    const leave = (): void => {
      this.#ownReads--;
      Atomics.sub(words, row, 1);
      this.#readers.leave();
      if (Atomics.load(words, WRITER) !== 0) this.memory.wake();
    };
    this.#ownReads++;
    Atomics.add(words, row, 1);
    return Atomics.load(words, WRITER) === 0
      ? new BasicHold(name, takeAbandonment(words), leave)
      : void leave();
  }
}
