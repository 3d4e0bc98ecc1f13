import { createType, refuse, requireOrdered, TypesError, type Result, type Type } from './type.js';

const wholeText = /^[+-]?\d{1,40}$/;
const realText = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const specialDoubles = ['NaN', 'Infinity', '-Infinity', '-0'];

function refuseNumber(accepts: string, text: string): Result<never> {
  const hasComma = /^[+-]?[\d.]+,[\d.,]+$/.test(text.trim());
  return refuse(hasComma ? `${accepts}, with no comma (a comma could mark thousands or decimals)` : accepts);
}

function describeRange(min: number | bigint | undefined, max: number | bigint | undefined): string {
  if (min === undefined) return max === undefined ? '' : ` of at most ${max}`;
  return max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
}

function requireWhole(type: string, bits: number, limits: readonly (number | bigint)[]): void {
  for (const limit of limits) {
    const isWhole = typeof limit === 'bigint' || Number.isSafeInteger(limit);
    if (!isWhole || BigInt.asIntN(bits, BigInt(limit)) !== BigInt(limit)) {
      throw new TypesError(
        'invalid-type',
        `types.${type} cannot have the limit ${limit}. Give a whole number that fits ${bits} bits.`,
      );
    }
  }
}

/** A whole number of 32 bits. */
export function int32({
  min = -(2 ** 31),
  max = 2 ** 31 - 1,
}: { min?: number; max?: number } = {}): Type<number> {
  requireWhole('int32', 32, [min, max]);
  requireOrdered('int32', min, max);
  const accepts = `must be a whole number${describeRange(min, max)}`;
  const check = (input: unknown): Result<number> =>
    typeof input === 'number' && Number.isInteger(input) && input >= min && input <= max
      ? { value: input | 0 }
      : refuse(accepts);
  return createType({
    shape: { kind: 'int32', min, max },
    check,
    fromText: (text) => (wholeText.test(text.trim()) ? check(Number(text)) : refuseNumber(accepts, text)),
    jsonSchema: () => ({ type: 'integer', minimum: min, maximum: max }),
  });
}

/** A whole number of 64 bits, as a bigint. In JSON it is a number while that is exact, and text beyond. */
export function int64(
  range: { min?: bigint | number; max?: bigint | number } = {},
): Type<bigint, bigint | number> {
  const limits = [range.min ?? -(2n ** 63n), range.max ?? 2n ** 63n - 1n] as const;
  requireWhole('int64', 64, limits);
  const [min, max] = [BigInt(limits[0]), BigInt(limits[1])];
  requireOrdered('int64', min, max);
  const accepts = `must be a whole number${describeRange(min, max)}`;
  const check = (input: unknown): Result<bigint> => {
    const value = Number.isSafeInteger(input) ? BigInt(input as number) : input;
    return typeof value === 'bigint' && value >= min && value <= max ? { value } : refuse(accepts);
  };
  return createType({
    shape: { kind: 'int64', min, max },
    check,
    toJson: (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : String(value)),
    fromText: (text) =>
      wholeText.test(text.trim()) ? check(BigInt(text.trim())) : refuseNumber(accepts, text),
    jsonSchema: () => ({
      anyOf: [
        { type: 'integer', minimum: Number(min), maximum: Number(max) },
        { type: 'string', pattern: '^-?\\d+$' },
      ],
    }),
  });
}

/** Any JavaScript number. NaN passes only when there is no range. In JSON, NaN, the infinities and -0 are text. */
export function double({ min, max }: { min?: number; max?: number } = {}): Type<number> {
  requireOrdered('double', min ?? -Infinity, max ?? Infinity);
  const accepts = `must be a number${describeRange(min, max)}`;
  const check = (input: unknown): Result<number> =>
    typeof input === 'number' && (min === undefined || input >= min) && (max === undefined || input <= max)
      ? { value: input }
      : refuse(accepts);
  return createType({
    shape: { kind: 'double' },
    check,
    toJson: (value) => (Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : String(value)),
    fromText: (text) =>
      realText.test(text.trim()) || specialDoubles.includes(text.trim())
        ? check(Number(text))
        : refuseNumber(accepts, text),
    jsonSchema: () => ({
      anyOf: [
        {
          type: 'number',
          ...(Number.isFinite(min) && { minimum: min }),
          ...(Number.isFinite(max) && { maximum: max }),
        },
        { enum: specialDoubles.filter((text) => !check(Number(text)).issues) },
      ].filter((choice) => choice.enum?.length !== 0),
    }),
  });
}

function exactDecimal(text: string): string | undefined {
  if (text.length > 100 || !realText.test(text)) return undefined;
  const [number = '', exponent = '0'] = text.replace(/^[+-]/, '').toLowerCase().split('e');
  const [whole = '', fraction = ''] = number.split('.');
  const shift = fraction.length - Number(exponent);
  if (Math.abs(shift) > 28) return undefined;
  const scale = Math.max(shift, 0);
  const units = BigInt(whole + fraction) * 10n ** BigInt(scale - shift);
  if (units >= 2n ** 96n) return undefined;
  const digits = String(units).padStart(scale + 1, '0');
  const sign = text.startsWith('-') && units !== 0n ? '-' : '';
  return sign + (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
}

/**
 * An exact decimal, as text that keeps its scale: `'1.50'` stays `'1.50'`. It holds 96 bits of digits and
 * up to 28 places. More than that is refused, never rounded.
 */
export function decimal(): Type<string, string | number | bigint> {
  const accepts = 'must be a decimal number of up to 28 digits, such as 1.50';
  const check = (input: unknown): Result<string> => {
    if (typeof input !== 'string' && typeof input !== 'number' && typeof input !== 'bigint')
      return refuse(accepts);
    const value = exactDecimal(String(input).trim());
    return value === undefined ? refuseNumber(accepts, String(input)) : { value };
  };
  return createType({
    shape: { kind: 'decimal' },
    check,
    fromText: check,
    jsonSchema: () => ({ anyOf: [{ type: 'string', pattern: '^-?\\d+(\\.\\d+)?$' }, { type: 'number' }] }),
  });
}
