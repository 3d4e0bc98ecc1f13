import type { Type } from '@keelson/types';
import { invalidContract, quoted, requireKnown } from '../errors.js';
import { isXmlName, keyOf } from '../xml/element.js';
import { isObject, isType, type Input, type Output } from './wire.js';

export interface MemberOptions<Of extends Type = Type> {
  readonly type: Of;
  /** The element's name, if it is not the key. */
  readonly name?: string;
  readonly namespace?: string;
  /** As DataMember's Order. Members without one go first. */
  readonly order?: number;
  /** Refuses a message without the member. Otherwise it reads as null, or as .NET's default for a value type. */
  readonly required?: boolean;
  /** With false, null or a value type's default is left out. */
  readonly emitDefault?: boolean;
  /**
   * `header` is for an operation's parameters. The others are for schemas that XmlSerializer would handle:
   * an attribute, a list with no wrapper element, and the content of the owner's own element.
   */
  readonly as?: 'header' | 'attribute' | 'repeated' | 'content';
  /** For a header. */
  readonly mustUnderstand?: boolean;
}

export type Members = Readonly<Record<string, Type | MemberOptions>>;

export type TypeOf<Spec> = Spec extends Type ? Spec : Spec extends MemberOptions<infer Of> ? Of : never;
export type Flat<Value> = { [Key in keyof Value]: Value[Key] } & {};
type NullableKeys<Of> = { [Key in keyof Of]: null extends Input<TypeOf<Of[Key]>> ? Key : never }[keyof Of];

/** The members as they arrive. */
export type Received<Of> = Flat<{ -readonly [Key in keyof Of]: Output<TypeOf<Of[Key]>> }>;

/** The members as code may give them. A nullable one can be left out. */
export type Sent<Of> = Flat<
  { readonly [Key in Exclude<keyof Of, NullableKeys<Of>>]: Input<TypeOf<Of[Key]>> } & {
    readonly [Key in NullableKeys<Of>]?: Input<TypeOf<Of[Key]>> | undefined;
  }
>;

export interface Member extends MemberOptions {
  readonly key: string;
  readonly name: string;
  readonly namespace: string;
}

const options = ['type', 'name', 'namespace', 'order', 'required', 'emitDefault', 'as', 'mustUnderstand'];
const forms = ['header', 'attribute', 'repeated', 'content'];

export function requireName(name: unknown, owner: string): string {
  if (isXmlName(name)) return name;
  throw invalidContract(
    `${owner} cannot have the name ${quoted(String(name))}. Give it a name that XML allows, such as "OrderLine".`,
  );
}

export function memberOf(key: string, spec: unknown, namespace: string, owner: string): Member {
  const place = `${owner}.${key}`;
  const given = (isObject(spec) && !('~standard' in spec)
    ? spec
    : { type: spec }) as unknown as MemberOptions;
  if (!isType(given.type)) {
    throw invalidContract(
      `${place} needs a type with an XML form. Give one such as types.string(), and call the function.`,
    );
  }
  requireKnown(given, options, place, invalidContract);
  if (key === '__proto__' || key === '$type')
    throw invalidContract(
      `${place} has a reserved key. Choose another, and give the element's name as "name".`,
    );
  if (given.as !== undefined && !forms.includes(given.as))
    throw invalidContract(`${place} cannot go as ${quoted(given.as)}. Choose from ${forms.join(', ')}.`);
  return {
    ...given,
    key,
    name: requireName(given.name ?? key, place),
    namespace: given.namespace ?? (given.as === 'attribute' ? '' : namespace),
  };
}

export function membersOf(specs: unknown, namespace: string, owner: string): Member[] {
  if (!isObject(specs) || '~standard' in specs)
    throw invalidContract(`${owner} needs named members. Give an object such as { name: types.string() }.`);
  return Object.entries(specs).map(([key, spec]) => memberOf(key, spec, namespace, owner));
}

export function requireDistinct(members: readonly Member[], owner: string): void {
  const seen = new Set<string>();
  for (const member of members) {
    const place = member.as === 'attribute' || member.as === 'header' ? member.as : 'element';
    for (const label of [member.key, `${place} ${keyOf(member)}`]) {
      if (seen.has(label)) throw invalidContract(`${owner} has "${member.name}" twice. Rename one of them.`);
      seen.add(label);
    }
  }
}

/** DataContractSerializer's order. Names compare by code unit, never by locale. */
export function inContractOrder(members: readonly Member[]): Member[] {
  return members.toSorted((a, b) => (a.order ?? -1) - (b.order ?? -1) || (a.name < b.name ? -1 : 1));
}
