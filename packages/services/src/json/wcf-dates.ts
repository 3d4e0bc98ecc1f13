import { Mismatch } from '../data/codec.js';
import { minutesOf, zoneOf } from '../data/scalar-codecs.js';

export interface Instant {
  /** Since 1970, in UTC. */
  readonly milliseconds: number;
  /** In minutes. A time in UTC has none. */
  readonly offset?: number | undefined;
}

/** As in .NET, a time with no zone is taken for local time. */
export function instantOf(iso: string): Instant {
  if (iso.endsWith('Z')) return { milliseconds: Date.parse(iso) };
  if (/[+-]\d\d:\d\d$/.test(iso)) return { milliseconds: Date.parse(iso), offset: minutesOf(iso) };
  const offset = -Math.round(new Date(iso).getTimezoneOffset());
  return { milliseconds: Date.parse(iso + zoneOf(offset)), offset };
}

export function isoOf({ milliseconds, offset }: Instant): string {
  const clock = new Date(milliseconds + (offset ?? 0) * 60_000).toJSON() as string | null;
  if (!clock || !/^(?!0000)\d{4}-/.test(clock)) throw new Mismatch('must be a date in the years 1 to 9999');
  return offset === undefined ? clock : clock.slice(0, -1) + zoneOf(offset);
}

export function writeDate({ milliseconds, offset }: Instant): string {
  return `"\\/Date(${milliseconds}${offset === undefined ? '' : zoneOf(offset).replace(':', '')})\\/"`;
}

export function readDate(json: unknown): Instant {
  const match = typeof json === 'string' && /^\/Date\((-?\d{1,16})(?:([+-]\d\d)(\d\d))?\)\/$/.exec(json);
  if (!match) throw new Mismatch('must be a date such as /Date(1577934245123)/');
  const [, milliseconds, hours, minutes] = match;
  return { milliseconds: Number(milliseconds), offset: hours ? minutesOf(`${hours}:${minutes}`) : undefined };
}
