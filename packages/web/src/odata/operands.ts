// Typed parts of an expression: their promotion, comparison and logic, with OData's rules for null.
import { one, toDouble } from './decimal.js';
import type { Kind } from './scalars.js';
import type { Moment } from './time.js';

/** The row, followed by the item of each `any` or `all` that is under way. */
export type Scope = unknown[];

export interface Operand {
  readonly kind: Kind;
  readonly isConstant?: boolean;
  readonly evaluate: (scope: Scope) => unknown;
}

export function constant(kind: Kind, value: unknown): Operand {
  return { kind, isConstant: true, evaluate: () => value };
}

function mapped({ evaluate, isConstant }: Operand, kind: Kind, map: (value: never) => unknown): Operand {
  const result = (scope: Scope): unknown => {
    const value = evaluate(scope);
    return value === null ? null : map(value as never);
  };
  return isConstant ? constant(kind, result([])) : { kind, evaluate: result };
}

const widening: readonly Kind[] = ['integer', 'decimal', 'double'];

export function fits(kind: Kind, wanted: Kind): boolean {
  const rank = widening.indexOf(kind);
  return kind === wanted || kind === 'null' || (rank >= 0 && rank < widening.indexOf(wanted));
}

/** The operand must fit the kind. */
export function promoted(operand: Operand, kind: Kind): Operand {
  if (operand.kind === kind) return operand;
  if (kind === 'decimal') return mapped(operand, kind, (value: number | bigint) => BigInt(value) * one);
  return mapped(operand, kind, operand.kind === 'decimal' ? toDouble : Number);
}

/** Gives values that JavaScript's own operators put in order. */
export function comparable(operand: Operand, kind = operand.kind): Operand {
  return kind === 'dateTime' ? mapped(operand, kind, ({ ticks }: Moment) => ticks) : promoted(operand, kind);
}

/** Undefined if they cannot be compared. An object compares only with null. */
export function commonKind(operands: readonly Operand[]): Kind | undefined {
  const kinds = [...new Set(operands.map(({ kind }) => kind))];
  if (operands.filter(({ kind }) => kind === 'structure').length > 1) return undefined;
  return kinds.find((wanted) => kinds.every((kind) => fits(kind, wanted)));
}

type Ordered = number | bigint | string | boolean | null;

// Loose equality is exact between a number and a bigint, the only two types that meet here.
const equal = (a: Ordered, b: Ordered): boolean => a == b;
const less = (a: Ordered, b: Ordered): boolean => a !== null && b !== null && a < b;

export const comparisons = new Map<string, (a: Ordered, b: Ordered) => boolean>([
  ['eq', equal],
  ['in', equal],
  ['ne', (a, b) => !equal(a, b)],
  ['lt', less],
  ['gt', (a, b) => less(b, a)],
  ['le', (a, b) => less(a, b) || equal(a, b)],
  ['ge', (a, b) => less(b, a) || equal(a, b)],
]);

/** Whether the first operand compares so with any of the others. */
export function comparison(name: string, operands: readonly Operand[], kind: Kind): Operand {
  const holds = comparisons.get(name) as (a: unknown, b: unknown) => boolean;
  const [left, ...others] = operands.map((operand) => comparable(operand, kind).evaluate);
  const evaluate = (scope: Scope): boolean => {
    const value = left?.(scope);
    for (const other of others) if (holds(value, other(scope))) return true;
    return false;
  };
  return { kind: 'boolean', evaluate };
}

/** Null stands for unknown: `null or true` is true, `null and false` is false, and the rest with a null are null. */
export function logic(name: 'and' | 'or', operands: readonly Operand[]): Operand {
  const decisive = name === 'or';
  const evaluate = (scope: Scope): boolean | null => {
    let isUnknown = false;
    for (const operand of operands) {
      const value = operand.evaluate(scope);
      if (value === decisive) return decisive;
      isUnknown ||= value === null;
    }
    return isUnknown ? null : !decisive;
  };
  return { kind: 'boolean', evaluate };
}
