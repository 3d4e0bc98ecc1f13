import { createType, refuse, requireOrdered, type Result, type Type } from './type.js';

/** Text, kept exactly. Lengths count UTF-16 code units, as `String.length` does. */
export function string(
  options: { minLength?: number; maxLength?: number; pattern?: RegExp } = {},
): Type<string> {
  const { minLength = 0, maxLength = Infinity, pattern } = options;
  requireOrdered('string', minLength, maxLength);
  const rules = [
    minLength > 0 && `a length of at least ${minLength}`,
    maxLength < Infinity && `a length of at most ${maxLength}`,
    pattern && `the form ${String(pattern)}`,
  ].filter(Boolean);
  const accepts = rules.length === 0 ? 'must be text' : `must be text with ${rules.join(' and ')}`;
  // `search` ignores lastIndex, which makes `test` alternate on a global pattern.
  const check = (input: unknown): Result<string> =>
    typeof input === 'string' &&
    input.length >= minLength &&
    input.length <= maxLength &&
    (!pattern || input.search(pattern) >= 0)
      ? { value: input }
      : refuse(accepts);
  return createType({
    shape: { kind: 'string' },
    check,
    fromText: check,
    jsonSchema: () => ({
      type: 'string',
      ...(minLength > 0 && { minLength }),
      ...(maxLength < Infinity && { maxLength }),
      ...(pattern && !/[ims]/.test(pattern.flags) && { pattern: pattern.source }),
    }),
  });
}

const booleanWords = new Map([
  ['true', true],
  ['false', false],
  ['1', true],
  ['0', false],
]);

/** As text: `true`, `false` in any letter case, `1` or `0`. */
export function boolean(): Type<boolean> {
  const check = (input: unknown): Result<boolean> =>
    typeof input === 'boolean' ? { value: input } : refuse('must be true or false');
  return createType({
    shape: { kind: 'boolean' },
    check,
    fromText: (text) => check(booleanWords.get(text.trim().toLowerCase())),
    jsonSchema: () => ({ type: 'boolean' }),
  });
}

const guidText = /^([\da-f]{8})(-?)([\da-f]{4})\2([\da-f]{4})\2([\da-f]{4})\2([\da-f]{12})$/;

/** A GUID (UUID), held in lower case with hyphens. Capitals, brackets and 32 bare digits are accepted. */
export function guid(): Type<string> {
  const check = (input: unknown): Result<string> => {
    const text =
      typeof input === 'string'
        ? input
            .trim()
            .toLowerCase()
            .replace(/^\{(.*)\}$|^\((.*)\)$/, '$1$2')
        : '';
    return guidText.test(text)
      ? { value: text.replace(guidText, '$1-$3-$4-$5-$6') }
      : refuse('must be a GUID such as 0f8fad5b-d9cb-469f-a165-70867728950e');
  };
  return createType({
    shape: { kind: 'guid' },
    check,
    fromText: check,
    jsonSchema: () => ({ type: 'string', format: 'uuid' }),
  });
}

/** A URL, held as the text that was given. It must be absolute unless `allowRelative` is set. */
export function url({ allowRelative = false }: { allowRelative?: boolean } = {}): Type<string, string | URL> {
  const base = allowRelative ? 'http://localhost/' : undefined;
  const check = (input: unknown): Result<string> => {
    const text = input instanceof URL ? input.href : input;
    return typeof text === 'string' && text.trim() !== '' && URL.canParse(text, base)
      ? { value: text }
      : refuse(`must be ${allowRelative ? 'a' : 'an absolute'} URL such as https://example.com/`);
  };
  return createType({
    shape: { kind: 'url' },
    check,
    fromText: check,
    jsonSchema: () => ({ type: 'string', format: allowRelative ? 'uri-reference' : 'uri' }),
  });
}

/** A Uint8Array. In JSON and text it is base64. */
export function bytes(): Type<Uint8Array> {
  return createType({
    shape: { kind: 'bytes' },
    check: (input) =>
      input instanceof Uint8Array
        ? { value: new Uint8Array(input) }
        : refuse('must be bytes (a Uint8Array in code, base64 in a file)'),
    toJson: (value) => Buffer.from(value).toString('base64'),
    fromText: (text) => {
      const compact = text.replace(/\s/g, '');
      return compact.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(compact)
        ? { value: new Uint8Array(Buffer.from(compact, 'base64')) }
        : refuse('must be base64 such as AQID');
    },
    jsonSchema: () => ({ type: 'string', contentEncoding: 'base64' }),
  });
}
