import type { Day } from '../day.js';
import { at } from '../errors.js';
import { cultureNamed } from '../text/culture.js';
import { daysOf, onlyDay } from '../text/parse.js';
import { dayFirst, monthFirst, readingsOf, type Reading } from '../text/readings.js';
import { layoutOf, type DatedRow } from './layout.js';
import { fileError, type HolidayFileOptions, type Listing } from './listing.js';
import { rowsOf } from './rows.js';

/** Spreadsheets and databases add midnight to a date. */
function withoutMidnight(cell: string): string {
  return cell.replace(/[T ](?:0?0:00(?::00(?:\.0+)?)?(?:Z|\+00:00)?|12:00(?::00)?\s?AM)$/i, '');
}

/** A file keeps to one order, so 25/12/2025 settles what 01/05/2025 in the same column means. */
function orderShownBy(rows: readonly DatedRow[], column: number, path: string): Reading['order'] | undefined {
  const [day, month] = [dayFirst, monthFirst].map((order) =>
    rows.find((row) => {
      const real = row.readings[column]?.filter((each) => each.day !== undefined && !each.isYearShort) ?? [];
      return real.length === 1 && real[0]?.order === order;
    }),
  );
  if (day && month)
    throw fileError(
      `${path}:${Math.max(day.line, month.line)}`,
      `line ${day.line} puts the day first and line ${month.line} the month. Write all the dates one way.`,
    );
  return day ? dayFirst : month && monthFirst;
}

export function readCsv(text: string, path: string, options: HolidayFileOptions): Listing[] {
  const culture = options.culture === undefined ? undefined : cultureNamed(options.culture);
  const all = rowsOf(text, path).map((row) => ({
    ...row,
    readings: row.cells.map((cell) =>
      /\p{Nd}/u.test(cell) ? readingsOf(withoutMidnight(cell), culture) : [],
    ),
  }));
  const layout = layoutOf(all, options.dateColumn, culture ?? cultureNamed('en-US'), path);
  const { rows, dateColumn, nameColumn, endColumn } = layout;
  const order = culture ? undefined : orderShownBy(rows, dateColumn, path);

  function dayIn({ line, cells, readings: byColumn }: DatedRow, column: number): Day {
    const readings = byColumn[column] ?? [];
    const settled =
      order && daysOf(readings).length > 1 ? readings.filter((each) => each.order === order) : readings;
    return at(
      `${path}:${line}`,
      () => onlyDay(cells[column] ?? '', settled, options.culture),
      'invalid-file',
    );
  }

  return rows.flatMap((row) => {
    const first = dayIn(row, dateColumn);
    const end = endColumn !== undefined && row.cells[endColumn] ? dayIn(row, endColumn) : first;
    if (end < first || end > first + 366)
      throw fileError(
        `${path}:${row.line}`,
        'it ends before it starts, or lasts over a year. Check its dates.',
      );
    const name = nameColumn === undefined ? undefined : row.cells[nameColumn];
    const length = Math.max(1, end - first + (layout.isEndExcluded ? 0 : 1));
    return Array.from({ length }, (_, offset) => ({ day: first + offset, name }));
  });
}
