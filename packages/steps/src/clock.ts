import { toMilliseconds, types } from '@keelson/types';
import { StepsError } from './errors.js';
import { currentScenario } from './scenario.js';

/**
 * The scenario's own clock, to hand to the code under test. It tells the real time until it is set, then stands
 * still, and is reset for each scenario. Nothing global is patched, so it is safe under `--parallel`.
 */
export const clock = Object.freeze({
  now: (): Date => new Date(currentScenario().now ?? Date.now()),

  /** The ISO day, in UTC. */
  today: (): string => clock.now().toISOString().slice(0, 10),

  /** Takes a Date or ISO 8601 text, in UTC unless it says otherwise. A day alone means noon, which is that day almost everywhere. */
  set(moment: Date | string): void {
    const checked = types
      .dateTime()
      .check(/^\d{4}-\d\d-\d\d$/.test(String(moment)) ? `${String(moment)}T12:00` : moment);
    if (checked.issues)
      throw new StepsError(
        'invalid-value',
        `The clock cannot be set to "${String(moment)}": it ${checked.issues[0]?.message}.`,
      );
    currentScenario().now = new Date(
      /(Z|[+-]\d\d:\d\d)$/.test(checked.value) ? checked.value : `${checked.value}Z`,
    );
  },

  /** Takes a duration such as `PT90M` or `P2D`. */
  advance(duration: string): void {
    const checked = types.duration().check(duration);
    if (checked.issues)
      throw new StepsError(
        'invalid-value',
        `The clock cannot advance by "${duration}": it ${checked.issues[0]?.message}.`,
      );
    clock.set(new Date(clock.now().getTime() + toMilliseconds(checked.value)));
  },
});
