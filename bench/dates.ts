import { calendars } from '@keelson/trade-dates';
import { addBusinessDays, formatISO, parseISO } from 'date-fns';
import { figure, printTable, runModule, takingTurns } from './measure.js';

const dates = Array.from({ length: 10_000 }, (_, index) =>
  new Date(Date.UTC(2001, 0, 1 + ((index * 7919) % 10_000))).toISOString().slice(0, 10),
);

function nanosecondsFor(call: (date: string) => unknown): number {
  const start = performance.now();
  for (const date of dates) if (call(date) === undefined) throw new Error('There was no answer.');
  return ((performance.now() - start) * 1e6) / dates.length;
}

export async function benchDates(folder: string): Promise<void> {
  const rows = [['', 'date-fns', 'Keelson', 'rate', 'counting']];
  for (const days of [2, 250, 10_000]) {
    const ends = new Map(dates.map((date) => [date, calendars.london.addBusinessDays(date, days)]));
    const [theirs = NaN, ours = NaN, counting = NaN] = await takingTurns<(date: string) => unknown>(
      [
        (date) => formatISO(addBusinessDays(parseISO(date), days), { representation: 'date' }),
        (date) => calendars.london.addBusinessDays(date, days),
        (date) => calendars.london.businessDaysBetween(date, ends.get(date) as string),
      ],
      15,
      nanosecondsFor,
    );
    rows.push([
      `Add ${days} days`,
      figure(theirs),
      figure(ours),
      `${figure(theirs / ours)}×`,
      figure(counting),
    ]);
  }
  printTable('Business days, from and to ISO text (ns a call)', rows);

  const sizes = runModule(
    folder,
    `import { calendars, defineCalendar } from '@keelson/trade-dates';
     const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
     calendars.target.addBusinessDays('2012-10-23', 1);
     const widest = defineCalendar({ name: 'widest', range: { from: '1900-01-01', to: '2199-12-31' } });
     for (const calendar of [calendars.nyse, widest]) {
       const [before, start] = [used(), performance.now()];
       calendar.addBusinessDays('2012-10-23', 1);
       const time = performance.now() - start;
       console.log([calendar.name, Math.round((used() - before) / 1000), time.toFixed(1)].join());
     }`,
    '--expose-gc',
  );
  printTable('A calendar, once used', [
    ['', 'kB', 'first, ms'],
    ...sizes
      .trim()
      .split('\n')
      .map((line) => line.split(',')),
  ]);
}
