import { createType, refuse, TypesError, type Result, type Type } from './type.js';

const isoDateTime =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,7})0*)?)?(Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?)?$/i;

function decimalPlaces(digits: string): string {
  return `.${digits}`.replace(/\.?0*$/, '');
}

function canonicalDateTime(text: string): string | undefined {
  const match = isoDateTime.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', zone = ''] = match;
  const clock = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  // Date rolls 31 February over into March, so a real date is one that comes back unchanged.
  const isReal = year !== '0000' && (new Date(`${clock}Z`).toJSON() as string | null)?.startsWith(clock);
  return isReal ? clock + decimalPlaces(fraction) + zone.toUpperCase() : undefined;
}

/**
 * A date and time as ISO 8601 text, to 100 nanoseconds, in the years 1 to 9999. It ends in `Z`, an offset or
 * nothing, and keeps which. A Date is accepted and becomes UTC text.
 *
 * @example
 * dateTime().check('2020-03-04 05:06:07.500+02:00'); // { value: '2020-03-04T05:06:07.5+02:00' }
 */
export function dateTime(): Type<string, string | Date> {
  const accepts = 'must be an ISO 8601 date such as 2020-03-04 or 2020-03-04T05:06:07Z';
  const check = (input: unknown): Result<string> => {
    const text: unknown = input instanceof Date ? input.toJSON() : input;
    if (typeof text !== 'string') return refuse(accepts);
    const value = canonicalDateTime(text.trim());
    if (value !== undefined) return { value };
    const isRegional = /^\s*\d\d?[/.-]\d\d?[/.-]\d\d/.test(text);
    return refuse(
      isRegional
        ? `${accepts} (with the year last, the day and the month could be in either order)`
        : accepts,
    );
  };
  return createType({
    shape: { kind: 'dateTime' },
    check,
    fromText: check,
    jsonSchema: () => ({ type: 'string', pattern: '^\\d{4}-\\d\\d-\\d\\d' }),
  });
}

const ticksPerSecond = 10_000_000n;
const isoDuration =
  /^(-?)P(?!$)(?:(\d{1,8})W)?(?:(\d{1,8})D)?(?:T(?!$)(?:(\d{1,12})H)?(?:(\d{1,12})M)?(?:(\d{1,14})(?:\.(\d{1,7})0*)?S)?)?$/i;
const clockDuration = /^(-?)()(?:(\d{1,8})\.)?([01]?\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d{1,7}))?$/;
const durationRule =
  'must be a duration such as PT30S, P1DT12H or 00:00:30 (months and years have no fixed length)';

function ticksOf(text: string): bigint | undefined {
  const match = isoDuration.exec(text) ?? clockDuration.exec(text);
  if (!match) return undefined;
  const [, sign, weeks = '', days = '', hours = '', minutes = '', seconds = '', fraction = ''] = match;
  const allHours = (BigInt(weeks) * 7n + BigInt(days)) * 24n + BigInt(hours);
  const allSeconds = (allHours * 60n + BigInt(minutes)) * 60n + BigInt(seconds);
  const ticks = (allSeconds * ticksPerSecond + BigInt(fraction.padEnd(7, '0'))) * (sign ? -1n : 1n);
  return BigInt.asIntN(64, ticks) === ticks ? ticks : undefined;
}

function durationText(ticks: bigint): string {
  if (ticks === 0n) return 'PT0S';
  const size = ticks < 0n ? -ticks : ticks;
  const seconds = size / ticksPerSecond;
  const part = (amount: bigint | string, unit: string): string =>
    String(amount) === '0' ? '' : `${amount}${unit}`;
  const fraction = decimalPlaces(String(size % ticksPerSecond).padStart(7, '0'));
  const time =
    part((seconds / 3600n) % 24n, 'H') +
    part((seconds / 60n) % 60n, 'M') +
    part(`${seconds % 60n}${fraction}`, 'S');
  return `${ticks < 0n ? '-' : ''}P${part(seconds / 86_400n, 'D')}${time && `T${time}`}`;
}

/**
 * A length of time as ISO 8601 text, to 100 nanoseconds, up to about 29,000 years either way. Each length has
 * one spelling: `PT90M` and `01:30:00` both become `PT1H30M`.
 */
export function duration(): Type<string> {
  const check = (input: unknown): Result<string> => {
    const ticks = typeof input === 'string' ? ticksOf(input.trim()) : undefined;
    return ticks === undefined ? refuse(durationRule) : { value: durationText(ticks) };
  };
  return createType({
    shape: { kind: 'duration' },
    check,
    fromText: check,
    jsonSchema: () => ({ type: 'string', pattern: '^-?(P|[\\d.]+:)' }),
  });
}

/**
 * A duration's length in milliseconds, as timers want it.
 *
 * @example
 * toMilliseconds('PT1M30S'); // 90000
 */
export function toMilliseconds(duration: string): number {
  const ticks = ticksOf(duration);
  if (ticks === undefined)
    throw new TypesError('invalid-value', `The argument of toMilliseconds ${durationRule}.`);
  return Number(ticks) / 10_000;
}
