export { clock } from './clock.js';
export { compareTable } from './compare.js';
export { defineCultureTypes } from './culture.js';
export { StepsError } from './errors.js';
export type { Money } from './numbers.js';
export { scoped, type Scope } from './scoped.js';
export { listFrom, objectFrom, type Table } from './tables.js';
