// Checks the built-in calendars, day by day, against a file that lists each one's weekday holidays.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { calendars } from '@keelson/trade-dates';
import { conclude, readJson, root } from '../workspace.js';

const path = resolve(process.argv[2] ?? join(root, '../shared/corpus/calendars/holidays.json'));

if (existsSync(path)) {
  const expected = readJson<Record<string, string[]>>(path);
  const faults: string[] = [];
  let days = 0;
  for (const [name, calendar] of Object.entries(calendars)) {
    const holidays = new Set(expected[name]);
    for (
      const day = new Date('2000-01-01');
      day.getUTCFullYear() <= 2060;
      day.setUTCDate(day.getUTCDate() + 1)
    ) {
      const date = day.toISOString().slice(0, 10);
      const isOpen = day.getUTCDay() % 6 !== 0 && !holidays.has(date);
      if (calendar.isBusinessDay(date) !== isOpen)
        faults.push(`${name} should be ${isOpen ? 'open' : 'closed'} on ${date}.`);
      days++;
    }
  }
  conclude(faults, `The calendars are as expected on ${days} days.`);
} else {
  console.log(`The calendars were not checked, as there is no file ${path}.`);
}
