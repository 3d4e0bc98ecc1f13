import type { SourceText } from '@keelson/files';

// JSON with comments and trailing commas. Unlike JSON.parse it keeps places, repeated keys and exact digits.

interface Span {
  readonly start: number;
  readonly end: number;
}

export interface JsonMember {
  readonly key: string;
  readonly start: number;
  readonly value: JsonNode;
  /** Where the comma after it is, if it has one. */
  readonly comma: number | undefined;
}

export interface JsonObject extends Span {
  readonly kind: 'object';
  readonly members: readonly JsonMember[];
}

export type JsonNode =
  | JsonObject
  | (Span & { readonly kind: 'array'; readonly items: readonly JsonNode[] })
  | (Span & { readonly kind: 'number'; readonly digits: string })
  | (Span & { readonly kind: 'literal'; readonly value: string | boolean | null });

const restOfLine = /[^\r\n]*/y;
const number = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const word = /[\w.+-]*/y;
// eslint-disable-next-line no-control-regex -- JSON forbids these characters within text
const plainText = /[^"\\\x00-\x1f]*/y;
const escape = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const unfinishedEscape = /\\(?:u[\da-fA-F]{0,3})?$/y;
const literals = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export function parseJsonObject(source: SourceText): JsonObject {
  const { text } = source;
  let position = 0;

  const pass = (pattern: RegExp): boolean => {
    pattern.lastIndex = position;
    const matches = pattern.test(text);
    if (matches) position = pattern.lastIndex;
    return matches;
  };

  const skipBlanks = (): void => {
    for (let code = text.charCodeAt(position); code === 32 || code === 10 || code === 9 || code === 13;)
      code = text.charCodeAt(++position);
  };

  const skipBlanksAndComments = (): void => {
    for (skipBlanks(); text[position] === '/'; skipBlanks()) {
      if (text[position + 1] === '/') pass(restOfLine);
      else if (text[position + 1] !== '*')
        throw source.mistake(
          position + Number(position + 1 === text.length),
          'a comment starts with // or /*',
        );
      else {
        const end = text.indexOf('*/', position + 2);
        if (end < 0)
          throw source.mistake(
            text.trimEnd().endsWith('}') ? position : text.length,
            'a comment is not closed',
            'End it with */.',
          );
        position = end + 2;
      }
    }
  };

  const readText = (): string => {
    const start = position++;
    let hasEscapes = false;
    for (pass(plainText); text[position] !== '"'; pass(plainText)) {
      if (text[position] !== '\\') {
        throw source.mistake(
          position,
          'quoted text is not closed',
          'End it with a quote, and write a line break as \\n and a tab as \\t.',
        );
      }
      if (!pass(escape)) {
        pass(unfinishedEscape);
        throw source.mistake(position, 'a backslash starts no known escape', 'Write a backslash as \\\\.');
      }
      hasEscapes = true;
    }
    position++;
    return hasEscapes
      ? (JSON.parse(text.slice(start, position)) as string)
      : text.slice(start + 1, position - 1);
  };

  /** Reads the items up to `closer`. Each gets a function that passes its comma and says where that was. */
  const readList = (closer: string, readItem: (passComma: () => number | undefined) => void): void => {
    const passComma = (): number | undefined => {
      skipBlanksAndComments();
      if (text[position] === ',') return position++;
      if (text[position] !== closer) {
        // A file that ends in an unindented brace is whole, and has lost one further up.
        const lastBrace =
          position === text.length && text.trimEnd().endsWith('\n}') ? text.lastIndexOf('}') : position;
        throw source.mistake(lastBrace, `a comma or ${closer} is missing`);
      }
      return undefined;
    };
    position++;
    for (skipBlanksAndComments(); text[position] !== closer; skipBlanksAndComments()) readItem(passComma);
    position++;
  };

  const readObject = (depth: number): JsonObject => {
    const start = position;
    const members: JsonMember[] = [];
    readList('}', (passComma) => {
      const keyStart = position;
      if (text[position] !== '"') {
        throw /\d/.test(text.charAt(position)) && members.at(-1)?.value.kind === 'number'
          ? source.mistake(
              position - 1,
              'a number has a comma, which could mark thousands or decimals',
              'Write it as 1000 or 1.5.',
            )
          : source.mistake(position, 'a key in straight double quotes, or }, is missing');
      }
      const key = readText();
      skipBlanksAndComments();
      if (text[position] !== ':') throw source.mistake(position, 'a colon is missing after the key');
      position++;
      skipBlanksAndComments();
      members.push({ key, start: keyStart, value: readValue(depth + 1), comma: passComma() });
    });
    return { kind: 'object', start, end: position, members };
  };

  const readValue = (depth: number): JsonNode => {
    const start = position;
    source.countPart(start, depth);
    if (text[start] === '{') return readObject(depth);
    if (text[start] === '"') return { kind: 'literal', start, value: readText(), end: position };
    if (text[start] === '[') {
      const items: JsonNode[] = [];
      readList(']', (passComma) => void (items.push(readValue(depth + 1)), passComma()));
      return { kind: 'array', start, end: position, items };
    }
    const numberEnd = pass(number) ? position : -1;
    pass(word);
    const spelling = text.slice(start, position);
    if (position === numberEnd) return { kind: 'number', start, end: position, digits: spelling };
    const value = literals.get(spelling.toLowerCase());
    if (value !== undefined) return { kind: 'literal', start, end: position, value };
    const remedy = 'Write text in straight double quotes, a number, true, false or null.';
    throw source.mistake(
      position === text.length ? position : start,
      'a value is missing or is not JSON',
      remedy,
    );
  };

  skipBlanksAndComments();
  if (text[position] !== '{')
    throw source.mistake(position, 'the file is not a JSON object', 'Write it as { "name": value }.');
  const root = readObject(1);
  skipBlanksAndComments();
  if (position < text.length) throw source.mistake(position, 'there is more after the closing }');
  return root;
}

/** When a number is given as its digits: never, if JavaScript might round it, or if it would even respell it. */
type Digits = 'plain' | 'unrounded' | 'exact';

function numberOf(digits: string, keep: Digits): number | string {
  const isAtRisk =
    keep === 'exact' ||
    (keep === 'unrounded' && digits.replace(/e.*|\D/gi, '').replace(/^0+/, '').length > 15);
  return isAtRisk && String(Number(digits)) !== digits ? digits : Number(digits);
}

export function valueOfNode(node: JsonNode, keep: Digits): unknown {
  switch (node.kind) {
    case 'literal':
      return node.value;
    case 'number':
      return numberOf(node.digits, keep);
    case 'array':
      return node.items.map((item) => valueOfNode(item, keep));
    case 'object':
      return Object.fromEntries(node.members.map(({ key, value }) => [key, valueOfNode(value, keep)]));
  }
}
