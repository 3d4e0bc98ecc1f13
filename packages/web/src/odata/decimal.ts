// In an expression a decimal is a bigint count of 10⁻²⁸, so that it adds and compares exactly.
const places = 28;

export const one = 10n ** BigInt(places);

/** From plain digits with at most 28 places. */
export function decimalOf(text: string): bigint {
  const [whole = '', fraction = ''] = text.split('.');
  return BigInt(whole + fraction.padEnd(places, '0'));
}

/** Through text, which rounds once, so that 0.1 becomes the double that is written 0.1. */
export function toDouble(decimal: bigint): number {
  return Number(`${decimal}e-${places}`);
}

/** A half goes away from zero. */
export function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const doubled = (dividend * 2n) / divisor;
  return (doubled + (doubled < 0n ? -1n : 1n)) / 2n;
}

export function floor(decimal: bigint): bigint {
  return decimal - (((decimal % one) + one) % one);
}
