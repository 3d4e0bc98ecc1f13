import { types, type Type } from '@keelson/types';
import { invalidContract } from '../errors.js';
import { ns } from '../xml/namespaces.js';
import { objectCodec, polymorphicCodec } from './choice-codecs.js';
import { classCodec, isDerived } from './class-codec.js';
import type { Codec, Field } from './codec.js';
import { dictionaryCodec, listCodec } from './collection-codecs.js';
import { contractWireOf, dataContract } from './data-contract.js';
import { requireName, type Member } from './members.js';
import { dotnetScalars, primitives } from './primitives.js';
import { streamCodec, xmlCodec } from './raw.js';
import { bytesCodec, dateTimeOffsetCodec, enumerationCodec, primitiveCodec } from './scalar-codecs.js';
import { isType, once, wireOf, type CollectionNames, type ContractWire, type Wire } from './wire.js';

const classes = new WeakMap<ContractWire, Codec>();
/** An object's known types may hold it in turn, so it must be the same codec each time. */
const objects = new WeakMap<Wire, Codec>();

/** `place` says where the type is used. It also names a record or an enumeration that has no name of its own. */
export function compile(type: Type, place: string): Codec {
  if (!isType(type)) throw invalidContract(`${place} needs a type. Give one such as types.string().`);
  const wire = wireOf(type);
  if (wire && wire.kind !== 'named') return fromWire(type, wire, place);
  const names = checkedNames(wire?.names ?? {}, place);
  const { shape } = type;
  const ownName = place.replace(/[^\p{L}\p{Nd}]/gu, '_');
  switch (shape.kind) {
    case 'bytes':
      return bytesCodec();
    case 'nullable':
      return { ...compile(shape.of, place), isNullable: true, absent: () => null };
    case 'array':
      return listCodec(compile(shape.of, place), names);
    case 'dictionary':
      return dictionaryCodec([partOf(types.string(), place), partOf(shape.of, place)], names, 'dictionary');
    case 'enumeration':
      return enumerationCodec(shape, {
        name: names.name ?? ownName,
        namespace: names.namespace ?? ns.dataContract,
      });
    case 'record':
      return compile(dataContract(ownName, shape.fields), place);
  }
  const primitive = primitives[shape.kind];
  if (primitive) return primitiveCodec(type, primitive);
  throw invalidContract(`${place} has a schema with no XML form. Describe it with types and dataContract.`);
}

function fromWire(type: Type, wire: Exclude<Wire, { kind: 'named' }>, place: string): Codec {
  switch (wire.kind) {
    case 'primitive':
      return primitiveCodec(type, wire.primitive);
    case 'contract':
      return compileClass(wire);
    case 'map':
      return dictionaryCodec(
        [partOf(wire.key, `${place}Key`), partOf(wire.value, place)],
        checkedNames(wire.names, place),
        'map',
      );
    case 'polymorphic': {
      const base = compileClass(contractWireOf(wire.base, `The base type of ${place}`));
      return polymorphicCodec(base, () =>
        wire.subtypes().map((subtype) => compileSubtype(subtype, base, place)),
      );
    }
    case 'object':
      if (!objects.has(wire))
        objects.set(
          wire,
          objectCodec(() => objectChoices(wire.known()).map((known) => compile(known, place))),
        );
      return objects.get(wire) as Codec;
    case 'xml':
      return xmlCodec();
    case 'stream':
      return streamCodec(type);
    case 'dateTimeOffset':
      return dateTimeOffsetCodec(type, [
        compile(types.dateTime(), place),
        compile(dotnetScalars.int16(), place),
      ]);
  }
}

function partOf(type: Type, place: string): Pick<Field, 'type' | 'codec'> {
  return { type, codec: compile(type, place) };
}

function checkedNames(names: CollectionNames, place: string): CollectionNames {
  for (const name of [names.name, names.itemName, names.keyName, names.valueName])
    if (name !== undefined) requireName(name, `The type of ${place}`);
  return names;
}

function compileClass(wire: ContractWire): Codec {
  const fields = (): Field[] => [
    ...inheritedFields(base),
    ...wire
      .members()
      .slice(wire.base?.members().length)
      .map((member) => {
        if (member.as === 'header')
          throw invalidContract(
            `${wire.name}.${member.key} cannot be a header. Make it a parameter of the operation.`,
          );
        return fieldOf(member, wire.name);
      }),
  ];
  const base = wire.base && compileClass(wire.base);
  if (!classes.has(wire)) classes.set(wire, classCodec(wire, base, fields));
  return classes.get(wire) as Codec;
}

/** All of a class's members, with those of its bases first. */
export function inheritedFields(codec: Codec | undefined): readonly Field[] {
  return codec?.form.kind === 'class' ? [...inheritedFields(codec.form.base), ...codec.form.fields()] : [];
}

function compileSubtype(subtype: Type, base: Codec, place: string): Codec {
  const codec = compileClass(contractWireOf(subtype, `Each known type of ${place}`));
  if (!isDerived(codec, base))
    throw invalidContract(`${codec.name} is a known type of ${place}, so it must extend ${base.name}.`);
  return codec;
}

export function fieldOf(member: Member, owner: string): Field {
  const place = `${owner}.${member.key}`;
  const codec = compile(member.type, place);
  const { kind } = codec.form;
  if (member.as === 'repeated' && kind !== 'list')
    throw invalidContract(`${place} is repeated, so its type must be types.array().`);
  const isText = kind === 'builtIn' || kind === 'enumeration';
  if ((member.as === 'attribute' && !isText) || (member.as === 'content' && !isText && kind !== 'xml'))
    throw invalidContract(`${place} goes as ${member.as}, so its type must be one that is written as text.`);
  return { ...member, codec };
}

const builtIn = once((): Type[] => [
  ...[types.string, types.boolean, types.int32, types.int64, types.double, types.decimal].map((make) =>
    make(),
  ),
  ...[types.dateTime, types.duration, types.guid, types.bytes].map((make) => make()),
  types.url({ allowRelative: true }),
  ...Object.values(dotnetScalars).map((make) => make()),
]);

export function objectChoices(known: readonly Type[]): Type[] {
  return [...builtIn(), ...known];
}

/** The codecs that a codec's values are made of. Asking for them compiles any that were deferred. */
export function partsOf({ form }: Codec): readonly Codec[] {
  switch (form.kind) {
    case 'list':
      return [form.item];
    case 'dictionary':
      return form.fields.map(({ codec }) => codec);
    case 'class':
      return [...(form.base ? [form.base] : []), ...form.fields().map(({ codec }) => codec)];
    case 'choice':
      return form.known();
    default:
      return [];
  }
}

/** Every type that these reach, each once. */
export function reachable(roots: readonly Codec[]): Codec[] {
  const found = new Map(roots.map((codec) => [codec.form, codec]));
  for (const codec of found.values())
    for (const part of partsOf(codec)) if (!found.has(part.form)) found.set(part.form, part);
  return [...found.values()];
}
