// What an app declares, typed against its rows.
import type { Type } from '@keelson/types';
import type { FastifyRequest } from 'fastify';
import type { Access } from '../user.js';

export type Rows<Row> = Iterable<Row> | AsyncIterable<Row>;
type Source<Row> = Rows<Row> | ((request: FastifyRequest) => Rows<Row> | PromiseLike<Rows<Row>>);

export function isRows(value: unknown): boolean {
  return (
    typeof value === 'object' && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value)
  );
}

/** `get` alone decides which rows are related: they are not looked up in the other set. */
export type Navigation<Row> =
  | { readonly one: string; get(row: Row, request: FastifyRequest): object | null | undefined }
  | { readonly many: string; get(row: Row, request: FastifyRequest): Iterable<object> | null | undefined };

type InputOf<Declared> = Declared extends Type<infer Value, infer Input> ? Value | Input : never;

/** A missing value reads as null. */
type Loosened<Value> = Value extends null
  ? null | undefined
  : Value extends Date | URL | Uint8Array
    ? Value
    : Value extends readonly (infer Item)[]
      ? readonly Loosened<Item>[]
      : Value extends object
        ? { [Name in keyof Value as null extends Value[Name] ? never : Name]: Loosened<Value[Name]> } & {
            [Name in keyof Value]?: Loosened<Value[Name]>;
          }
        : Value;

/** Where the rows come from a function, TypeScript first tries this before it knows their type. */
type Fitting<Row, Properties> = [keyof Row] extends [never]
  ? unknown
  : {
      readonly [Name in keyof Properties]: Name extends keyof Row
        ? [Row[Name]] extends [Loosened<InputOf<Properties[Name]>>]
          ? unknown
          : { readonly 'must be a type that takes': Row[Name] }
        : { readonly 'must be a property of': Row };
    };

export interface EntitySet<Row = unknown, Navigations = unknown> extends Access {
  readonly rows: Source<Row>;
  readonly key: string | readonly string[];
  readonly properties: Readonly<Record<string, Type>>;
  readonly navigations?: Navigations;
  /** What `$metadata` calls one row. Unless set, the set's own name. */
  readonly typeName?: string;
}

type RowOf<Set> = Set extends EntitySet<infer Row> ? Row : never;
type LeadingInto<Sets> = {
  [Name in keyof Sets]:
    | { readonly one: Name; get(...row: never): RowOf<Sets[Name]> | null | undefined }
    | { readonly many: Name; get(...row: never): Iterable<RowOf<Sets[Name]>> | null | undefined };
}[keyof Sets];

/** Each navigation names one of the sets, and gives that set's kind of row. */
export type Linked<Sets> = {
  readonly [Name in keyof Sets]: { readonly navigations?: Readonly<Record<string, LeadingInto<Sets>>> };
};

/**
 * Declares what callers may see of some rows. A function is called for each request that starts at this set.
 *
 * @example
 * entitySet(customers, {
 *   key: 'id',
 *   properties: { id: types.int32(), name: types.string() },
 *   navigations: { orders: { many: 'Orders', get: (customer) => customer.orders } },
 * });
 */
export function entitySet<
  Row extends object,
  Properties extends Readonly<Record<string, Type>>,
  const Navigations extends Readonly<Record<string, Navigation<Row>>> = Record<never, never>,
>(
  rows: Source<Row>,
  declaration: Pick<EntitySet, 'roles' | 'anonymous' | 'typeName'> & {
    readonly key: NoInfer<(keyof Properties & string) | readonly (keyof Properties & string)[]>;
    readonly properties: Properties & NoInfer<Fitting<Row, Properties>>;
    readonly navigations?: Navigations & Readonly<Record<string, Navigation<NoInfer<Row>>>>;
  },
): EntitySet<Row, Navigations> {
  return { ...declaration, rows };
}
