import { types, type Result, type Type } from '@keelson/types';

/** One of the `:int` or `:min(1)` parts of a route's parameter. */
export interface Constraint {
  /** Lets the router tell this route from a sibling, as `{id:int}` from `{name}`. */
  readonly pattern?: string;
  readonly type?: Type;
  /** What is wrong with the value, if anything. */
  readonly check?: (value: unknown) => string | undefined;
  readonly schema?: object;
}

const whole = '[+-]?\\d+';
const real = '[+-]?[\\d.][\\d.eE+-]*';

const typed = new Map<string, Constraint>([
  ['int', { pattern: whole, type: types.int32() }],
  ['long', { pattern: whole, type: types.int64() }],
  ['double', { pattern: real, type: types.double() }],
  ['float', { pattern: real, type: types.double() }],
  ['decimal', { pattern: real, type: types.decimal() }],
  ['bool', { pattern: '[tT][rR][uU][eE]|[fF][aA][lL][sS][eE]', type: types.boolean() }],
  ['guid', { pattern: '[\\da-fA-F-]{32,36}', type: types.guid() }],
  ['datetime', { pattern: '\\d{4}-\\d\\d-\\d\\d.*', type: types.dateTime() }],
  [
    'alpha',
    {
      pattern: '[a-zA-Z]+',
      check: (text) => (/^[a-z]+$/i.test(String(text)) ? undefined : 'must be letters from A to Z'),
    },
  ],
]);

export const constraintNames = [
  ...typed.keys(),
  'min(n)',
  'max(n)',
  'range(n,m)',
  'length(n)',
  'minlength(n)',
  'maxlength(n)',
  'regex(…)',
];

function within(least: number | undefined, most: number | undefined, what: 'size' | 'length'): Constraint {
  const bounds =
    least === most
      ? `${least}`
      : most === undefined
        ? `at least ${least}`
        : least === undefined
          ? `at most ${most}`
          : `from ${least} to ${most}`;
  const [low, high] = what === 'size' ? ['minimum', 'maximum'] : ['minLength', 'maxLength'];
  return {
    schema: { ...(least !== undefined && { [low]: least }), ...(most !== undefined && { [high]: most }) },
    check(value): string | undefined {
      const size = what === 'size' ? Number(String(value).trim() || NaN) : String(value).length;
      if (size >= (least ?? -Infinity) && size <= (most ?? Infinity)) return undefined;
      return what === 'size'
        ? `must be a number ${bounds.replace(/^at/, 'of at')}`
        : `must have ${bounds} characters`;
    },
  };
}

function matching(source: string): Constraint | undefined {
  try {
    const pattern = new RegExp(source, 'i');
    return { check: (text) => (pattern.test(String(text)) ? undefined : `must match ${source}`) };
  } catch {
    return undefined;
  }
}

/** Gives undefined for one that ASP.NET lacks, or that has the wrong arguments. */
export function constraintOf(name: string, argument: string | undefined): Constraint | undefined {
  if (argument === undefined) return typed.get(name);
  if (name === 'regex') return matching(argument);
  const numbers = /^ *-?\d+ *(, *-?\d+ *)?$/.test(argument) ? argument.split(',').map(Number) : [];
  const [first, second] = numbers;
  return new Map([
    ['min 1', within(first, undefined, 'size')],
    ['max 1', within(undefined, first, 'size')],
    ['range 2', within(first, second, 'size')],
    ['minlength 1', within(first, undefined, 'length')],
    ['maxlength 1', within(undefined, first, 'length')],
    ['length 1', within(first, first, 'length')],
    ['length 2', within(first, second, 'length')],
  ]).get(`${name} ${numbers.length}`);
}

export function readConstrained(constraints: readonly Constraint[], text: string): Result<unknown> {
  const result = constraints.find(({ type }) => type)?.type?.fromText(text) ?? { value: text };
  if (result.issues) return result;
  for (const { check } of constraints) {
    const message = check?.(result.value);
    if (message) return { issues: [{ message }] };
  }
  return result;
}
