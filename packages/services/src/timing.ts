/** Node runs a timer at once if its delay does not fit in 31 bits. About 25 days will do for Infinity. */
export function delayOf(milliseconds: number): number {
  return Math.min(milliseconds, 2 ** 31 - 1);
}

/** For a timer that each call sets. Node rebuilds its list of timers whenever that empties, unless the last was unref'd. */
export function clearCallTimer(timer: NodeJS.Timeout | undefined): void {
  clearTimeout(timer?.unref());
}

/** Waits for a promise, but no longer than this. */
export async function atMost(milliseconds: number, promise: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    await Promise.race([
      promise,
      new Promise((resolve) => (timer = setTimeout(resolve, delayOf(milliseconds)))),
    ]);
  } finally {
    clearTimeout(timer);
  }
}

export interface Deferred<Value> {
  readonly promise: Promise<Value>;
  readonly resolve: (value: Value) => void;
}

export function deferred<Value = void>(): Deferred<Value> {
  let resolve!: (value: Value) => void;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

/** Counts work in progress, for whoever must wait until there is none. */
export class Busy {
  count = 0;
  #idle: Deferred<void> | undefined;

  begin(): void {
    this.count++;
  }

  end(): void {
    if (--this.count > 0) return;
    this.#idle?.resolve();
    this.#idle = undefined;
  }

  idle(): Promise<void> {
    return this.count === 0 ? Promise.resolve() : (this.#idle ??= deferred()).promise;
  }
}
