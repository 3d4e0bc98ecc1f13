import { refuse } from '../arguments.js';
import { AsyncQuery } from './query.js';
import { opener, type AsyncSource } from './source.js';

export { QueryError } from '../errors.js';
export type { AsyncOrderedQuery, AsyncQuery } from './query.js';
export type { AsyncSource } from './source.js';

/**
 * Starts a query over an async iterable, a Node or web stream, an iterable, or a function that makes one for each run.
 * When `signal` aborts, the query rejects at once with its reason, and its sources are closed.
 *
 * @example
 * await fromAsync(file.readLines(), { signal }).where((line) => line.includes('ERROR')).take(10).toArray();
 */
export function fromAsync<Item>(
  source: AsyncSource<Item>,
  options: { readonly signal?: AbortSignal | undefined } = {},
): AsyncQuery<Item> {
  const { signal } = options;
  if ('aborted' in options || (signal !== undefined && typeof signal?.throwIfAborted !== 'function'))
    throw refuse('fromAsync', '{ signal } with an AbortSignal', signal ?? options);
  return new AsyncQuery({ open: opener('fromAsync', source), signal });
}
