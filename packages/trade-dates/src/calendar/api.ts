export const conventions = [
  'following',
  'modifiedFollowing',
  'preceding',
  'modifiedPreceding',
  'unadjusted',
] as const;

/** Which way a closed day moves. The modified ones turn back rather than leave the month. */
export type Convention = (typeof conventions)[number];

export interface Holiday {
  readonly date: string;
  readonly name: string;
}

export interface TenorOptions {
  /** For a result that falls on a closed day. The default is `following`. */
  readonly convention?: Convention;
  /** From a month's last business day or later, months and years end on a month's last business day. */
  readonly endOfMonth?: boolean;
}

/**
 * Days are ISO text, such as `2012-10-23`. Every method throws `invalid-date` for any other, and
 * `outside-calendar` if a day that it is given or has to look at is outside `range`.
 */
export interface Calendar {
  readonly name: string;
  /** The first and last days that the calendar knows. */
  readonly range: { readonly from: string; readonly to: string };

  isBusinessDay(date: string): boolean;

  /** The weekend day's or the holiday's name, or undefined on a business day. */
  whyClosed(date: string): string | undefined;

  /**
   * `date` need not be a business day, and `days` may be negative. Zero rolls forward to a business day.
   *
   * @example
   * calendars.london.addBusinessDays('2012-12-21', 3); // '2012-12-28'
   */
  addBusinessDays(date: string, days: number): string;

  /** Counts `from` but not `to`. It is negative if `to` is the earlier. */
  businessDaysBetween(from: string, to: string): number;

  /** The holidays from one day to another, both included, apart from any on a weekend. */
  holidays(from: string, to: string): Holiday[];

  /** A business day stays as it is. The default convention is `following`. */
  adjust(date: string, convention?: Convention): string;

  /**
   * A tenor is a count of business days, weeks, months or years: `2D`, `1W`, `3M`, `-1Y` or `1Y6M`.
   *
   * @example
   * calendars.target.addTenor('2025-02-28', '1M', { endOfMonth: true }); // '2025-03-31'
   */
  addTenor(date: string, tenor: string, options?: TenorOptions): string;
}
