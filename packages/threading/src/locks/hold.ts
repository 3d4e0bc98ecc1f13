/// <reference lib="esnext.disposable" preserve="true" />
import { ThreadingError } from '../errors.js';

/** The proof of holding a lock, and the only way to release it. It stays on the thread that took it. */
export interface Hold extends Disposable {
  /** The last holder ended without releasing, so what the lock guards may be half changed. */
  readonly wasAbandoned: boolean;
  /** @throws {ThreadingError} `not-held` the second time. Disposing a second time does nothing. */
  release(): void;
}

export function notHeld(name: string, action: string): ThreadingError {
  return new ThreadingError('not-held', `Cannot ${action} a ${name} that is not held. Take it again first.`);
}

export class BasicHold implements Hold {
  #giveBack: (() => void) | undefined;

  constructor(
    readonly name: string,
    public wasAbandoned: boolean,
    giveBack: () => void,
  ) {
    this.#giveBack = giveBack;
  }

  get isHeld(): boolean {
    return this.#giveBack !== undefined;
  }

  release(): void {
    if (!this.isHeld) throw notHeld(this.name, 'release');
    this[Symbol.dispose]();
  }

  [Symbol.dispose](): void {
    const giveBack = this.#giveBack;
    this.#giveBack = undefined;
    giveBack?.();
  }
}
