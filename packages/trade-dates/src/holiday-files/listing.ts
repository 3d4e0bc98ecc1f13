import type { Day } from '../day.js';
import { TradeDateError } from '../errors.js';

export interface HolidayFileOptions {
  /** How a CSV file writes its dates, where they leave it in doubt. */
  readonly culture?: string;
  /** For a file that is not UTF-8 or UTF-16, such as `windows-1252` from Excel's plain CSV. */
  readonly encoding?: string;
  /** The heading of the column to read, where a CSV file has several of dates. */
  readonly dateColumn?: string;
}

/** A holiday as a list or a file gives it. */
export interface Listing {
  readonly day: Day;
  readonly name: string | undefined;
  /** It comes from a rule of repeats, which does not show that the list knows the rest of its year. */
  readonly isRepeat?: boolean;
}

export function fileError(place: string, message: string, cause?: unknown): TradeDateError {
  return new TradeDateError('invalid-file', `${place}: ${message}`, cause === undefined ? {} : { cause });
}
