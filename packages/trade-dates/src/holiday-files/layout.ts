import { quoted } from '../errors.js';
import { plain, type Culture } from '../text/culture.js';
import type { Reading } from '../text/readings.js';
import { fileError } from './listing.js';
import type { Row } from './rows.js';

export interface DatedRow extends Row {
  /** For each cell. */
  readonly readings: readonly (readonly Reading[])[];
}

/** Where in a sheet the holidays are. */
export interface Layout {
  readonly rows: readonly DatedRow[];
  readonly dateColumn: number;
  readonly nameColumn: number | undefined;
  readonly endColumn: number | undefined;
  /** Outlook ends an all-day event at the next day's midnight. */
  readonly isEndExcluded: boolean;
}

function isDated(row: DatedRow, column: number): boolean {
  return (row.readings[column]?.length ?? 0) > 0;
}

function columnsOf(rows: readonly DatedRow[], test: (row: DatedRow, column: number) => boolean): number[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  return Array.from({ length: width }, (_, column) => column).filter((column) =>
    rows.some((row) => test(row, column)),
  );
}

function headed(heading: Row | undefined, pattern: RegExp): number | undefined {
  const column = heading?.cells.findIndex((cell) => pattern.test(plain(cell))) ?? -1;
  return column < 0 ? undefined : column;
}

function onlyDateColumn(rows: readonly DatedRow[], path: string): number {
  const columns = columnsOf(rows, isDated);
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

/** With no heading that we know, titles and one row of headings may come first, but not a mistyped date. */
function firstDataRow(rows: readonly DatedRow[], column: number): number {
  const firstDated = rows.findIndex((row) => isDated(row, column));
  const mistyped = rows.slice(0, firstDated).findIndex(({ cells }) => {
    const isTitle = cells.filter((cell) => cell !== '').length === 1;
    return (isTitle ? /^(\d(?!\d{3}(?:[-/]\d{4})? \p{L}{3}\D*$)|##)|\b\d\d?\b.*\d{4}$/u : /\d|##/).test(
      cells[column] ?? '',
    );
  });
  return mistyped < 0 ? firstDated : mistyped;
}

function findNameColumn(
  heading: Row | undefined,
  rows: readonly DatedRow[],
  culture: Culture,
): number | undefined {
  const columns = columnsOf(rows, (row, column) => {
    const cell = row.cells[column] ?? '';
    return /\p{L}/u.test(cell) && !isDated(row, column) && !culture.weekdays.has(plain(cell));
  });
  const among = (pattern: RegExp): number | undefined =>
    columns.find((column) => pattern.test(heading?.cells[column] ?? ''));
  return (
    among(/^(holiday|(holiday.?)?name|subject|summary)$/i) ?? among(/holiday|name|description/i) ?? columns[0]
  );
}

const dateHeading = /^((holiday.?)?date|datum|fecha|data|start(.?date)?|from)$/;

export function layoutOf(
  all: readonly DatedRow[],
  chosen: string | undefined,
  culture: Culture,
  path: string,
): Layout {
  const isHeading = (cell: string): boolean =>
    chosen === undefined ? dateHeading.test(plain(cell)) : plain(cell) === plain(String(chosen));
  const headingRow = all.findIndex(
    (row) => row.cells.some(isHeading) && row.readings.every((each) => each.length === 0),
  );
  if (chosen !== undefined && headingRow < 0)
    throw fileError(path, `no column is headed ${quoted(chosen)}. Check "dateColumn".`);
  const known = all[headingRow];
  const below = all.slice(headingRow + 1);
  const endColumn = headed(known, /^(end(.?date)?|to|until|through)$/);
  const isSettled = known && (chosen !== undefined || endColumn !== undefined);
  const dateColumn = isSettled ? known.cells.findIndex(isHeading) : onlyDateColumn(below, path);
  const start = known ? headingRow + 1 : firstDataRow(all, dateColumn);
  const rows = all.slice(start);
  return {
    rows,
    dateColumn,
    nameColumn: findNameColumn(all[start - 1], rows, culture),
    endColumn: endColumn === dateColumn ? undefined : endColumn,
    isEndExcluded: headed(known, /^all day event$/) !== undefined,
  };
}
