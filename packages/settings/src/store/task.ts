import type { Awaitable } from '../provider.js';

/** An operation written once for both of its forms. It yields each promise that it must wait for. */
export type Task<Result> = Generator<PromiseLike<unknown>, Result, unknown>;

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

export function* wait<Value>(value: Awaitable<Value>): Task<Value> {
  return isPromise(value) ? ((yield value) as Value) : value;
}

/** Runs a task that was told not to wait. */
export function runSync<Result>(task: Task<Result>): Result {
  return task.next().value as Result;
}

export async function runAsync<Result>(task: Task<Result>): Promise<Result> {
  let step = task.next();
  while (!step.done) {
    step = await step.value.then(
      (value) => task.next(value),
      (error: unknown) => task.throw(error),
    );
  }
  return step.value;
}

/** Runs tasks one after another. With none ahead of it, a task starts within the call. */
export class TaskQueue {
  #last: Promise<unknown> | undefined;

  run<Result>(task: Task<Result>): Promise<Result> {
    const before = this.#last;
    let finish = (): void => undefined;
    // Set before the task starts, as its event handlers may queue the next one.
    const turn = (this.#last = new Promise<void>((resolve) => (finish = resolve)));
    return (before ? before.then(() => runAsync(task)) : runAsync(task)).finally(() => {
      if (this.#last === turn) this.#last = undefined;
      finish();
    });
  }

  async drained(): Promise<void> {
    while (this.#last) await this.#last;
  }
}
