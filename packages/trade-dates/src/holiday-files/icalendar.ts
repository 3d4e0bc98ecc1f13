import ICAL from 'ical.js';
import { fromIso, type Day } from '../day.js';
import { at, quoted, TradeDateError } from '../errors.js';
import { wallClock } from '../local-time.js';
import { fileError, type Listing } from './listing.js';

type Component = InstanceType<typeof ICAL.Component>;
type Property = InstanceType<typeof ICAL.Property>;
type Recurrence = InstanceType<typeof ICAL.Recur>;

/** No real file comes near it, and a daily rule that never ends would pass it many times over. */
const mostDays = 50_000;

function refuse(message: string): TradeDateError {
  return new TradeDateError('invalid-file', message);
}

/** Dates as the file spells them. The library would move 31 February into March, and apply time zones. */
function rawValues(event: Component, name: string): string[] {
  return event
    .getAllProperties(name)
    .flatMap((property) => (property.jCal as unknown[]).slice(3).map(String));
}

function dayIn(value: string): Day {
  return fromIso(value.slice(0, 10));
}

/** The day of a time that may be in UTC although its event is in a zone. */
function localDay(event: Component, value: string): Day {
  const start = event.getFirstProperty('dtstart');
  const zoneName = start?.getParameter('tzid');
  if (!value.endsWith('Z') || typeof zoneName !== 'string') return dayIn(value);
  const { zone } = start?.getFirstValue() as InstanceType<typeof ICAL.Time>;
  return zone.component
    ? dayIn(ICAL.Time.fromDateTimeString(value).convertToZone(zone).toString())
    : wallClock(zoneName)(new Date(value)).day;
}

/** Outlook writes a whole day as midnight to midnight in the sender's zone. */
function lengthInDays(event: Component, start: string): number {
  const [end] = rawValues(event, 'dtend');
  const [duration] = rawValues(event, 'duration');
  const isMidnight = (value: string): boolean => /^.{10}(T00:00:00Z?|T::)?$/.test(value);
  let days = isMidnight(start) && start.includes(':00') ? 0 : 1;
  if (duration !== undefined) days = ICAL.Duration.fromString(duration).toSeconds() / 86_400;
  else if (end?.includes('T23:59')) days = dayIn(end) - dayIn(start) + 1;
  else if (end !== undefined) days = isMidnight(end) ? dayIn(end) - dayIn(start) : NaN;
  if (!isMidnight(start) || !Number.isInteger(days))
    throw refuse('it has a time of day. Make it an all-day event, or delete it if it is no holiday.');
  if (days < 0 || days > 366)
    throw refuse('it ends before it starts, or lasts over a year. Check its dates.');
  // Many programs end a one-day event on the day that it starts.
  return Math.max(days, 1);
}

/** What mail programs write. For other rules the library gives wrong days, or searches for ever. */
const supportedParts: Record<string, readonly string[] | undefined> = {
  YEARLY: ['BYMONTH', 'BYMONTHDAY', 'BYDAY', 'BYSETPOS'],
  MONTHLY: ['BYMONTHDAY', 'BYDAY', 'BYSETPOS'],
  WEEKLY: ['BYDAY'],
  DAILY: [],
};

function* repeats(event: Component, property: Property, start: string, last: Day): Generator<Day> {
  const rule = property.getFirstValue() as Recurrence;
  const supported = supportedParts[rule.freq];
  const { BYSETPOS, BYMONTHDAY } = rule.parts;
  const isOdd =
    /RSCALE=(?!GREGORIAN)/i.test(property.toICALString()) || (BYSETPOS && BYMONTHDAY) || rule.interval > 1000;
  if (!supported || isOdd || Object.keys(rule.parts).some((part) => !supported.includes(part)))
    throw refuse('its rule of repeats is not supported. List its dates as separate events.');
  const first = ICAL.Time.fromDateString(start.slice(0, 10));
  const months =
    rule.parts.BYMONTH ?? (rule.freq === 'YEARLY' && !rule.parts.BYDAY ? [first.month] : undefined);
  const until = rule.until ? Math.min(last, localDay(event, rule.until.toString())) : last;
  const endless = Object.assign(rule.clone(), { until: null });
  const iterator = endless.iterator(first);
  for (let time = iterator.next(); time && time.year <= 9999; time = iterator.next()) {
    const day = dayIn(time.toString());
    if (day > until) return;
    // The library moves 29 February into March, where the standard skips the year.
    if (!months || months.includes(time.month)) yield day;
  }
}

function listingsOf(event: Component, replaced: readonly string[], last: Day): Listing[] {
  const [start] = rawValues(event, 'dtstart');
  if (start === undefined) throw refuse('it has no DTSTART. Give it a date.');
  const name = rawValues(event, 'summary')[0];
  const length = lengthInDays(event, start);
  const rules = event.getAllProperties('rrule');
  const extras = rawValues(event, 'rdate');
  if (
    extras.some((value) => value.includes(',')) ||
    event.getFirstProperty('recurrence-id')?.getParameter('range')
  )
    throw refuse('its repeats change their length or their later dates. List its dates as separate events.');
  const dated = new Set([start, ...extras].map((value) => localDay(event, value)));
  const starts = new Set(dated);
  for (const rule of rules) for (const day of repeats(event, rule, start, last)) starts.add(day);
  for (const value of [...rawValues(event, 'exdate'), ...replaced]) starts.delete(localDay(event, value));
  if (rules.some((rule) => !(rule.getFirstValue() as Recurrence).isFinite())) dated.clear();
  if (starts.size * length > mostDays) throw refuse('it closes too many days. Check its rule of repeats.');
  return [...starts].flatMap((first) =>
    Array.from({ length }, (_, offset) => ({ day: first + offset, name, isRepeat: !dated.has(first) })),
  );
}

function eventsIn(text: string, path: string): Component[] {
  try {
    // A blank after BEGIN:VEVENT would hide the event. Before a folded line, one is part of the text.
    const tidy = text.split(/\n(?![ \t])/).map((line) => line.trimEnd());
    const parsed = ICAL.parse(tidy.join('\n').trim()) as unknown[];
    const roots = (typeof parsed[0] === 'string' ? [parsed] : parsed).map(
      (each) => new ICAL.Component(each as never),
    );
    return roots.flatMap((root) => (root.name === 'vevent' ? [root] : root.getAllSubcomponents('vevent')));
  } catch (cause) {
    const reason = (cause as Error).message.slice(0, 200);
    throw fileError(path, `it is not valid iCalendar (${reason}). Export it again.`, cause);
  }
}

/** Every event that is not cancelled is a holiday, on each of its days. */
export function readICalendar(text: string, path: string, last: Day): Listing[] {
  const events = eventsIn(text, path);
  const lines = text
    .split('\n')
    .flatMap((line, index) => (/^BEGIN:VEVENT\s*$/i.test(line) ? [index + 1] : []));
  const uidOf = (event: Component): string | undefined => rawValues(event, 'uid')[0];
  const exceptions = events.filter((event) => event.hasProperty('recurrence-id'));
  return events.flatMap((event, index) => {
    if (rawValues(event, 'status')[0]?.toUpperCase() === 'CANCELLED') return [];
    const place = `${path}:${lines[index] ?? 1}: the event ${quoted(rawValues(event, 'summary')[0] ?? '')}`;
    const read = (): Listing[] => {
      const own = exceptions.includes(event) ? [] : exceptions.filter((each) => uidOf(each) === uidOf(event));
      try {
        return listingsOf(
          event,
          own.flatMap((each) => rawValues(each, 'recurrence-id')),
          last,
        );
      } catch (cause) {
        if (cause instanceof TradeDateError) throw cause;
        throw refuse(
          `it cannot be read (${(cause as Error).message}). Check its dates and its rule of repeats.`,
        );
      }
    };
    return at(place, read, 'invalid-file');
  });
}
