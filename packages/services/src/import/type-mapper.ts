import { compile, objectChoices } from '../data/compile.js';
import { quoted } from '../errors.js';
import { isXmlName, keyOf, type QName, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { builtIn, listOf, orNull, rawXml, string, type Mapped } from './built-in.js';
import {
  Constant,
  Deferred,
  defineClass,
  Identifiers,
  Invocation,
  printKey,
  type MemberCode,
} from './code.js';
import { nameIn, type Documents } from './documents.js';
import { enumerationOf } from './enumerations.js';
import { Hierarchy } from './hierarchy.js';
import { appInfo, type Layout, type Slot } from './layout.js';

export interface MappedMember extends QName {
  readonly mapped: Mapped;
  readonly options?: object;
}

const reservedKeys = ['__proto__', '$type'];

function contentMember(mapped: Mapped): MappedMember {
  return { name: 'value', namespace: '', mapped, options: { as: 'content' } };
}

/** Turns a schema's types into constants, each when it is first used. */
export class TypeMapper {
  readonly identifiers = new Identifiers();
  readonly hierarchy: Hierarchy;
  readonly #namespaces = new Map<string, Constant>();
  /** Classes refer to others only in a function or as a base, so they can all come before the rest. */
  readonly #classes: Constant[] = [];
  readonly #others: Constant[] = [];
  /** Undefined while a type that is no class is being mapped. */
  readonly #mapped = new Map<XmlElement, Mapped | undefined>();
  readonly #classOf = new Map<XmlElement, Constant>();
  readonly #keysOf = new Map<XmlElement, string[]>();
  readonly #faultClasses = new Map<string, Constant>();
  readonly #anonymousNames = new Set<string>();
  readonly #todo: (() => void)[] = [];
  #object: Mapped | undefined;

  constructor(readonly documents: Documents) {
    this.hierarchy = new Hierarchy(documents);
  }

  /** Finishes the members that were put off. Gives the constants in an order in which they can be defined. */
  finish(): Constant[] {
    for (const task of this.#todo) task();
    return [...this.#namespaces.values(), ...this.#classes, ...this.#others];
  }

  namespace(uri: string): Constant | '' {
    if (uri === '') return '';
    if (!this.#namespaces.has(uri))
      this.#namespaces.set(
        uri,
        Object.assign(new Constant(this.identifiers.take(`ns${this.#namespaces.size + 1}`)), {
          value: uri,
          isExported: false,
        }),
      );
    return this.#namespaces.get(uri) as Constant;
  }

  /** The type of an element, an attribute or a part. `owner` names the place, and any type that has no name. */
  typeOf(declaration: XmlElement, owner: string): Mapped {
    const name = nameIn(declaration, 'type');
    const inline = declaration.child('complexType', ns.schema) ?? declaration.child('simpleType', ns.schema);
    if (name) return this.#named(name, owner);
    if (inline) return this.#type(inline, () => this.#anonymousName(owner, inline));
    return declaration.name === 'attribute' ? string : this.#raw(owner, 'has no type');
  }

  /** Faults are told apart by their types, so a detail that is not a type of its own is put in a class. */
  faultClass(element: QName, content: Mapped): Constant {
    const { name, namespace } = element;
    const known = this.#faultClasses.get(keyOf(element));
    if (known) return known;
    const constant = new Constant(this.identifiers.take(name));
    const members = this.specs([contentMember(content)], namespace);
    defineClass(constant, name, members, { namespace: this.namespace(namespace) });
    this.#faultClasses.set(keyOf(element), constant);
    this.#classes.push(constant);
    return constant;
  }

  /** A layout's members, for a class or for an operation's wrapper. */
  members(layout: Layout, owner: string): MappedMember[] {
    const { elements, attributes, textType, obstacle } = layout;
    const own = attributes.map(({ name, namespace, declaration, isOptional }): MappedMember => {
      const mapped = this.typeOf(declaration, `${owner}_${name}`);
      const asText = mapped.isText ? mapped : string;
      return { name, namespace, mapped: isOptional ? orNull(asText) : asText, options: { as: 'attribute' } };
    });
    const content = obstacle ? this.#raw(owner, obstacle) : textType && this.#named(textType, owner);
    if (content) return [...own, contentMember(obstacle || content.isText ? content : string)];
    return [...elements.map((slot) => this.#element(slot, owner)), ...own];
  }

  /** Members as `dataContract` and operations take them, with each one's TypeScript type by its key. */
  specs(members: readonly MappedMember[], usualNamespace: string, taken: readonly string[] = []): MemberCode {
    const keys = new Identifiers([...reservedKeys, ...taken]);
    const entries = members.map((member) => [keys.take(member.name), member] as const);
    return {
      specs: Object.fromEntries(
        entries.map(([key, member]) => [key, this.spec(member, key, usualNamespace)]),
      ),
      lines: entries.map(([key, { mapped }]) => `  ${printKey(key)}: ${mapped.type};\n`),
    };
  }

  spec(
    { name, namespace, mapped, options }: MappedMember,
    usualName: string,
    usualNamespace: string,
  ): unknown {
    const { as } = (options ?? {}) as { as?: string };
    const hasUsualNamespace = as === 'content' || namespace === (as === 'attribute' ? '' : usualNamespace);
    const given = {
      name: name === usualName || as === 'content' ? undefined : name,
      namespace: hasUsualNamespace ? undefined : this.namespace(namespace),
      ...options,
    };
    return Object.values(given).every((value) => value === undefined)
      ? mapped.code
      : { type: mapped.code, ...given };
  }

  #element(slot: Slot, owner: string): MappedMember {
    const { name, namespace, declaration, isOptional, isRepeated, isAlternative } = slot;
    const type = this.typeOf(declaration, `${owner}_${name}`);
    const isNillable = declaration.flag('nillable');
    const mapped = isNillable ? orNull(type) : type;
    if (isRepeated) return { name, namespace, mapped: listOf(mapped), options: { as: 'repeated' } };
    if (!isOptional)
      return { name, namespace, mapped, options: mapped.hasDefault ? { required: true } : undefined };
    const omitsDefault = appInfo(declaration, 'DefaultValue')?.attribute('EmitDefaultValue') === 'false';
    if (omitsDefault && !isNillable && type.hasDefault)
      return { name, namespace, mapped, options: { emitDefault: false } };
    const isAlwaysSent =
      !isAlternative && !omitsDefault && (isNillable || (type.hasDefault && this.documents.isDataContract));
    return isAlwaysSent
      ? { name, namespace, mapped }
      : { name, namespace, mapped: orNull(type), options: { emitDefault: false } };
  }

  #raw(owner: string, obstacle: string): Mapped {
    this.documents.warnings.add(`${quoted(owner)} ${obstacle}, so it is raw XML.`);
    return rawXml;
  }

  #named(name: QName, owner: string): Mapped {
    if (name.name === 'anyType' && name.namespace === ns.schema)
      return this.documents.isDataContract ? this.#anyObject() : this.#raw(owner, 'may be of any type');
    const definition = this.documents.get('type', name);
    return (
      builtIn(name) ??
      (definition
        ? this.#type(definition.element, () => definition)
        : this.#raw(owner, `is of the type ${quoted(keyOf(name))}, which no schema has`))
    );
  }

  #anonymousName(owner: string, type: XmlElement): QName {
    const namespace = this.documents.targetNamespaceOf(type);
    const isFree = (name: string): boolean =>
      !this.#anonymousNames.has(name) && !this.documents.get('type', { name, namespace });
    let name = isXmlName(owner) ? owner : 'Anonymous';
    while (!isFree(name)) name += '_';
    this.#anonymousNames.add(name);
    return { name, namespace };
  }

  #type(element: XmlElement, nameOf: () => QName): Mapped {
    if (this.#mapped.has(element))
      return this.#mapped.get(element) ?? this.#raw(nameOf().name, 'is made of itself');
    this.#mapped.set(element, undefined);
    const mapped =
      element.name === 'simpleType' ? this.#simple(element, nameOf()) : this.#complex(element, nameOf());
    this.#mapped.set(element, mapped);
    return mapped;
  }

  #constant(wanted: string, mapped: Mapped): Mapped {
    const constant = new Constant(this.identifiers.take(wanted));
    constant.value = mapped.code;
    constant.typeDeclaration = `export type ${constant.identifier} = ${mapped.type};`;
    this.#others.push(constant);
    return { ...mapped, code: constant, type: constant.identifier };
  }

  #simple(element: XmlElement, { name, namespace }: QName): Mapped {
    const enumeration = enumerationOf(element, () => ({ name, namespace: this.namespace(namespace) }));
    if (enumeration) return this.#constant(name, enumeration);
    const base = nameIn(element.child('restriction'), 'base');
    return base ? this.#named(base, name) : string;
  }

  #complex(element: XmlElement, name: QName): Mapped {
    const obstacle = this.hierarchy.classObstacle(element);
    if (obstacle) return this.#raw(name.name, obstacle);
    const subtypes = this.hierarchy.subclassesOf(element);
    const collection = subtypes.length === 0 && this.#collection(element, name);
    if (collection) return this.#constant(name.name, collection);
    const base = this.#class(element, name);
    if (subtypes.length === 0) return { code: base, type: base.identifier };
    const family = new Map([[name.name, base]]);
    for (const subtype of subtypes) {
      if (!family.has(subtype.name)) family.set(subtype.name, this.#class(subtype.element, subtype));
      else
        this.documents.warnings.add(
          `${quoted(name.name)} has two subtypes named ${quoted(subtype.name)}. Only the first is known.`,
        );
    }
    return this.#constant(`Any${name.name}`, {
      code: new Invocation('types.polymorphic', base, [...family.values()].slice(1)),
      type: [...family]
        .map(([tag, { identifier }]) => `(${identifier} & { $type: ${JSON.stringify(tag)} })`)
        .join(' | '),
    });
  }

  #collection(element: XmlElement, { name, namespace }: QName): Mapped | undefined {
    const { elements, attributes, base, obstacle } = this.hierarchy.layout(element);
    const [item] = elements;
    if (
      !item?.isRepeated ||
      elements.length > 1 ||
      attributes.length > 0 ||
      base ||
      obstacle ||
      item.namespace !== namespace
    )
      return undefined;
    const itemType =
      item.declaration.child('complexType') ??
      this.documents.named('type', item.declaration, 'type')?.element;
    // A class may hold itself, and a list may not.
    if (itemType === element) return undefined;
    const names = { name, namespace: this.namespace(namespace), itemName: item.name };
    const slotType = ({ declaration, name: part }: Slot): Mapped => {
      const mapped = this.typeOf(declaration, `${name}_${part}`);
      return declaration.flag('nillable') ? orNull(mapped) : mapped;
    };
    const [key, value] =
      itemType && appInfo(element, 'IsDictionary') ? this.hierarchy.layout(itemType).elements : [];
    if (!key || !value) return listOf(slotType(item), names);
    const entryNames = {
      ...names,
      keyName: key.name === 'Key' ? undefined : key.name,
      valueName: value.name === 'Value' ? undefined : value.name,
    };
    const [keys, values] = [this.typeOf(key.declaration, `${name}_Key`), slotType(value)];
    return keys === string
      ? {
          code: new Invocation('types.dictionary', values.code, entryNames),
          type: `Record<string, ${values.type}>`,
        }
      : {
          code: new Invocation('types.map', keys.code, values.code, entryNames),
          type: `Map<${keys.type}, ${values.type}>`,
        };
  }

  #class(element: XmlElement, { name, namespace }: QName): Constant {
    const known = this.#classOf.get(element);
    if (known) return known;
    const layout = this.hierarchy.layout(element);
    const base = layout.base && this.#class(layout.base.element, layout.base);
    const constant = new Constant(this.identifiers.take(name));
    this.#classOf.set(element, constant);
    this.#classes.push(constant);
    // A base was queued first, so its keys are known by now.
    this.#todo.push(() => {
      const inherited = (layout.base && this.#keysOf.get(layout.base.element)) ?? [];
      const members = this.specs(this.members(layout, name), namespace, inherited);
      this.#keysOf.set(element, [...inherited, ...Object.keys(members.specs)]);
      const options = {
        namespace: this.namespace(namespace),
        extends: base,
        isReference: layout.isReference || undefined,
      };
      defineClass(constant, name, members, options);
    });
    return constant;
  }

  /** As svcutil has it, every data contract is a known type of `object`. */
  #anyObject(): Mapped {
    if (this.#object) return this.#object;
    const known: unknown[] = [];
    this.#todo.push(() => {
      const names = new Set(objectChoices([]).map((type) => compile(type, 'object').name));
      for (const type of this.documents.all('type')) {
        const isComplex = type.element.name === 'complexType';
        const isTaken = names.has(type.name) || builtIn(type);
        if (isTaken || (isComplex && this.hierarchy.classObstacle(type.element))) continue;
        const { code } = this.#type(type.element, () => type);
        if (!(code instanceof Constant) || (!isComplex && !enumerationOf(type.element, () => ({})))) continue;
        names.add(type.name);
        known.push(this.#classOf.get(type.element) ?? code);
      }
    });
    this.#object = this.#constant('AnyObject', {
      code: new Invocation('types.object', new Deferred(known)),
      type: '{ $type: string; value: unknown }',
    });
    // Its known types may hold it in turn, which would leave TypeScript nothing to infer from.
    (this.#object.code as Constant).annotation = 'ReturnType<typeof types.object>';
    return this.#object;
  }
}
