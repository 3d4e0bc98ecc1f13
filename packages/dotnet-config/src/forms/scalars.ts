import type { Json, Shape } from '@keelson/types';
import { asText, textForm, type Form } from './form.js';

export const stringForm: Form = {
  rule: 'must be text',
  read: ({ text }) => text,
  write: (json) => asText(json as string),
};

export const booleanForm = textForm<boolean>(
  'must be True or False',
  (text) => (/^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined),
  (value) => (value ? 'True' : 'False'),
);

/** Hex digits are the number's bits, so 0xFFFFFFFF is -1 in 32 bits. */
export function readInteger(text: string, bits = 32): bigint | undefined {
  const hex = /^(?:0x|#|&h)([\da-f]{1,32})$/i.exec(text)?.[1];
  if (hex === undefined) return /^[+-]?\d{1,40}$/.test(text) ? BigInt(text) : undefined;
  const value = BigInt(`0x${hex}`);
  return value < 2n ** BigInt(bits) ? BigInt.asIntN(bits, value) : undefined;
}

export function integerForm({ kind, min }: Extract<Shape, { min: unknown }>): Form {
  const bits = kind === 'int64' ? 64 : min === -128 ? 8 : min === -32768 ? 16 : 32;
  return textForm('must be a whole number with no separators, such as 1000 or 0x1F', (text) => {
    if (/^\d{1,15}$/.test(text)) return Number(text);
    const value = readInteger(text, bits);
    return value === undefined
      ? undefined
      : Number.isSafeInteger(Number(value))
        ? Number(value)
        : String(value);
  });
}

export const doubleForm = textForm<number | string>(
  'must be a number',
  (text) => text.replace(/^\+?(-?)infinity$/i, '$1Infinity').replace(/^nan$/i, 'NaN'),
  (value) => String(value).replace('e', 'E'),
);

export function enumerationForm({ members, flags }: Extract<Shape, { kind: 'enumeration' }>): Form {
  const entries = Object.entries(members);
  const numberOf = (part: string | number): bigint | undefined => {
    const text = String(part).trim();
    const member =
      entries.find(([name]) => name === text) ??
      entries.find(([name]) => name.toLowerCase() === text.toLowerCase());
    return member ? BigInt(member[1]) : /^[+-]?\d{1,15}$/.test(text) ? BigInt(text) : undefined;
  };
  const combine = (parts: readonly (string | number)[]): number | undefined => {
    const numbers = parts.map(numberOf);
    return numbers.every((each) => each !== undefined)
      ? Number(numbers.reduce((all, each) => all | each, 0n))
      : undefined;
  };
  return textForm<Json>(
    `must be ${flags ? 'names, with commas between, from' : 'one of'} ${Object.keys(members).join(', ')}`,
    (text) => (Object.hasOwn(members, text) ? text : combine(text.split(','))),
    (value) => {
      const parts = [value].flat() as (string | number)[];
      if (parts.length === 0) return entries.find(([, number]) => number === 0)?.[0] ?? '0';
      return parts.every((part) => typeof part === 'string') ? parts.join(', ') : String(combine(parts));
    },
  );
}
