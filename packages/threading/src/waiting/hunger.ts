// A free lock goes to whoever asks first, which is fast, but a thread in a tight loop would always be first.
import { HUNGRY, me } from '../shared/memory.js';

/** Milliseconds of losing the race, after which a thread asks to go first. */
const patience = 2;
/** The longest that others stand back for it, as its event loop may be busy. */
export const courtesy = 5;

/** Another thread that should go first, or 0. */
export function hungryRival(words: Int32Array): number {
  const thread = Atomics.load(words, HUNGRY);
  return thread === me ? 0 : thread;
}

export function noteLoss(words: Int32Array, waitingSince: number): void {
  if (performance.now() - waitingSince > patience) Atomics.compareExchange(words, HUNGRY, 0, me);
}

export function endHunger(words: Int32Array, thread: number): void {
  if (thread !== 0 && Atomics.compareExchange(words, HUNGRY, thread, 0) === thread)
    Atomics.notify(words, HUNGRY);
}
