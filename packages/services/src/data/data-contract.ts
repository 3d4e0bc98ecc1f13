import type { Issue, Json, Result, Type } from '@keelson/types';
import { invalidContract, requireKnown } from '../errors.js';
import { ns } from '../xml/namespaces.js';
import {
  inContractOrder,
  membersOf,
  requireDistinct,
  requireName,
  type Flat,
  type Member,
  type Members,
  type Received,
  type Sent,
} from './members.js';
import {
  defineType,
  isObject,
  once,
  refuse,
  wireOf,
  type ContractWire,
  type Input,
  type Lazy,
  type Output,
} from './wire.js';

/** A type that is a .NET class with the DataContract attribute. */
export interface DataContract<
  Value = unknown,
  Name extends string = string,
  In = Sendable<Value>,
> extends Type<Value, In> {
  readonly name: Name;
  readonly namespace: string;
}

/** A value as code may give it: read-only will do, and whatever may be null may be left out. */
export type Sendable<Value> = Value extends Uint8Array | AsyncIterable<unknown>
  ? Value
  : Value extends ReadonlyMap<infer Key, infer Item>
    ? ReadonlyMap<Sendable<Key>, Sendable<Item>>
    : Value extends readonly (infer Item)[]
      ? readonly Sendable<Item>[]
      : Value extends object
        ? { readonly [Key in keyof Value as null extends Value[Key] ? never : Key]: Sendable<Value[Key]> } & {
            readonly [Key in keyof Value as null extends Value[Key] ? Key : never]?: Sendable<Value[Key]>;
          }
        : Value;

export interface DataContractOptions<Base = DataContract> {
  /** By default that of a class in C#'s global namespace. See `clrNamespace`. */
  readonly namespace?: string;
  readonly extends?: Base;
  /** An object that is met twice is sent once, so graphs can share objects and hold cycles. */
  readonly isReference?: boolean;
  /** With false, members that the contract lacks are dropped, and do not go back with the value. */
  readonly keepUnknown?: boolean;
  /** With 'asWritten', members are not sorted as DataContractSerializer sorts them. */
  readonly order?: 'asWritten';
}

/** The XML namespace that .NET gives the data contracts of a C# namespace. */
export function clrNamespace(name: string): string {
  return ns.dataContract + encodeURI(name);
}

/** Where a value keeps the members that its contract lacks. A symbol survives `{ ...value }`, and stays out of JSON. */
export const unknownMembers = Symbol.for('keelson.unknownMembers');

/**
 * Describes a class. Its values are plain objects.
 *
 * @example
 * const Person = dataContract('Person', { Name: types.string() }, { namespace: clrNamespace('Shop.Model') });
 * // For one that refers to itself, declare its interface and give the members as a function:
 * const Link: DataContract<Link> = dataContract('Link', () => ({ Next: types.nullable(Link) }));
 */
export function dataContract<Value, Name extends string = string>(
  name: Name,
  members: () => Members,
  options?: DataContractOptions,
): DataContract<Value, Name, NoInfer<Sendable<Value>>>;
// This comes second. Once TypeScript has tried a function here, it widens the `as` of that function's members.
export function dataContract<
  const Name extends string,
  const Of extends Members,
  Base extends DataContract = DataContract<object, string, object>,
>(
  name: Name,
  members: Of,
  options?: DataContractOptions<Base>,
): DataContract<Flat<Output<Base> & Received<Of>>, Name, Flat<Input<Base> & Sent<Of>>>;
export function dataContract(
  name: string,
  specs: Lazy<Members>,
  options: DataContractOptions = {},
): DataContract {
  requireName(name, 'A data contract');
  requireKnown(
    options,
    ['namespace', 'extends', 'isReference', 'keepUnknown', 'order'],
    name,
    invalidContract,
  );
  const { namespace = ns.dataContract } = options;
  const base = 'extends' in options ? contractWireOf(options.extends, `What ${name} extends`) : undefined;
  const members = once(() => {
    const own = membersOf(once(specs)(), namespace, name);
    const all = [...(base?.members() ?? []), ...(options.order === 'asWritten' ? own : inContractOrder(own))];
    requireDistinct(all, name);
    return all;
  });
  if (typeof specs !== 'function' && !base) members();
  const wire: ContractWire = {
    kind: 'contract',
    name,
    namespace,
    base,
    members,
    isReference: options.isReference ?? base?.isReference ?? false,
    keepsUnknown: options.keepUnknown ?? base?.keepsUnknown ?? true,
  };
  return { ...objectType(members, wire), name, namespace };
}

export function contractWireOf(type: unknown, role: string): ContractWire {
  const wire = isObject(type) ? wireOf(type as unknown as Type) : undefined;
  if (wire?.kind !== 'contract') throw invalidContract(`${role} must be made by dataContract().`);
  return wire;
}

/** The checks and JSON form of an object with these members. */
function objectType(members: () => readonly Member[], wire?: ContractWire): Type {
  // What is being worked on further up, which only a cycle leads back to.
  const inProgress = new Map<unknown, unknown>();
  const guarded = <Made>(key: unknown, inCycle: Made, make: () => Made): Made => {
    if (inProgress.has(key)) return inProgress.get(key) as Made;
    inProgress.set(key, inCycle);
    try {
      return make();
    } finally {
      inProgress.delete(key);
    }
  };

  const read = (input: unknown, reading: 'check' | 'fromJson'): Result<unknown> => {
    const keys = members().map(({ key }) => key);
    const accepts = `must be an object with ${keys.length > 0 ? `the members ${keys.join(', ')}` : 'no members'}`;
    if (!isObject(input)) return refuse(accepts);
    const stray = Object.keys(input).find((key) => !keys.includes(key) && key !== '$type');
    if (stray !== undefined && reading === 'fromJson') return refuse(`${accepts}, and not ${stray}`);
    const value: Record<PropertyKey, unknown> = {};
    if (input[unknownMembers]) value[unknownMembers] = input[unknownMembers];
    return guarded<Result<unknown>>(input, { value }, () => {
      const issues: Issue[] = [];
      for (const { key, type } of members()) {
        const part = type[reading](memberValue(input, key) ?? null);
        if (!part.issues) value[key] = part.value;
        else issues.push(...part.issues.map(({ message, path = [] }) => ({ message, path: [key, ...path] })));
      }
      return issues.length > 0 ? { issues } : { value };
    });
  };

  const mapMembers = <Each>(map: (member: Member) => Each): Record<string, Each> =>
    Object.fromEntries(members().map((member) => [member.key, map(member)]));

  return defineType(
    {
      check: (input) => read(input, 'check'),
      fromJson: (json) => read(json, 'fromJson'),
      toJson: (value) =>
        guarded<Json>(value, '[circular]', () =>
          mapMembers(({ key, type }) => type.toJson((value as Record<string, unknown>)[key])),
        ),
      jsonSchema: () =>
        guarded<Record<string, unknown>>(members, {}, () => ({
          type: 'object',
          properties: mapMembers(({ type }) => type.jsonSchema()),
        })),
    },
    wire,
  );
}

/** Getters count, but a member named `constructor` must not find Object's. */
export function memberValue(owner: Record<PropertyKey, unknown>, key: string): unknown {
  const value = owner[key];
  return typeof value === 'function' ? undefined : value;
}
