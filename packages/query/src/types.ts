/** A function as for `Array.sort`, or an object with one, such as an `Intl.Collator`. */
export type Comparer<Key> = Compares<Key>['compare'] | Compares<NonNullable<Key>>;

/** A method, so that a query of a narrow type can still stand for one of a wider. */
interface Compares<Key> {
  compare(a: Key, b: Key): number;
}

/**
 * Keys that are equal must have the same hash, which may be any key itself.
 *
 * @example
 * const anyCase = { equals: (a, b) => a.toLowerCase() === b.toLowerCase(), hash: (a) => a.toLowerCase() };
 */
export interface EqualityComparer<Key> {
  equals(a: Key, b: Key): boolean;
  hash(key: Key): unknown;
}

/** An index, or C#'s `^n`: `{ fromEnd: 1 }` is the last element. */
export type Position = number | { readonly fromEnd: number };

/** C#'s `start..end`, which leaves out `end`. */
export interface Range {
  readonly start?: Position;
  readonly end?: Position;
}

export type Numeric = number | null | undefined;

/** An average of nothing but nulls is null. */
export type Average<Value> = [Value] extends [number] ? number : number | null;

interface TypeNames {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  symbol: symbol;
  function: (...args: never[]) => unknown;
  object: object;
}

/** A class, or what `typeof` gives. */
export type RuntimeType = keyof TypeNames | (abstract new (...args: never[]) => unknown);

export type InstanceOf<Item, Type extends RuntimeType> = Narrowed<
  Item,
  Type extends keyof TypeNames
    ? TypeNames[Type]
    : Type extends abstract new (...args: never[]) => infer Made
      ? Unboxed<Type, Made>
      : never
>;

type Unboxed<Type, Made> = Type extends StringConstructor
  ? string
  : Type extends NumberConstructor
    ? number
    : Type extends BooleanConstructor
      ? boolean
      : Made;

type Narrowed<Item, To> = Item extends To ? Item : To extends Item ? To : never;

/** A default value must not be mistaken for a predicate. */
export type NotFunction<Value> = Value extends (...args: never[]) => unknown ? never : Value;
