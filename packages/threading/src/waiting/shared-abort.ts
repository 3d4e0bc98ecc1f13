import { STATE } from '../shared/memory.js';
import { share } from '../shared/share.js';
import { abortMemories } from './block.js';
import { WaitQueue } from './queue.js';

const ABORTED = STATE;

/** Carries an abort to another thread, even one that is blocked or busy. */
export class SharedAbort {
  readonly #memory = share(this, 'SharedAbort', 1);

  abort(): void {
    Atomics.store(this.#memory.words, ABORTED, 1);
    this.#memory.wake();
  }

  /** Gives the work a real AbortSignal, which also looks at shared memory whenever it is asked. */
  async listen<Result>(work: (signal: AbortSignal) => Result): Promise<Result> {
    const controller = new AbortController();
    const { signal } = controller;
    let isAborted = false;
    const look = (): boolean => {
      if (isAborted || Atomics.load(this.#memory.words, ABORTED) === 0) return isAborted;
      isAborted = true;
      controller.abort();
      return true;
    };
    Object.defineProperties(signal, {
      aborted: { get: look },
      throwIfAborted: { value: () => (look(), AbortSignal.prototype.throwIfAborted.call(signal)) },
    });
    abortMemories.set(signal, this.#memory);
    let isOver = false;
    const queue = new WaitQueue([this.#memory], { isBackground: true });
    void queue.wait(() => isOver || look() || undefined, {});
    try {
      return await work(signal);
    } finally {
      isOver = true;
      queue.serve();
    }
  }
}
