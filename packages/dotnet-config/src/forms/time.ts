import { textForm } from './form.js';

const dateText =
  /^(?:(\d{4})[-/](\d\d?)[-/](\d\d?)|(\d\d?)\/(\d\d?)\/(\d{4}))(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?(?: ?([AP])M)?)? ?(Z|[+-]\d\d:\d\d)?$/i;

function readDateTime(text: string): string | undefined {
  const match = dateText.exec(text);
  if (!match) return undefined;
  const [
    ,
    isoYear,
    isoMonth,
    isoDay,
    usMonth = '',
    usDay = '',
    usYear,
    clockHour = '0',
    minute = '00',
    second = '00',
    half,
    zone = '',
  ] = match;
  const hour =
    half === undefined || Number(clockHour) > 12
      ? clockHour
      : (Number(clockHour) % 12) + (/p/i.test(half) ? 12 : 0);
  const pad = (part: string | number): string => String(part).padStart(2, '0');
  return `${isoYear ?? usYear}-${pad(isoMonth ?? usMonth)}-${pad(isoDay ?? usDay)}T${pad(hour)}:${minute}:${second}${zone}`;
}

/** .NET's own form drops fractions and the UTC mark. It also reads ISO 8601, so that is written for those. */
function writeDateTime(value: string): string {
  const match = /^(\d+)-(\d+)-(\d+)T([\d:]+)([+-][\d:]+)?$/.exec(value);
  if (!match) return value;
  const [, year, month, day, time, offset] = match;
  return (
    (time === '00:00:00' ? `${year}-${month}-${day}` : `${month}/${day}/${year} ${time}`) +
    (offset ? ` ${offset}` : '')
  );
}

export const dateTimeForm = textForm(
  'must be a date such as 2020-03-04 or, month first, 03/04/2020 05:06:07',
  readDateTime,
  writeDateTime,
);

function readTimeSpan(text: string): string | undefined {
  const match = /^(-?)(?:(\d+)|(?:(\d+)[.:])??(\d+):(\d\d?)(?::(\d\d?)(\.\d{1,7})?)?)$/.exec(text);
  if (!match) return undefined;
  const [, sign, onlyDays, days, hours = '0', minutes = '0', seconds, fraction] = match;
  // As in .NET, three numbers whose first is too large for hours are days, hours and minutes.
  const startsWithDays =
    Number(hours) > 23 && days === undefined && seconds !== undefined && fraction === undefined;
  const [d, h, m, s] = startsWithDays
    ? [hours, minutes, seconds, '0']
    : [onlyDays ?? days ?? '0', hours, minutes, seconds ?? '0'];
  return Number(h) > 23 || Number(m) > 59 || Number(s) > 59
    ? undefined
    : `${sign}P${d}DT${h}H${m}M${s}${fraction ?? ''}S`;
}

function writeTimeSpan(value: string): string {
  const [, sign, days, hours = '', minutes = '', seconds = '', fraction] =
    /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?$/.exec(value) ?? [];
  const clock = [hours, minutes, seconds].map((part) => part.padStart(2, '0')).join(':');
  return `${sign}${days ? `${days}.` : ''}${clock}${fraction ? `.${fraction.padEnd(7, '0')}` : ''}`;
}

export const timeSpanForm = textForm(
  'must be a time span such as 00:00:30 or 1.12:00:00',
  readTimeSpan,
  writeTimeSpan,
);
