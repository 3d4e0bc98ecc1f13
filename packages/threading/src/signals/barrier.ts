/// <reference lib="esnext.disposable" preserve="true" />
import { inspect } from 'node:util';
import { requireFunction, requireWhole, ThreadingError } from '../errors.js';
import { me, STATE, type Memory } from '../shared/memory.js';
import { Pair } from '../shared/pair.js';
import { share } from '../shared/share.js';
import { checkOptions, noOptions, type WaitOptions } from '../waiting/options.js';
import { WaitQueue } from '../waiting/queue.js';
import { isFull, mostParticipants, Phases } from './phases.js';

/** The thread that has the action, which cannot be handed to another. */
const ACTOR = STATE + Pair.size;
const IS_CLOSED = ACTOR + 1;
/** One more than the last phase whose action failed. What it threw follows, as text. */
const FAILED = ACTOR + 2;
const FAILURE = ACTOR + 3;
const failureWords = 64;

/** Participants wait for each other at the end of each phase. */
export class Barrier implements Disposable {
  readonly #memory: Memory;
  readonly #phases: Phases;
  readonly #queue: WaitQueue;
  readonly #afterPhase: ((phase: number) => unknown) | undefined;
  #isActing = false;

  /**
   * `afterPhase` runs on this thread, when all have arrived and before any goes on. It may be async, unless this thread blocks.
   * A barrier that has one stays in memory until it is closed.
   */
  constructor(participants: number, afterPhase?: (phase: number) => unknown) {
    requireWhole("A Barrier's participants", participants, 0, mostParticipants);
    if (afterPhase !== undefined) requireFunction('afterPhase', afterPhase);
    const memory = (this.#memory = share(this, 'Barrier', Pair.size + 3 + failureWords, [0]));
    const { words } = memory;
    this.#phases = new Phases(memory, () => Atomics.load(words, ACTOR) !== 0);
    this.#queue = new WaitQueue([memory]);
    this.#afterPhase = afterPhase;
    memory.recover = (thread) => void (Atomics.load(words, ACTOR) === thread && this.close());
    if (participants > 0) this.#phases.add(participants);
    if (!afterPhase) return;
    Atomics.store(words, ACTOR, me);
    const untilClosed = (): true | undefined => this.#isClosed || void this.#act();
    void new WaitQueue([memory], { isBackground: true }).wait(untilClosed, noOptions);
  }

  /** It counts from 0. */
  get phase(): number {
    return this.#phases.now.phase;
  }

  get participants(): number {
    return this.#phases.now.participants;
  }

  /** Those yet to arrive in this phase. */
  get remaining(): number {
    const { participants, arrived } = this.#phases.now;
    return participants - arrived;
  }

  /**
   * Arrives, and waits for the rest. A timeout, which gives false, or an abort takes the arrival back, unless all have arrived.
   *
   * @throws {ThreadingError} `phase-action-failed`, `too-many-signals`, `closed`
   */
  async signalAndWait(options: WaitOptions = noOptions): Promise<boolean> {
    const { phase, attempt } = this.#arrive(options);
    try {
      if (!(await this.#queue.wait(attempt, options)) && this.#phases.withdraw(phase)) return false;
    } catch (reason) {
      if (this.#phases.withdraw(phase)) throw reason;
    }
    // Once the phase has ended it must not queue again, as that might be behind one who waits for the next.
    if (!attempt()) await this.#queue.wait(attempt, noOptions);
    return this.#pass(phase);
  }

  signalAndWaitSync(options: WaitOptions = noOptions): boolean {
    const { phase, attempt } = this.#arrive(options);
    try {
      if (!this.#queue.block(attempt, options) && this.#phases.withdraw(phase)) return false;
    } catch (reason) {
      if (this.#phases.withdraw(phase)) throw reason;
    }
    this.#queue.block(attempt, noOptions);
    return this.#pass(phase);
  }

  addParticipants(count = 1): void {
    this.#phases.add(count);
  }

  /** If all the rest have arrived, that ends the phase. */
  removeParticipants(count = 1): void {
    this.#phases.remove(count);
  }

  /** Fails every wait, now or later, with `closed`. Call it when a participant has failed and will never arrive. */
  close(): void {
    Atomics.store(this.#memory.words, IS_CLOSED, 1);
    this.#memory.wake();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  get #isClosed(): boolean {
    return Atomics.load(this.#memory.words, IS_CLOSED) === 1;
  }

  get #failure(): Buffer {
    return Buffer.from(this.#memory.words.buffer, FAILURE * 4, failureWords * 4);
  }

  #requireOpen(): void {
    if (this.#isClosed)
      throw new ThreadingError(
        'closed',
        'The Barrier is closed, or the thread with its action has ended. Make another.',
      );
  }

  #arrive(options: WaitOptions): { phase: number; attempt: () => true | undefined } {
    checkOptions(options);
    this.#requireOpen();
    const phase = this.#phases.arrive();
    return { phase, attempt: () => (this.#act(), this.phase !== phase || void this.#requireOpen()) };
  }

  #act(): void {
    if (!this.#afterPhase || this.#isActing || this.#isClosed || !isFull(this.#phases.now)) return;
    this.#isActing = true;
    const { phase } = this;
    const finish = (): void => ((this.#isActing = false), this.#phases.advance());
    const fail = (error: unknown): void => {
      this.#failure.fill(0).write(error instanceof Error ? String(error) : inspect(error));
      Atomics.store(this.#memory.words, FAILED, phase + 1);
      finish();
    };
    try {
      const outcome = this.#afterPhase(phase);
      if (outcome instanceof Promise) outcome.then(finish, fail);
      else finish();
    } catch (error) {
      fail(error);
    }
  }

  #pass(phase: number): true {
    if (Atomics.load(this.#memory.words, FAILED) !== phase + 1) return true;
    const failure = this.#failure.toString().replace(/\0+$/, '');
    throw new ThreadingError(
      'phase-action-failed',
      `The Barrier's action failed after phase ${phase}: ${failure}`,
    );
  }
}
