import { dayOf, type Day } from './day.js';
import { quoted, TradeDateError } from './errors.js';

export interface LocalTime {
  readonly day: Day;
  /** As in 09:05, so that times compare as text. */
  readonly time: string;
}

/** Gives what the desk's wall clock shows at an instant. */
export function wallClock(timeZone: string): (now: Date) => LocalTime {
  let format: Intl.DateTimeFormat;
  try {
    // Intl takes BST for Bangladesh and EST for a zone with no summer time.
    if (!/\/|^(UTC|GMT)$/i.test(timeZone)) throw new RangeError();
    const fields = {
      year: 'numeric',
      month: 'numeric',
      day: 'numeric',
      hour: '2-digit',
      minute: '2-digit',
    } as const;
    format = new Intl.DateTimeFormat('en-US', { ...fields, hourCycle: 'h23', timeZone });
  } catch {
    throw new TradeDateError(
      'invalid-setting',
      `${quoted(timeZone)} is not a time zone. Give one such as Europe/London or UTC.`,
    );
  }
  return (now) => {
    const isValid = now instanceof Date && !Number.isNaN(now.getTime());
    const parts = Object.fromEntries(
      (isValid ? format.formatToParts(now) : []).map((part) => [part.type, part.value]),
    );
    const day = dayOf(Number(parts.year), Number(parts.month), Number(parts.day));
    if (day === undefined)
      throw new TradeDateError(
        'invalid-argument',
        'The clock gave no valid Date. Give a function such as () => new Date().',
      );
    return { day, time: `${parts.hour}:${parts.minute}` };
  };
}
