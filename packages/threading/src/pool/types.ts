import type { ResourceLimits, TransferListItem } from 'node:worker_threads';

export interface PoolOptions {
  /** These start at once, and never retire. None unless set. */
  readonly minThreads?: number | undefined;
  /** One for each core unless set. Items that wait for each other each need a thread. */
  readonly maxThreads?: number | undefined;
  /** How many items may wait for a thread. One more fails with `queue-full`. 100,000 unless set. */
  readonly maxQueue?: number | undefined;
  /** The idle milliseconds after which a thread retires. Twenty seconds unless set. */
  readonly idleTimeout?: number | undefined;
  /** Node's options for each thread, such as a TypeScript loader. Unless set, this process's. */
  readonly execArgv?: readonly string[] | undefined;
  readonly resourceLimits?: ResourceLimits | undefined;
}

export interface ItemOptions {
  /** Drops the item if it is still queued. If it is running, the work's own signal aborts, and the work decides when to stop. */
  readonly signal?: AbortSignal | undefined;
  /** Milliseconds from now. After that it fails with `timeout`, and its thread is ended if it is running. */
  readonly timeout?: number | undefined;
  /** Buffers and ports in the input to move and not copy. */
  readonly transfer?: readonly TransferListItem[] | undefined;
}

/** The second argument of a pool's functions. */
export interface WorkContext {
  /** Follows the item's. It reaches work that is busy, and ends a blocking wait. */
  readonly signal: AbortSignal;
}

export interface PoolStatistics {
  readonly threads: number;
  /** Items that have a thread, or are waiting for theirs to start. */
  readonly running: number;
  readonly queued: number;
  readonly succeeded: number;
  readonly failed: number;
}

type Work = (input: never, context: WorkContext) => unknown;

export type NameIn<Module> = {
  [Name in keyof Module]: Module[Name] extends Work ? Name : never;
}[keyof Module] &
  string;
export type InputOf<Function> = Function extends (...args: infer Args) => unknown ? Args[0] : never;
export type OutputOf<Function> = Function extends (...args: never) => infer Output ? Awaited<Output> : never;
export type ArgumentsOf<Function, Options> =
  undefined extends InputOf<Function>
    ? [input?: InputOf<Function>, options?: Options]
    : [input: InputOf<Function>, options?: Options];
