import { EPOCH, HUNGRY, me, type Memory } from '../shared/memory.js';
import { courtesy, endHunger, hungryRival, noteLoss } from './hunger.js';
import type { WaitOptions } from './options.js';
import { Watch } from './watch.js';

/** Tries once to get what is waited for, and gives nothing if it cannot yet. Only a success takes anything. */
export type Attempt<Prize> = () => Prize | undefined;

/** The signals that another thread can abort, each with the memory that is then woken. */
export const abortMemories = new WeakMap<AbortSignal, Memory>();

/** Blocks the thread until an attempt succeeds. It gives nothing once the time is up. */
export function block<Prize>(
  memories: readonly [Memory, ...Memory[]],
  attempt: Attempt<Prize>,
  { timeout = Infinity, signal }: WaitOptions,
  isFair = false,
): Prize | undefined {
  const [{ words }] = memories;
  const atOnce = isFair && timeout > 0 && hungryRival(words) ? undefined : attempt();
  if (atOnce !== undefined || timeout === 0) return atOnce;

  const aborts = signal && abortMemories.get(signal);
  const watch = new Watch(aborts ? [...memories, aborts] : memories);
  const since = performance.now();
  const timeLeft = (): number => Math.max(0, since + timeout - performance.now());
  watch.count(1);
  try {
    for (;;) {
      const rival = isFair ? hungryRival(words) : 0;
      const isRivalLate =
        rival !== 0 && Atomics.wait(words, HUNGRY, rival, Math.min(courtesy, timeLeft())) === 'timed-out';
      const { epoch } = watch;
      signal?.throwIfAborted();
      const prize = attempt();
      if (prize !== undefined && isRivalLate) endHunger(words, rival);
      if (prize !== undefined || timeLeft() === 0) return prize;
      if (isFair) noteLoss(words, since);
      Atomics.wait(watch.words, EPOCH, epoch, Math.min(timeLeft(), watch.longestSleep));
    }
  } finally {
    watch.count(-1);
    if (isFair) endHunger(words, me);
  }
}
