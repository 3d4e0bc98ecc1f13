import { ThreadingError } from '../errors.js';

/** Queued work, to await, poll or be called back about. A failure is kept until it is asked for, as with EndInvoke. */
export class WorkItem<Result> implements PromiseLike<Result> {
  readonly #promise: Promise<Result>;
  #outcome: PromiseSettledResult<Result> | undefined;

  /** @internal */
  constructor(promise: Promise<Result>, callback: ((item: WorkItem<Result>) => void) | undefined) {
    this.#promise = promise;
    const end = (outcome: PromiseSettledResult<Result>): void => {
      this.#outcome = outcome;
      callback?.(this);
    };
    promise.then(
      (value) => end({ status: 'fulfilled', value }),
      (reason: unknown) => end({ status: 'rejected', reason }),
    );
  }

  /** It can change only between turns of the event loop. */
  get isCompleted(): boolean {
    return this.#outcome !== undefined;
  }

  /** Gives the result, or throws the work's error, or `not-completed`. */
  getResult(): Result {
    if (this.#outcome?.status === 'fulfilled') return this.#outcome.value;
    if (this.#outcome) throw this.#outcome.reason;
    throw new ThreadingError(
      'not-completed',
      'The item has no result yet. Await it, or look at isCompleted first.',
    );
  }

  then<Value = Result, Recovery = never>(
    onValue?: ((value: Result) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Recovery | PromiseLike<Recovery>) | null,
  ): Promise<Value | Recovery> {
    return this.#promise.then(onValue, onError);
  }
}
