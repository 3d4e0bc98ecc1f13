import { AsyncLocalStorage } from 'node:async_hooks';
import { ServiceError } from '../errors.js';
import type { Session } from '../transport/session.js';
import type { Gate } from './gate.js';

/** Tracking slows every promise in the process, so only operations that need it run inside this. */
export const turns = new AsyncLocalStorage<Turn>();

/** An operation's hold on its instance, under the concurrency `single` or `reentrant`. */
export class Turn {
  #isRunning = true;
  #isHolding = true;
  #callsOut = 0;

  /** The gate has been entered. */
  constructor(
    readonly gate: Gate,
    readonly isReentrant: boolean,
    readonly session: Session | undefined,
  ) {}

  /** Makes a two-way call from inside the operation. `session` is the one that the call would use. */
  async callOut<Reply>(session: Session | undefined, call: () => Promise<Reply>): Promise<Reply> {
    if (!this.#isRunning) return call();
    if (!this.isReentrant) {
      if (!session || session !== this.session) return call();
      throw new ServiceError(
        'deadlock',
        "This two-way call goes to the caller of the running operation, which could deadlock under concurrency 'single'. " +
          "Make the call one-way, or set concurrency to 'reentrant' or 'multiple'.",
      );
    }
    this.#callsOut++;
    this.#letGo();
    try {
      return await call();
    } finally {
      if (--this.#callsOut === 0) await this.#takeBack();
    }
  }

  end(): void {
    this.#isRunning = false;
    this.#letGo();
  }

  async #takeBack(): Promise<void> {
    await this.gate.enter();
    this.#isHolding = true;
    if (!this.#isRunning || this.#callsOut > 0) this.#letGo();
  }

  #letGo(): void {
    if (this.#isHolding) this.gate.leave();
    this.#isHolding = false;
  }
}
