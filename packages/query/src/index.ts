export { QueryError } from './errors.js';
export type { Grouping, Lookup, OrderedQuery, Query } from './query.js';
export { empty, from, infiniteSequence, range, repeat, sequence } from './sources.js';
export type { Comparer, EqualityComparer, Position, Range } from './types.js';
