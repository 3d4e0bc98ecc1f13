// Checks an app's declarations, and turns them into the only way to a row's values.
import { from } from '@keelson/query';
import type { Type } from '@keelson/types';
import type { FastifyRequest } from 'fastify';
import { requireKnown, WebError } from '../errors.js';
import { accessOf, type Access } from '../user.js';
import { isRows, type EntitySet, type Navigation } from './entity-set.js';
import { scalars, type Scalar } from './scalars.js';

/** A row, or a record inside one. */
export interface Structure {
  readonly form: 'structure';
  readonly typeName: string;
  readonly members: Map<string, Member>;
  readonly set?: ServedSet;
}

export interface List {
  readonly form: 'list';
  readonly of: Scalar | Structure;
}

export type Layout = Scalar | Structure | List;

export interface Member {
  readonly name: string;
  readonly layout: Layout;
  /** For a list, whether its items are. A list itself is never null. */
  readonly isNullable: boolean;
  /** Where a navigation leads. */
  readonly target?: ServedSet;
  read(owner: unknown, request: FastifyRequest): unknown;
}

interface ServedSet {
  readonly name: string;
  readonly key: readonly string[];
  readonly rows: EntitySet['rows'];
  readonly access: Access;
}

export type Entity = Structure & { readonly set: ServedSet };
type Reading = Pick<Member, 'layout' | 'isNullable'> & { readonly check: (value: unknown) => unknown };

export function itemOf(layout: Layout): Scalar | Structure {
  return layout.form === 'list' ? layout.of : layout;
}

function refuse(message: string): never {
  throw new WebError('invalid-options', message);
}

export function requireName(name: string): string {
  return /^[\p{L}_][\p{L}\p{Nd}_]{0,127}$/u.test(name)
    ? name
    : refuse(`"${name}" cannot be a name in OData. Use letters, digits and _, with no digit first.`);
}

function misfit(place: string, message = ''): never {
  return refuse(`A row does not fit its type: ${place} ${message}. Mend the row, or change the type.`);
}

function checkedObject(value: unknown, place: string): unknown {
  if (typeof value !== 'object' || value === null) misfit(place, 'must be an object');
  return value instanceof Promise ? misfit(place, 'must be an object, not a promise') : value;
}

function checkedList(value: unknown, place: string, check: Reading['check']): Iterable<unknown> {
  if (typeof value !== 'object' || !value || !(Symbol.iterator in value))
    misfit(place, 'must be a list or another synchronous iterable');
  return from(value as Iterable<unknown>).select(check);
}

function readingOf(type: Type, place: string, typeName: string): Reading {
  const shape = (type as Partial<Type> | undefined)?.shape;
  const unsupported = `${place} has a type that OData cannot describe. Use one of types, but no dictionary or list of lists.`;
  if (!shape) return refuse(unsupported);
  switch (shape.kind) {
    case 'schema':
    case 'dictionary':
      return refuse(unsupported);
    case 'nullable': {
      const inner = readingOf(shape.of, place, typeName);
      if (inner.layout.form === 'list') return { ...inner, check: (value) => inner.check(value ?? []) };
      const check: Reading['check'] = (value) => ((value ?? null) === null ? null : inner.check(value));
      return { layout: inner.layout, isNullable: true, check };
    }
    case 'array': {
      const { layout: of, isNullable, check } = readingOf(shape.of, place, typeName);
      if (of.form === 'list') return refuse(unsupported);
      return { layout: { form: 'list', of }, isNullable, check: (value) => checkedList(value, place, check) };
    }
    case 'record': {
      const layout = structureOf(shape.fields, place, typeName);
      return { layout, isNullable: false, check: (value) => checkedObject(value, place) };
    }
    default: {
      const of = scalars[shape.kind];
      const check = (value: unknown): unknown => {
        const result = type.check(value);
        return result.issues ? misfit(place, result.issues[0]?.message) : result.value;
      };
      const isFlags = shape.kind === 'enumeration' && shape.flags;
      return { layout: isFlags ? { form: 'list', of } : of, isNullable: false, check };
    }
  }
}

function structureOf(fields: Readonly<Record<string, Type>>, place: string, typeName: string): Structure {
  const members = Object.entries(fields).map(([name, type]): [string, Member] => {
    const { layout, isNullable, check } = readingOf(type, `${place}.${name}`, `${typeName}_${name}`);
    const read = (owner: unknown): unknown => check((owner as Record<string, unknown>)[name]);
    return [requireName(name), { name, layout, isNullable, read }];
  });
  return { form: 'structure', typeName, members: new Map(members) };
}

function entityOf(name: string, declared: EntitySet, usual: Access): Entity {
  requireKnown(
    declared,
    ['rows', 'key', 'properties', 'navigations', 'typeName', 'roles', 'anonymous'],
    `The entity set ${requireName(name)}`,
  );
  const { rows, properties = {}, typeName = name } = declared;
  const source = Object(rows) as object;
  if (typeof rows !== 'function' && !isRows(rows))
    refuse(`${name} has no rows. Give an iterable, an async iterable, or a function that makes one.`);
  if ('next' in source || 'read' in source || 'getReader' in source)
    refuse(`The rows of ${name} can be read only once. Give a function that makes them for each request.`);

  const structure = structureOf(properties, name, requireName(typeName));
  const key = [declared.key].flat();
  const isKey = (part: string): boolean => {
    const { layout, isNullable } = structure.members.get(part) ?? {};
    return layout?.form === 'scalar' && !isNullable && !['double', 'binary'].includes(layout.kind);
  };
  if (key.length === 0 || !key.every(isKey))
    refuse(
      `${name} cannot have the key "${key.join(', ')}". Name declared properties that are single values, and not nullable, double or bytes.`,
    );
  return { ...structure, set: { name, key, rows, access: accessOf(declared, usual) } };
}

function link(owner: Entity, name: string, navigation: Navigation<unknown>, entities: Entity[]): void {
  const place = `${owner.set.name}.${requireName(name)}`;
  const isMany = 'many' in navigation;
  requireKnown(navigation, [isMany ? 'many' : 'one', 'get'], place);
  const to = isMany ? navigation.many : navigation.one;
  const of =
    entities.find(({ set }) => set.name === to) ??
    refuse(`${place} leads to "${to}", which is not a set. Give that set to odata too.`);
  if (owner.members.has(name)) refuse(`${place} is both a property and a navigation. Rename one.`);
  if (typeof navigation.get !== 'function') refuse(`${place} has no get. Give a function of the row.`);
  const check = (row: unknown): unknown => checkedObject(row, place);
  const read: Member['read'] = (row, request) => {
    const related = navigation.get(row, request) ?? null;
    return isMany ? checkedList(related ?? [], place, check) : related === null ? null : check(related);
  };
  const layout: Layout = isMany ? { form: 'list', of } : of;
  owner.members.set(name, { name, layout, isNullable: true, target: of.set, read });
}

/** A structure, after the records inside it. */
export function structuresIn(structure: Structure): Structure[] {
  const inner = [...structure.members.values()].flatMap(({ layout, target }) => {
    const item = itemOf(layout);
    return item.form === 'structure' && !target ? structuresIn(item) : [];
  });
  return [...inner, structure];
}

export function modelOf(sets: Readonly<Record<string, EntitySet>>, usual: Access): Entity[] {
  const entities = Object.entries(sets).map(([name, set]) => entityOf(name, set, usual));
  for (const entity of entities) {
    const navigations = (sets[entity.set.name]?.navigations ?? {}) as Record<string, Navigation<unknown>>;
    for (const [name, navigation] of Object.entries(navigations)) link(entity, name, navigation, entities);
  }
  const names = ['Container', ...entities.flatMap(structuresIn).map(({ typeName }) => typeName)];
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) refuse(`Two types are named ${repeated}. Give one set another typeName.`);
  return entities;
}
