/// <reference lib="es2024.sharedmemory" />
import { largestCount } from '../errors.js';
import { EPOCH, HUNGRY, me, type Memory } from '../shared/memory.js';
import { block, type Attempt } from './block.js';
import { courtesy, endHunger, hungryRival, noteLoss } from './hunger.js';
import { Line, type Place } from './line.js';
import { onAbort } from './on-abort.js';
import type { WaitOptions } from './options.js';
import { Watch } from './watch.js';

interface Waiter {
  readonly attempt: Attempt<unknown>;
  readonly resolve: (prize: unknown) => void;
  readonly reject: (error: unknown) => void;
  readonly since: number;
  /** Drops its timer and its listener. */
  tidy?: () => void;
}

interface QueueOptions {
  /** For a lock: a thread that has waited long goes first. */
  readonly isFair?: boolean;
  /** It does not keep the thread alive. */
  readonly isBackground?: boolean;
}

/** This thread's waits for one thing, in order. However many there are, only the first looks at shared memory. */
export class WaitQueue {
  readonly #line = new Line<Waiter>();
  readonly #watch: Watch;
  readonly #words: Int32Array;
  readonly #isFair: boolean;
  readonly #isBackground: boolean;
  #isActive = false;
  #isAsleep = false;
  #isDeferring = false;
  #isScheduled = false;
  #keepAlive: NodeJS.Timeout | undefined;

  constructor(memories: readonly [Memory, ...Memory[]], options: QueueOptions = {}) {
    this.#watch = new Watch(memories);
    this.#words = memories[0].words;
    this.#isFair = options.isFair ?? false;
    this.#isBackground = options.isBackground ?? false;
  }

  /** Whether a newcomer may try at once. */
  get isOpen(): boolean {
    return this.#line.size === 0 && !(this.#isFair && hungryRival(this.#words));
  }

  block<Prize>(attempt: Attempt<Prize>, options: WaitOptions): Prize | undefined {
    return block(this.#watch.memories, attempt, options, this.#isFair);
  }

  /** Gives nothing once the time is up. */
  wait<Prize>(
    attempt: Attempt<Prize>,
    { timeout = Infinity, signal }: WaitOptions,
  ): Promise<Prize | undefined> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const atOnce = this.isOpen ? attempt() : undefined;
      if (atOnce !== undefined) return resolve(atOnce);
      const waiter = { attempt, resolve, reject, since: performance.now() } as Waiter;
      const place = this.#line.join(waiter);
      const expire = (): void => {
        // The event loop may have been too busy to hear of a wake that came in time.
        this.#serve(false);
        if (this.#leave(place)) resolve(undefined);
      };
      if (timeout === 0) return expire();
      if (timeout !== Infinity || signal) {
        const abort = (): void => void (this.#leave(place) && waiter.reject(signal?.reason));
        const timer = timeout === Infinity ? undefined : setTimeout(expire, Math.ceil(timeout));
        const stopListening = signal && onAbort(signal, abort);
        waiter.tidy = () => (clearTimeout(timer), stopListening?.());
      }
      if (this.#line.size === 1) this.serve();
    });
  }

  /** Lets through, now, all who can go. */
  serve(): void {
    if (!this.#isDeferring) this.#serve(true);
  }

  // Not at once: the caller may be about to block, and must not first hand its lock to code that then cannot run.
  readonly #schedule = (): void => {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => ((this.#isScheduled = false), this.serve()));
  };

  #serve(mayDefer: boolean): void {
    for (let place = this.#line.first; place; place = this.#line.first) {
      this.#setActive(true);
      const rival = this.#isFair && mayDefer ? hungryRival(this.#words) : 0;
      if (rival) return this.#deferTo(rival);
      const { epoch } = this.#watch;
      if (this.#tryFor(place)) continue;
      if (this.#isFair) noteLoss(this.#words, place.item.since);
      if (this.#sleep(epoch)) return;
    }
  }

  #tryFor(place: Place<Waiter>): boolean {
    const { attempt, resolve, reject } = place.item;
    try {
      const prize = attempt();
      if (prize === undefined) return false;
      resolve(prize);
    } catch (error) {
      reject(error);
    }
    this.#leave(place);
    // This thread's queues for one lock take turns, or a line of writers that never empties would keep out its readers.
    const { listeners } = this.#watch.memories[0];
    if (listeners.size > 1 && listeners.delete(this.#schedule)) listeners.add(this.#schedule);
    return true;
  }

  /** Gives false if something has changed since `epoch`. */
  #sleep(epoch: number): boolean {
    if (this.#isAsleep) return true;
    const { words, longestSleep } = this.#watch;
    const sleep = Atomics.waitAsync(words, EPOCH, epoch, longestSleep);
    if (sleep.async) void sleep.value.then(() => ((this.#isAsleep = false), this.serve()));
    return (this.#isAsleep = sleep.async);
  }

  #deferTo(rival: number): void {
    this.#isDeferring = true;
    void Promise.resolve(Atomics.waitAsync(this.#words, HUNGRY, rival, courtesy).value).then((outcome) => {
      this.#isDeferring = false;
      const { size } = this.#line;
      this.#serve(false);
      if (outcome === 'timed-out' && this.#line.size < size) endHunger(this.#words, rival);
    });
  }

  #leave(place: Place<Waiter>): boolean {
    const wasFirst = place === this.#line.first;
    if (!this.#line.leave(place)) return false;
    place.item.tidy?.();
    if (this.#isFair && wasFirst) endHunger(this.#words, me);
    if (this.#line.size === 0) this.#setActive(false);
    return true;
  }

  #setActive(isActive: boolean): void {
    if (isActive === this.#isActive) return;
    this.#isActive = isActive;
    this.#watch.count(isActive ? 1 : -1);
    for (const { listeners } of this.#watch.memories) listeners[isActive ? 'add' : 'delete'](this.#schedule);
    // Atomics.waitAsync does not keep a thread alive, and cannot be cancelled but by a wake.
    clearInterval(this.#keepAlive);
    if (isActive && !this.#isBackground) this.#keepAlive = setInterval(() => undefined, largestCount);
    if (!isActive && this.#isAsleep) Atomics.notify(this.#watch.words, EPOCH);
  }
}
