import { array, dictionary, nullable, record } from './collections.js';
import { enumeration } from './enumeration.js';
import { decimal, double, int32, int64 } from './numbers.js';
import { boolean, bytes, guid, string, url } from './scalars.js';
import { dateTime, duration } from './time.js';

export const types = Object.freeze({
  string,
  boolean,
  int32,
  int64,
  double,
  decimal,
  dateTime,
  duration,
  guid,
  url,
  bytes,
  enumeration,
  array,
  dictionary,
  record,
  nullable,
});

export { asType } from './foreign.js';
export { toMilliseconds } from './time.js';
export { TypesError } from './type.js';
export type { Issue, Json, Result, Shape, Type } from './type.js';
export type { StandardSchemaV1 } from '@standard-schema/spec';
