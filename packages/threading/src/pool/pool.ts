/// <reference lib="esnext.disposable" preserve="true" />
import { availableParallelism } from 'node:os';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { invalid, requireFunction, requireOptions, requireWhole, ThreadingError } from '../errors.js';
import { checkOptions, noOptions, requireTime } from '../waiting/options.js';
import { Scheduler } from './scheduler.js';
import type {
  ArgumentsOf,
  InputOf,
  ItemOptions,
  NameIn,
  OutputOf,
  PoolOptions,
  PoolStatistics,
} from './types.js';
import { WorkItem } from './work-item.js';

export interface QueueOptions<Result> extends ItemOptions {
  /** Called on this thread, when the item has succeeded or failed. */
  readonly callback?: ((item: WorkItem<Result>) => void) | undefined;
}

const itemOptions = ['signal', 'timeout', 'transfer'];

function checkItemOptions(options: ItemOptions, known: readonly string[]): void {
  checkOptions(options, known);
  if (options.transfer !== undefined && !Array.isArray(options.transfer))
    throw invalid('transfer', options.transfer, 'Give an array, as in { transfer: [buffer] }.');
}

function closed(name: string): ThreadingError {
  return new ThreadingError('closed', `The pool is closed, so it cannot run "${name}". Make another.`);
}

function addressOf(module: URL | string): string {
  if (typeof module === 'string' && isAbsolute(module)) return pathToFileURL(module).href;
  if (URL.canParse(String(module))) return String(module);
  throw invalid(
    "A pool's module",
    module,
    "Give its whole address, as in new URL('./work.js', import.meta.url).",
  );
}

function schedulerFor(address: string, options: PoolOptions): Scheduler {
  requireOptions(options, [
    'minThreads',
    'maxThreads',
    'maxQueue',
    'idleTimeout',
    'execArgv',
    'resourceLimits',
  ]);
  const { minThreads = 0, maxQueue = 100_000, idleTimeout = 20_000, execArgv, resourceLimits } = options;
  const { maxThreads = Math.max(availableParallelism(), minThreads) } = options;
  requireWhole('minThreads', minThreads, 0);
  requireWhole('maxThreads', maxThreads, Math.max(minThreads, 1));
  if (maxQueue !== Infinity) requireWhole('maxQueue', maxQueue, 0);
  requireTime('idleTimeout', idleTimeout);
  const engineOptions = {
    ...{ filename: new URL('./worker.js', import.meta.url).href, workerData: address, recordTiming: false },
    ...{ minThreads, maxThreads, idleTimeout, resourceLimits, execArgv: execArgv && [...execArgv] },
  };
  return new Scheduler(engineOptions, maxQueue);
}

/**
 * Runs the functions that a module exports, on threads. While it is idle it does not keep the process alive.
 *
 * @example
 * const pool = new ThreadPool<typeof import('./work.js')>(new URL('./work.js', import.meta.url));
 * await pool.run('double', 21); // 42
 */
export class ThreadPool<Module = Record<string, (input: unknown) => unknown>> implements AsyncDisposable {
  readonly #scheduler: Scheduler;
  /** The maps under way, which closing lets finish. */
  readonly #maps = new Set<Promise<unknown>>();
  #closing: Promise<void> | undefined;
  #isTerminated = false;

  constructor(module: URL | string, options: PoolOptions = {}) {
    this.#scheduler = schedulerFor(addressOf(module), options);
  }

  get statistics(): PoolStatistics {
    return this.#scheduler.statistics;
  }

  /** The input is copied when the item starts. Primitives in it, and in the result, are shared. */
  run<Name extends NameIn<Module>>(
    name: Name,
    ...[input, options]: ArgumentsOf<Module[Name], ItemOptions>
  ): Promise<OutputOf<Module[Name]>> {
    try {
      return this.#submit(name, input, options);
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- a signal's reason can be anything
      return Promise.reject(error);
    }
  }

  /**
   * The same as `run`, for an item that is polled or has a callback.
   *
   * @throws {ThreadingError} `queue-full` or `closed`, at once
   */
  queue<Name extends NameIn<Module>>(
    name: Name,
    ...[input, options]: ArgumentsOf<Module[Name], QueueOptions<OutputOf<Module[Name]>>>
  ): WorkItem<OutputOf<Module[Name]>> {
    if (options?.callback !== undefined) requireFunction('callback', options.callback);
    return new WorkItem(this.#submit(name, input, options, [...itemOptions, 'callback']), options?.callback);
  }

  /**
   * Gives the results in the order of the inputs. It reads an input only when a thread can take it. After a failure it starts
   * no more, and throws once those that are running have ended. `timeout` is for each item.
   */
  async map<Name extends NameIn<Module>>(
    name: Name,
    inputs: Iterable<InputOf<Module[Name]>>,
    options: Omit<ItemOptions, 'transfer'> = noOptions,
  ): Promise<OutputOf<Module[Name]>[]> {
    checkOptions(options);
    if (typeof inputs?.[Symbol.iterator] !== 'function')
      throw invalid('The inputs', inputs, 'Give an array, or another iterable that is not async.');
    if (this.#closing) throw closed(name);
    const entries = (function* (): Generator<[number, unknown]> {
      let index = 0;
      for (const input of inputs) yield [index++, input];
    })();
    const results: OutputOf<Module[Name]>[] = [];
    const failures: unknown[] = [];
    const { signal } = options;
    // The lanes share the generator, so one that fails closes it for all.
    const lane = async (): Promise<void> => {
      for (const [index, input] of entries) {
        signal?.throwIfAborted();
        if (this.#isTerminated) throw closed(name);
        results[index] = (await this.#scheduler.submit(name, input, options)) as OutputOf<Module[Name]>;
      }
    };
    const { maxThreads: length } = this.#scheduler.engine;
    const lanes = Promise.all(
      Array.from({ length }, () => lane().catch((error: unknown) => failures.push(error))),
    );
    this.#maps.add(lanes);
    await lanes;
    this.#maps.delete(lanes);
    if (failures.length > 0) throw failures[0];
    return results;
  }

  /** Takes no more items, lets those that it has and its maps finish, and ends its threads. */
  close(): Promise<void> {
    return (this.#closing ??= Promise.all(this.#maps)
      .then(() => this.#scheduler.idle())
      .then(() => this.#scheduler.stop()));
  }

  /** Ends its threads now. Items that are queued or running fail with `closed`. */
  terminate(): Promise<void> {
    this.#isTerminated = true;
    return (this.#closing = this.#scheduler.stop());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #submit<Result>(
    name: string,
    input: unknown,
    options: ItemOptions = noOptions,
    known = itemOptions,
  ): Promise<Result> {
    if (options !== noOptions) checkItemOptions(options, known);
    if (this.#closing) throw closed(name);
    return this.#scheduler.submit(name, input, options) as Promise<Result>;
  }
}
