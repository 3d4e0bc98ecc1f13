import { setMaxListeners } from 'node:events';
import { Busy } from '../timing.js';
import { Gate } from './gate.js';

export interface ThrottleOptions {
  /** How many operations may run at once. 256. */
  readonly maxConcurrentCalls?: number;
  /** How many more may wait. Beyond that a caller is told that the host is busy. 1,024. */
  readonly maxQueuedCalls?: number;
  /** 10,000. */
  readonly maxSessions?: number;
}

/** The calls that a host has taken on, across all its services. */
export class Throttle {
  readonly taken = new Busy();
  readonly running: Gate;
  /** Aborts when the host has stopped waiting for its calls. */
  readonly abandon = new AbortController();
  isClosing = false;
  readonly #most: number;

  constructor({ maxConcurrentCalls = 256, maxQueuedCalls = 1024 }: ThrottleOptions) {
    setMaxListeners(0, this.abandon.signal);
    this.running = new Gate(maxConcurrentCalls);
    this.#most = maxConcurrentCalls + maxQueuedCalls;
  }

  /** Why no further call can be taken, if none can. */
  refusal(): string | undefined {
    if (this.isClosing) return 'The host is closing. The call did not run.';
    return this.taken.count < this.#most
      ? undefined
      : 'The host is too busy, and the call did not run. Try later, or raise its maxConcurrentCalls or maxQueuedCalls.';
  }
}
