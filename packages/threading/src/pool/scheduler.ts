import { ThreadingError } from '../errors.js';
import { adopt } from '../shared/adopt.js';
import { Line } from '../waiting/line.js';
import { onAbort } from '../waiting/on-abort.js';
import { SharedAbort } from '../waiting/shared-abort.js';
import { Engine, StartFailure } from './engine.js';
import { isFailure, unpack } from './failures.js';
import type { ItemOptions, PoolStatistics } from './types.js';
import type { Order } from './worker.js';

interface Item {
  /** Keeping it also keeps its locks known here, to be freed if a thread dies. */
  readonly order: Order;
  readonly options: ItemOptions;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
  /** Aborting it ends the item's thread. */
  terminator?: AbortController;
  tidy?: () => void;
}

function isCloneError(error: unknown): boolean {
  const { name, code } = Object(error) as NodeJS.ErrnoException;
  return name === 'DataCloneError' || /^ERR_(MISSING_TRANSFERABLE|INVALID_TRANSFER)/.test(String(code));
}

/**
 * Gives piscina an item only when it has a thread for it. Piscina's own queue puts items that have a signal out of order, and
 * stalls if the last thread crashes.
 */
export class Scheduler {
  readonly engine: Engine;
  readonly #queued = new Line<Item>();
  readonly #counts = { running: 0, succeeded: 0, failed: 0 };
  #whenIdle: (() => void) | undefined;
  #isStopped = false;

  constructor(
    options: Engine['options'],
    readonly maxQueue: number,
  ) {
    this.engine = new Engine(options, () => this.#counts.running > 0);
  }

  get statistics(): PoolStatistics {
    return { threads: this.engine.threads, queued: this.#queued.size, ...this.#counts };
  }

  submit(name: string, input: unknown, options: ItemOptions): Promise<unknown> {
    if (this.#queued.size >= this.maxQueue && this.#counts.running >= this.engine.maxThreads)
      throw new ThreadingError(
        'queue-full',
        `The pool has ${this.maxQueue} items queued, and no room for "${name}". Await some first, or raise maxQueue.`,
      );
    return new Promise((resolve, reject) => {
      const { signal, timeout = Infinity } = options;
      const order: Order = signal ? [name, input, new SharedAbort()] : [name, input];
      const item: Item = { order, options, resolve, reject };
      const place = this.#queued.join(item);
      if (signal || timeout !== Infinity) this.#limit(item, () => this.#queued.leave(place));
      this.#startNext();
    });
  }

  idle(): Promise<void> {
    return new Promise((resolve) => ((this.#whenIdle = resolve), this.#startNext()));
  }

  /** Fails whatever is queued or running. */
  stop(): Promise<void> {
    this.#isStopped = true;
    for (let place = this.#queued.first; place; place = this.#queued.first) {
      this.#queued.leave(place);
      this.#fail(place.item, this.#explain(place.item, undefined));
    }
    return this.engine.stop();
  }

  #limit(item: Item, unqueue: () => boolean): void {
    const { signal, timeout = Infinity } = item.options;
    const [name, , shared] = item.order;
    const abort = (): void => (unqueue() ? this.#fail(item, signal?.reason) : shared?.abort());
    const expire = (): void => {
      const error = new ThreadingError(
        'timeout',
        `"${name}" did not end within ${timeout} ms. Allow it more time.`,
      );
      if (unqueue()) this.#fail(item, error);
      else item.terminator?.abort(error);
    };
    const timer = timeout === Infinity ? undefined : setTimeout(expire, timeout);
    if (timer) item.terminator = new AbortController();
    const stopListening = signal && onAbort(signal, abort);
    item.tidy = () => (clearTimeout(timer), stopListening?.());
  }

  #startNext(): void {
    const place = this.#queued.first;
    if (!place && this.#counts.running === 0) this.#whenIdle?.();
    if (!place || this.#counts.running >= this.engine.maxThreads) return;
    const { item } = place;
    this.#queued.leave(place);
    this.#counts.running++;
    const options = { transferList: item.options.transfer as never, signal: item.terminator?.signal };
    this.engine.run(item.order, options).then(
      (result) => {
        this.#counts.running--;
        this.#startNext();
        this.#counts.succeeded++;
        item.tidy?.();
        item.resolve(adopt(result));
      },
      (error) => {
        this.#counts.running--;
        this.#startNext();
        this.#fail(item, this.#explain(item, error));
      },
    );
  }

  #fail(item: Item, error: unknown): void {
    this.#counts.failed++;
    item.tidy?.();
    item.reject(error);
  }

  #explain({ order: [name], options: { signal }, terminator }: Item, cause: unknown): unknown {
    if (isFailure(cause))
      return signal?.aborted && cause.fields?.name === 'AbortError' ? signal.reason : unpack(cause);
    if (terminator?.signal.aborted) return terminator.signal.reason;
    if (this.#isStopped)
      return new ThreadingError('closed', `The pool was terminated before "${name}" had ended.`);
    const startFailure = cause instanceof StartFailure ? cause : this.engine.startFailure;
    if (startFailure)
      return new ThreadingError(
        'worker-crashed',
        `No thread could start for "${name}": ${startFailure.message}. Check the pool's execArgv and resourceLimits.`,
        { cause: startFailure.cause },
      );
    if (isCloneError(cause))
      return new ThreadingError(
        'not-cloneable',
        `The input or the result of "${name}" cannot cross to another thread. Use plain data and this package's primitives, with no functions.`,
        { cause },
      );
    return new ThreadingError(
      'worker-crashed',
      `The thread that ran "${name}" ended: ${String(cause)}. Other items go on; queue this one again if that is safe.`,
      { cause },
    );
  }
}
