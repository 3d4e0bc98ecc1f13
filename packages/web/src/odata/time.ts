// In an expression, times and durations count ticks of 100 nanoseconds.
export const ticksPerSecond = 10_000_000n;

export interface Moment {
  /** Since 1970 in UTC. */
  readonly ticks: bigint;
  /** Minutes ahead of UTC. */
  readonly offset: number;
}

function fractionTicks(digits = ''): bigint {
  return BigInt(digits.padEnd(7, '0'));
}

/** From the spelling that `types.dateTime` gives. A time with no zone is taken as UTC. */
export function momentOf(text: string): Moment {
  const [, fraction, sign = '', hours = 0, minutes = 0] =
    /^(?:\.(\d+))?(?:([+-])(\d\d):(\d\d))?/.exec(text.slice(19)) ?? [];
  const offset = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes));
  const seconds = Date.parse(`${text.slice(0, 19)}Z`) / 1000 - offset * 60;
  return { ticks: BigInt(seconds) * ticksPerSecond + fractionTicks(fraction), offset };
}

/** From the spelling that `types.duration` gives. */
export function ticksOf(duration: string): bigint {
  const [, sign, days = 0, hours = 0, minutes = 0, seconds = 0, fraction] =
    /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?$/.exec(duration) ?? [];
  const whole = ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds);
  return (BigInt(whole) * ticksPerSecond + fractionTicks(fraction)) * (sign ? -1n : 1n);
}

export function ticksIntoSecond({ ticks }: Moment): bigint {
  return ((ticks % ticksPerSecond) + ticksPerSecond) % ticksPerSecond;
}

/** A Date whose UTC fields show the moment's own clock, to the second. */
export function clockOf(moment: Moment): Date {
  const seconds = Number((moment.ticks - ticksIntoSecond(moment)) / ticksPerSecond);
  return new Date((seconds + moment.offset * 60) * 1000);
}

/** Undefined outside the years 1 to 9999. */
export function shifted({ ticks, offset }: Moment, by: bigint): Moment | undefined {
  const moment = { ticks: ticks + by, offset };
  const year = clockOf(moment).getUTCFullYear();
  return year >= 1 && year <= 9999 ? moment : undefined;
}
