import { types } from '@keelson/types';
import { Mismatch } from '../data/codec.js';
import { isText, scalarFrom, textIn, type Dialect } from './dialect.js';

const [int64, double, bytes] = [types.int64(), types.double(), types.bytes()];

/** The JSON that each type has everywhere else in Keelson. */
export const plainJson: Dialect = {
  nameOf: ({ key }) => key,
  typeMember: '$type',
  typeMark: ({ name }) => name,
  marksAll: true,
  entryNames: ({ isMap }) => (isMap ? ['key', 'value'] : undefined),
  quote: (text) => JSON.stringify(text),
  readScalar(codec, json) {
    const { form } = codec;
    if (isText(codec) && typeof json !== 'string') throw new Mismatch('must be text');
    const isFlags = form.kind === 'enumeration' && form.flags && Array.isArray(json);
    return scalarFrom(codec, isFlags ? json.map(textIn).join() : textIn(json));
  },
  writeScalar(_codec, value) {
    if (typeof value === 'bigint') return JSON.stringify(int64.toJson(value));
    if (typeof value === 'number') return JSON.stringify(double.toJson(value));
    return JSON.stringify(value instanceof Uint8Array ? bytes.toJson(value) : value);
  },
  schemaOf: ({ type }) => type.jsonSchema(),
};
