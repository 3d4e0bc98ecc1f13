import { at, quoted } from '../errors.js';
import { cultureNamed, plain, type Culture } from '../text/culture.js';
import { daysOf, onlyDay } from '../text/parse.js';
import { dayFirst, monthFirst, readingsOf, type Reading } from '../text/readings.js';
import { fileError, type HolidayFileOptions, type Listing } from './listing.js';
import { rowsOf, type Row } from './rows.js';

interface DatedRow extends Row {
  /** For each cell. */
  readonly readings: readonly (readonly Reading[])[];
}

/** Spreadsheets and databases add midnight to a date. */
function withoutMidnight(cell: string): string {
  return cell.replace(/[T ](?:0?0:00(?::00(?:\.0+)?)?(?:Z|\+00:00)?|12:00(?::00)?\s?AM)$/i, '');
}

function isDated(row: DatedRow, column: number): boolean {
  return (row.readings[column]?.length ?? 0) > 0;
}

function findDateColumn(rows: readonly DatedRow[], heading: string | undefined, path: string): number {
  if (heading !== undefined) {
    const column = rows
      .map(({ cells }) => cells.findIndex((cell) => plain(cell) === plain(String(heading))))
      .find((index) => index >= 0);
    if (column !== undefined) return column;
    throw fileError(path, `no column is headed ${quoted(heading)}. Check "dateColumn".`);
  }
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const columns = Array.from({ length: width }, (_, column) => column).filter((column) =>
    rows.some((row) => isDated(row, column)),
  );
  const [column] = columns;
  if (column === undefined) {
    const remedy = rows.some(({ cells }) => cells.some((cell) => /^\d{5}$/.test(cell)))
      ? 'If its five-digit numbers are dates, format them as dates in the spreadsheet and save it again.'
      : 'Write dates such as 2012-10-23, or give the "culture" that they are in.';
    throw fileError(path, `no column holds dates. ${remedy}`);
  }
  if (columns.length === 1) return column;
  const which = columns.map((each) => each + 1).join(' and ');
  throw fileError(path, `columns ${which} hold dates. Give the heading of the one to read as "dateColumn".`);
}

/** Titles and headings come before the first date. A row that looks like a mistyped date is not one of them. */
function firstDataRow(rows: readonly DatedRow[], column: number): number {
  const firstDated = rows.findIndex((row) => isDated(row, column));
  let start = firstDated < 0 ? rows.length : firstDated;
  const looksLikeDate = /^\d(?!\d{3}(?:[-/]\d{4})? \p{L}{3}\D*$)|^\p{L}{3,9}\.? \d\d?\b/u;
  while (looksLikeDate.test(rows[start - 1]?.cells[column] ?? '')) start--;
  return start;
}

function findNameColumn(
  heading: Row | undefined,
  rows: readonly DatedRow[],
  culture: Culture,
): number | undefined {
  const isName = (row: DatedRow, column: number): boolean => {
    const cell = row.cells[column] ?? '';
    return /\p{L}/u.test(cell) && !isDated(row, column) && !culture.weekdays.has(plain(cell));
  };
  const columns = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))].filter((column) =>
    rows.some((row) => isName(row, column)),
  );
  const isHeaded = (pattern: RegExp): number | undefined =>
    columns.find((column) => pattern.test(heading?.cells[column] ?? ''));
  return (
    isHeaded(/^(holiday|(holiday.?)?name|subject|summary)$/i) ??
    isHeaded(/holiday|name|description/i) ??
    columns[0]
  );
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
  const column = findDateColumn(all, options.dateColumn, path);
  const start = firstDataRow(all, column);
  const rows = all.slice(start);
  const nameColumn = findNameColumn(all[start - 1], rows, culture ?? cultureNamed('en-US'));
  const order = culture ? undefined : orderShownBy(rows, column, path);
  return rows.map(({ line, cells, readings: { [column]: readings = [] } }) => {
    const settled =
      order && daysOf(readings).length > 1 ? readings.filter((each) => each.order === order) : readings;
    return {
      day: at(
        `${path}:${line}`,
        () => onlyDay(cells[column] ?? '', settled, options.culture),
        'invalid-file',
      ),
      name: nameColumn === undefined ? undefined : cells[nameColumn],
    };
  });
}
