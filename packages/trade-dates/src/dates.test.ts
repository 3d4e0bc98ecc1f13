import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineCalendar, formatDate, parseDate } from '@keelson/trade-dates';
import fc from 'fast-check';

const seeded = { seed: 20121023, numRuns: 300 };
const iso = (offset) => new Date(Date.UTC(2024, 0, 1 + offset)).toISOString().slice(0, 10);
const names = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'] as const;

test('adding and counting agree with walking day by day, for any weekend and holidays', () => {
  const day = fc.integer({ min: 300, max: 400 });
  const amount = fc.integer({ min: -10, max: 10 });
  const weekends = fc.subarray([...names], { maxLength: 6 });
  fc.assert(
    fc.property(
      weekends,
      fc.array(day, { maxLength: 40 }),
      day,
      day,
      amount,
      (weekend, holidays, from, to, days) => {
        const range = { from: iso(0), to: iso(700) };
        const calendar = defineCalendar({ name: 'any', weekend, holidays: holidays.map(iso), range });
        const isOpen = (each) => !weekend.includes(names[each % 7]) && !holidays.includes(each);

        let end = from;
        for (let left = Math.abs(days); left > 0;) if (isOpen((end += Math.sign(days)))) left--;
        while (!isOpen(end)) end++;
        assert.equal(calendar.addBusinessDays(iso(from), days), iso(end));

        let count = 0;
        const step = Math.sign(to - from);
        for (let each = from; each !== to; each += step) if (isOpen(each)) count += step;
        assert.equal(calendar.businessDaysBetween(iso(from), iso(to)), count);
      },
    ),
    seeded,
  );
});

test('every culture reads back what it writes', () => {
  const cultures =
    `ar-EG ar-SA bg-BG bo cs-CZ da-DK de-AT de-DE el-GR en-AU en-CA en-GB en-US en-ZA es-ES es-MX fa-IR
    fi-FI fr-CA fr-FR he-IL hi-IN hu-HU it-IT ja-JP ko-KR ky-KG lt-LT lv-LV mn-MN nb-NO nl-NL pl-PL pt-BR pt-PT ru-RU
    sv-SE th-TH tr-TR uk-UA vi-VN zh-CN zh-TW`.split(/\s+/);
  const style = fc.constantFrom(...(['short', 'medium', 'long'] as const));
  fc.assert(
    fc.property(fc.constantFrom(...cultures), style, fc.nat(20_000).map(iso), (culture, chosen, date) => {
      assert.equal(parseDate(formatDate(date, culture, chosen), culture), date);
    }),
    { ...seeded, numRuns: 3000 },
  );
});
