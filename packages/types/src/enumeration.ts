import { createType, isPlainObject, refuse, TypesError, type Result, type Type } from './type.js';

type Members<Name extends string> = readonly Name[] | Readonly<Record<Name, number>>;

interface Options {
  /** The value is a list of names, each standing for its bits. */
  readonly flags?: boolean;
  /** A number that has no name is a value too. */
  readonly allowNumbers?: boolean;
}

type Member<Name, Chosen> = Chosen extends { readonly allowNumbers: true } ? Name | number : Name;
type Value<Name, Chosen> = Chosen extends { readonly flags: true }
  ? Member<Name, Chosen>[]
  : Member<Name, Chosen>;
type Entry = readonly [name: string, number: number];

/**
 * One of a set of names. A list is numbered from 0 (1, 2, 4… for flags); an object gives its own numbers.
 * Stored text may use any letter case.
 *
 * @example
 * enumeration(['light', 'dark']);                      // 'light' | 'dark'
 * enumeration({ read: 1, write: 2 }, { flags: true }); // ('read' | 'write')[]
 */
export function enumeration<const Name extends string, const Chosen extends Options = Options>(
  members: Members<Name>,
  options?: Chosen,
): Type<Value<Name, Chosen>> {
  const { flags = false, allowNumbers = false }: Options = options ?? {};
  const entries = entriesOf(members, flags);
  const numbers = new Map(entries);
  const names = [...numbers.keys()];
  const accepts = `must be ${flags ? 'a list drawn from' : 'one of'} ${names.join(', ')}${allowNumbers ? ' or a whole number' : ''}`;

  const isMember = (input: unknown): input is string | number =>
    typeof input === 'string' ? numbers.has(input) : Number.isSafeInteger(input);
  const accept = (value: unknown): Result<unknown> =>
    allowNumbers || [value].flat().every((part) => typeof part === 'string') ? { value } : refuse(accepts);

  const check = (input: unknown): Result<unknown> => {
    if (!flags) {
      if (!isMember(input)) return refuse(accepts);
      return accept(entries.find(([, number]) => number === input)?.[0] ?? input);
    }
    const parts: unknown[] =
      typeof input === 'number' ? [input] : Array.isArray(input) ? [...(input as unknown[])] : [null];
    if (!parts.every(isMember)) return refuse(accepts);
    return accept(
      splitFlags(
        parts.reduce((bits, part) => bits | BigInt(numbers.get(part as string) ?? part), 0n),
        entries,
      ),
    );
  };

  const readMember = (stored: unknown): unknown => {
    if (typeof stored !== 'string' || numbers.has(stored)) return stored;
    const word = stored.trim().toLowerCase();
    const matches = names.filter((name) => name.toLowerCase() === word);
    return matches.length === 1 ? matches[0] : /^[+-]?\d+$/.test(word) ? Number(word) : stored;
  };
  const fromText = (text: string): Result<unknown> =>
    check(
      flags
        ? text
            .replace(/[[\]"]/g, '')
            .split(',')
            .filter((part) => part.trim() !== '')
            .map(readMember)
        : readMember(text),
    );

  return createType({
    shape: { kind: 'enumeration', members: Object.fromEntries(entries), flags },
    check,
    fromText,
    fromJson: (json) =>
      typeof json === 'string' ? fromText(json) : check(Array.isArray(json) ? json.map(readMember) : json),
    jsonSchema: () => {
      const member = allowNumbers ? { anyOf: [{ enum: names }, { type: 'integer' }] } : { enum: names };
      return flags ? { type: 'array', items: member } : member;
    },
  }) as Type<Value<Name, Chosen>>;
}

function entriesOf(members: unknown, flags: boolean): readonly Entry[] {
  const entries: (readonly [unknown, unknown])[] = Array.isArray(members)
    ? members.map((name, index) => [name, flags ? 2 ** index : index])
    : Object.entries(isPlainObject(members) ? members : {});
  const isSound = entries.every(([name, number]) => typeof name === 'string' && Number.isSafeInteger(number));
  if (entries.length === 0 || !isSound || new Map(entries).size !== entries.length) {
    throw new TypesError(
      'invalid-type',
      "types.enumeration needs distinct names. Give a list such as ['light', 'dark'], or whole numbers such as { light: 0, dark: 1 }.",
    );
  }
  return entries as Entry[];
}

/** Names each bit, so that `includes('read')` also holds after a combined name such as `all` was given. */
function splitFlags(bits: bigint, entries: readonly Entry[]): (string | number)[] {
  const parts: (string | number)[] = [];
  let unnamed = bits;
  for (const [name, number] of entries.toSorted(([, a], [, b]) => Math.abs(a) - Math.abs(b))) {
    const member = BigInt(number);
    if ((bits & member) === member && (unnamed & member) !== 0n) {
      parts.push(name);
      unnamed &= ~member;
    }
  }
  return unnamed === 0n ? parts : [...parts, Number(unnamed)];
}
