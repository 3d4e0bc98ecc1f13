// How each of Keelson's single-valued types looks in OData.
import type { Shape } from '@keelson/types';
import { decimalOf } from './decimal.js';
import { momentOf, ticksOf } from './time.js';

/** The types of an expression, with the words that messages use for them. */
export const kindNames = {
  null: 'null',
  boolean: 'true or false',
  string: 'text',
  guid: 'a GUID',
  binary: 'bytes',
  integer: 'a whole number',
  decimal: 'a decimal',
  double: 'a double',
  dateTime: 'a date',
  duration: 'a duration',
  structure: 'an object',
} as const;

export type Kind = keyof typeof kindNames;

export interface Scalar {
  readonly form: 'scalar';
  readonly typeName: string;
  readonly kind: Kind;
  /** Attributes in `$metadata`, without which a client would assume whole numbers and seconds. */
  readonly facets?: Readonly<Record<string, string>>;
  /** The steps that reading one costs, where that is more than one. */
  readonly cost?: number;
  /** The value as expressions hold it. */
  operand(value: unknown): unknown;
  /** The value as `$value` gives it. */
  text(value: unknown): string;
}

function scalar(name: string, kind: Kind, own: Partial<Scalar> = {}): Scalar {
  return { form: 'scalar', typeName: `Edm.${name}`, kind, operand: (value) => value, text: String, ...own };
}

// The standard asks for base64url, but Microsoft's reader refuses that.
const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
const fineTime = { facets: { Precision: '7' }, cost: 8 };

export const scalars = {
  string: scalar('String', 'string'),
  url: scalar('String', 'string', { cost: 4 }),
  enumeration: scalar('String', 'string', { operand: String, cost: 4 }),
  boolean: scalar('Boolean', 'boolean'),
  guid: scalar('Guid', 'guid', { cost: 4 }),
  bytes: scalar('Binary', 'binary', { operand: base64, text: base64, cost: 8 }),
  int32: scalar('Int32', 'integer'),
  int64: scalar('Int64', 'integer'),
  decimal: scalar('Decimal', 'decimal', { operand: decimalOf, facets: { Scale: 'variable' }, cost: 6 }),
  double: scalar('Double', 'double', { text: (value) => String(value).replace('Infinity', 'INF') }),
  duration: scalar('Duration', 'duration', { ...fineTime, operand: ticksOf }),
  dateTime: scalar('DateTimeOffset', 'dateTime', {
    ...fineTime,
    operand: momentOf,
    text: (value: string) => (/(Z|[+-]\d\d:\d\d)$/.test(value) ? value : `${value}Z`),
  }),
} satisfies Partial<Record<Shape['kind'], Scalar>>;

/** Int64 and Decimal, whose digits a JavaScript caller would lose as JSON numbers. */
export function isLong(type: Scalar): boolean {
  return type === scalars.int64 || type === scalars.decimal;
}
