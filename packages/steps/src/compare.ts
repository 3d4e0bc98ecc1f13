import { inspect } from 'node:util';
import { diffArrays } from 'diff';
import { matcherOf, sameName } from './cells.js';
import { StepsError } from './errors.js';
import type { Table } from './tables.js';

type Line = readonly [mark: ' ' | '-' | '+', cells: readonly string[]];

function show(value: unknown): string {
  if (value instanceof Date) return String(value.toJSON());
  if (value === undefined || value === null) return '';
  const text = typeof value === 'string' ? value : inspect(value, { breakLength: Infinity });
  return text.replaceAll('\n', '\\n');
}

/** Getters on a class count as fields. */
function fieldOf(row: object, heading: string): { value: unknown } | undefined {
  for (
    let owner: object | null = row;
    owner && owner !== Object.prototype;
    owner = Object.getPrototypeOf(owner) as object | null
  ) {
    const key = Object.hasOwn(owner, heading)
      ? heading
      : Object.getOwnPropertyNames(owner).find((name) => sameName(name, heading));
    if (key !== undefined) return { value: Reflect.get(row, key) };
  }
  return undefined;
}

/** Pairs as many rows as can be. Taking each row's first match could use up another's only one. */
function pairUp(
  expected: number,
  actual: number,
  matches: (row: number, other: number) => boolean,
): Map<number, number> {
  const owners = new Map<number, number>();
  const others = Array.from({ length: actual }, (_, index) => index);
  const place = (row: number, tried: Set<number>): boolean => {
    const free = others.find((other) => !owners.has(other) && matches(row, other));
    const taken =
      free ??
      others.find(
        (other) =>
          owners.has(other) &&
          !tried.has(other) &&
          matches(row, other) &&
          place(owners.get(other) as number, tried.add(other)),
      );
    if (taken !== undefined) owners.set(taken, row);
    return taken !== undefined;
  };
  for (let row = 0; row < expected; row++) place(row, new Set());
  return owners;
}

/**
 * Checks that the actual rows are those of the table, in any order unless `ordered` is set. Only the table's columns
 * are compared, and each cell is read, in the scenario's culture, as whatever kind of value it is compared with.
 *
 * @throws {StepsError} `table-mismatch`, with the missing and extra rows as a table.
 */
export function compareTable(
  table: Table,
  actual: Iterable<object>,
  { ordered = false }: { readonly ordered?: boolean } = {},
): void {
  const [headings = [], ...rows] = table.raw();
  const objects = [...actual].map((row) => (row instanceof Map ? (Object.fromEntries(row) as object) : row));
  const found = objects.map((row) => headings.map((heading) => fieldOf(row, heading)));
  const unknown = headings.find((_, column) => found.length > 0 && found.every((row) => !row[column]));
  if (unknown !== undefined)
    throw new StepsError(
      'invalid-table',
      `No actual row has a field "${unknown}". Correct the heading, or remove the column.`,
    );

  const matchers = rows.map((row) => row.map(matcherOf));
  const matches = (row: number, other: number): boolean =>
    matchers[row]?.every((isMatch, column) => isMatch(found[other]?.[column]?.value)) ?? false;
  const expectedLine = (mark: Line[0], row: number): Line => [mark, (rows[row] ?? []).map(show)];
  const extraLine = (other: number): Line => ['+', (found[other] ?? []).map((field) => show(field?.value))];

  let lines: Line[];
  if (ordered) {
    let row = 0;
    lines = diffArrays([...rows.keys()], [...found.keys()], { comparator: matches }).flatMap(
      ({ added, removed, value }) =>
        value.map((index) => (added ? extraLine(index) : expectedLine(removed ? '-' : ' ', row++))),
    );
  } else {
    const owners = pairUp(rows.length, found.length, matches);
    const paired = new Set(owners.values());
    lines = [
      ...rows.map((_, row) => expectedLine(paired.has(row) ? ' ' : '-', row)),
      ...[...found.keys()].filter((other) => !owners.has(other)).map(extraLine),
    ];
  }
  const [missing, extra] = ['-', '+'].map((sign) => lines.filter(([mark]) => mark === sign).length);
  if (missing === 0 && extra === 0) return;

  const all: Line[] = [[' ', headings], ...lines];
  const widths = headings.map((_, column) =>
    all.reduce((widest, [, cells]) => Math.max(widest, cells[column]?.length ?? 0), 0),
  );
  const text = all.map(
    ([mark, cells]) =>
      `${mark} | ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' | ')} |`,
  );
  throw new StepsError(
    'table-mismatch',
    `The rows differ${ordered ? ', or their order does' : ''}: ${missing} missing (-), ${extra} extra (+).\n${text.join('\n')}`,
  );
}
