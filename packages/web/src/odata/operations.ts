// The arithmetic and the functions of an expression. None of them is given a null.
import { floor, one, roundedQuotient } from './decimal.js';
import type { Kind } from './scalars.js';
import { clockOf, shifted, ticksIntoSecond, ticksPerSecond, type Moment } from './time.js';

/** What is wrong with an operation's values. */
export class Fault {
  constructor(readonly message: string) {}
}

export type Overload = readonly [takes: readonly Kind[], gives: Kind, apply: (...values: never[]) => unknown];
type Whole = number | bigint;
type Exact = (a: bigint, b: bigint) => bigint | Fault;

const outOfRange = new Fault('The result is out of range. Use smaller values.');
const byZero = new Fault('This divides by zero. Test the divisor first, as in x ne 0 and 1 div x gt 0.');

function dividing(divide: Exact): Exact {
  return (a, b) => (b === 0n ? byZero : divide(a, b));
}

/** The bound is far beyond any declared type. Without one, a few multiplications make numbers that take seconds. */
function exact(kind: 'integer' | 'decimal', apply: Exact): Overload {
  const most = 10n ** 60n * (kind === 'decimal' ? one : 1n);
  const least = -most;
  const bounded = (a: Whole, b: Whole): unknown => {
    const result = apply(BigInt(a), BigInt(b));
    return typeof result === 'bigint' && (result > most || result < least) ? outOfRange : result;
  };
  return [[kind, kind], kind, bounded];
}

function numeric(double: (a: number, b: number) => number, whole: Exact, decimal = whole): Overload[] {
  return [exact('integer', whole), exact('decimal', decimal), [['double', 'double'], 'double', double]];
}

const division = numeric(
  (a, b) => a / b,
  dividing((a, b) => a / b),
  dividing((a, b) => roundedQuotient(a * one, b)),
);

export const arithmetic = new Map<string, readonly Overload[]>(
  Object.entries({
    add: [
      ...numeric(
        (a, b) => a + b,
        (a, b) => a + b,
      ),
      [['dateTime', 'duration'], 'dateTime', (a: Moment, b: bigint) => shifted(a, b) ?? outOfRange],
      [['duration', 'duration'], 'duration', (a: bigint, b: bigint) => a + b],
    ],
    sub: [
      ...numeric(
        (a, b) => a - b,
        (a, b) => a - b,
      ),
      [['dateTime', 'duration'], 'dateTime', (a: Moment, b: bigint) => shifted(a, -b) ?? outOfRange],
      [['dateTime', 'dateTime'], 'duration', (a: Moment, b: Moment) => a.ticks - b.ticks],
      [['duration', 'duration'], 'duration', (a: bigint, b: bigint) => a - b],
    ],
    mul: numeric(
      (a, b) => a * b,
      (a, b) => a * b,
      (a, b) => roundedQuotient(a * b, one),
    ),
    div: division,
    divby: division.slice(1),
    mod: numeric(
      (a, b) => a % b,
      dividing((a, b) => a % b),
    ),
    '-': (['integer', 'decimal', 'double', 'duration'] as const).map((kind): Overload => [
      [kind],
      kind,
      (value: Whole) => -value,
    ]),
    not: [[['boolean'], 'boolean', (value: boolean) => !value]],
  } satisfies Record<string, Overload[]>),
);

function ofText(gives: Kind, apply: (text: string) => unknown): Overload[] {
  return [[['string'], gives, apply]];
}

function ofTexts(gives: Kind, apply: (text: string, other: string) => unknown): Overload[] {
  return [[['string', 'string'], gives, apply]];
}

function ofClock(part: (clock: Date) => number): Overload[] {
  return [[['dateTime'], 'integer', (moment: Moment) => part(clockOf(moment))]];
}

function rounding(decimal: (value: bigint) => bigint, double: (value: number) => number): Overload[] {
  return [
    [['decimal'], 'decimal', decimal],
    [['double'], 'double', double],
  ];
}

function substring(text: string, start: Whole, length: Whole = Infinity): string {
  const first = Math.max(0, Number(start));
  return text.slice(first, first + Math.max(0, Number(length)));
}

const utc = (milliseconds: number): Moment => ({ ticks: BigInt(milliseconds) * 10_000n, offset: 0 });
const inSeconds = (ticks: bigint): bigint => (ticks * one) / ticksPerSecond;

export const functions = new Map<string, readonly Overload[]>(
  Object.entries({
    contains: ofTexts('boolean', (text, part) => text.includes(part)),
    startswith: ofTexts('boolean', (text, part) => text.startsWith(part)),
    endswith: ofTexts('boolean', (text, part) => text.endsWith(part)),
    indexof: ofTexts('integer', (text, part) => text.indexOf(part)),
    concat: ofTexts('string', (text, more) => text + more),
    length: ofText('integer', (text) => text.length),
    tolower: ofText('string', (text) => text.toLowerCase()),
    toupper: ofText('string', (text) => text.toUpperCase()),
    trim: ofText('string', (text) => text.trim()),
    substring: [
      [['string', 'integer'], 'string', substring],
      [['string', 'integer', 'integer'], 'string', substring],
    ],
    year: ofClock((clock) => clock.getUTCFullYear()),
    month: ofClock((clock) => clock.getUTCMonth() + 1),
    day: ofClock((clock) => clock.getUTCDate()),
    hour: ofClock((clock) => clock.getUTCHours()),
    minute: ofClock((clock) => clock.getUTCMinutes()),
    second: ofClock((clock) => clock.getUTCSeconds()),
    fractionalseconds: [[['dateTime'], 'decimal', (moment: Moment) => inSeconds(ticksIntoSecond(moment))]],
    totaloffsetminutes: [[['dateTime'], 'integer', (moment: Moment) => moment.offset]],
    totalseconds: [[['duration'], 'decimal', inSeconds]],
    date: [[['dateTime'], 'dateTime', (moment: Moment) => utc(clockOf(moment).setUTCHours(0, 0, 0))]],
    now: [[[], 'dateTime', () => utc(Date.now())]],
    round: rounding(
      (value) => roundedQuotient(value, one) * one,
      (value) => Math.sign(value) * Math.round(Math.abs(value)),
    ),
    floor: rounding(floor, Math.floor),
    ceiling: rounding((value) => -floor(-value), Math.ceil),
  } satisfies Record<string, Overload[]>),
);
