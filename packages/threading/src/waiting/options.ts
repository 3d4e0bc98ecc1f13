import { invalid, largestCount, requireOptions } from '../errors.js';

export interface WaitOptions {
  /** In milliseconds. Without it there is no limit, and with 0 there is no wait. */
  readonly timeout?: number | undefined;
  /** The wait then fails with the signal's reason. Only a pool item's own signal can reach a thread that is blocked. */
  readonly signal?: AbortSignal | undefined;
}

export const noOptions = Object.freeze({});

export function requireTime(what: string, time: number | undefined): void {
  if (time === undefined || time === Infinity) return;
  if (typeof time !== 'number' || !(time >= 0 && time <= largestCount))
    throw invalid(what, time, `Give milliseconds from 0 to ${largestCount}, or Infinity.`);
}

/** Call it before changing anything, as it throws for a signal that has already aborted. */
export function checkOptions(options: WaitOptions, known: readonly string[] = ['timeout', 'signal']): void {
  if (options === noOptions) return;
  requireOptions(options, known);
  const { timeout, signal } = options;
  requireTime('timeout', timeout);
  if (signal !== undefined && !(signal instanceof AbortSignal))
    throw invalid('signal', signal, "Give an AbortSignal, such as an AbortController's signal.");
  signal?.throwIfAborted();
}

/** For a wait in two parts: gives the options for the second, with whatever time is then left. */
export function remainderOf({ timeout = Infinity, signal }: WaitOptions): () => WaitOptions {
  const deadline = performance.now() + timeout;
  return () => ({ signal, timeout: Math.max(0, deadline - performance.now()) });
}
