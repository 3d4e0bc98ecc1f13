// Filters, sorts, counts and slices rows in one pass, keeping no more of them than the page needs.
import { from, type Query } from '@keelson/query';
import { fromAsync } from '@keelson/query/async';
import type { Rows } from './entity-set.js';
import type { Options } from './options.js';
import type { Visit } from './visit.js';

export interface Page {
  readonly rows: readonly unknown[];
  /** Of all that pass the filter, if that was asked for. */
  readonly count: number | undefined;
  /** The `$skiptoken` of the next page, if there is one. */
  readonly next: number | undefined;
}

export type Choice = Omit<Options, 'given'>;
type Order = NonNullable<Options['orderBy']>;

/** A row, followed by its sort keys. */
type Keyed = readonly unknown[];

/** Sorts the best so far together with each batch, as a sort of the whole source would first copy it. */
function firstInOrder(rows: Query<unknown>, order: Order, wanted: number): Keyed[] {
  const keepBest = (best: Keyed[], batch: Keyed[]): Keyed[] => {
    const candidates = from(best.concat(batch));
    const first = candidates[order[0]?.isDescending ? 'orderByDescending' : 'orderBy']((row) => row[1]);
    return order
      .slice(1)
      .reduce(
        (sorted, { isDescending }, index) =>
          sorted[isDescending ? 'thenByDescending' : 'thenBy']((row) => row[index + 2]),
        first,
      )
      .take(wanted)
      .toArray();
  };
  return rows
    .select((row): Keyed => [row, ...order.map(({ keyOf }) => keyOf(row))])
    .chunk(Math.max(wanted * 2, 4096))
    .aggregate([] as Keyed[], keepBest);
}

function plan(
  choice: Choice,
  visit: Visit,
): { run: (source: Query<unknown>) => unknown[]; finish: (kept: unknown[]) => Page } {
  const { filter, orderBy, top = Infinity, skip = 0, skipToken = 0, count: isCounted } = choice;
  const { pageSize } = visit.limits;
  const start = skip + skipToken;
  // One more than a page tells whether there is another.
  const length = Math.max(0, Math.min(top - skipToken, pageSize + 1));
  const isSorted = orderBy !== undefined && length > 0;
  let count = 0;
  return {
    run(source) {
      // A stream is closed only by a query that has begun to read it.
      if (length === 0 && !isCounted) return source.take(1).skip(1).toArray();
      const matches = source.where((row) => {
        visit.spend(1);
        return (filter?.(row) ?? true) && ++count > 0;
      });
      if (isSorted) return firstInOrder(matches, orderBy, start + length);
      if (isCounted) return matches.where((_, index) => index >= start && index < start + length).toArray();
      return matches.skip(start).take(length).toArray();
    },
    finish(kept) {
      const rows = isSorted ? kept.slice(start).map((keyed) => (keyed as Keyed)[0]) : kept;
      const next = rows.length > pageSize ? skipToken + pageSize : undefined;
      return { rows: rows.slice(0, pageSize), count: isCounted ? count : undefined, next };
    },
  };
}

export function pageOf(rows: Iterable<unknown>, choice: Choice, visit: Visit): Page {
  if (Array.isArray(rows) && choice.count && !choice.filter)
    return { ...pageOf(rows, { ...choice, count: false }, visit), count: rows.length };
  const { run, finish } = plan(choice, visit);
  return finish(run(from(rows)));
}

export async function awaitedPageOf(
  rows: Rows<unknown>,
  choice: Choice,
  visit: Visit,
  signal: () => AbortSignal,
): Promise<Page> {
  if (Symbol.iterator in rows) return pageOf(rows, choice, visit);
  const { run, finish } = plan(choice, visit);
  // An async query has the same operators, and gives its answer as a promise.
  const source = fromAsync(rows, { signal: signal() }) as unknown as Query<unknown>;
  return finish(await Promise.resolve(run(source)));
}
