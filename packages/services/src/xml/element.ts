import { ns } from './namespaces.js';

export interface QName {
  readonly name: string;
  readonly namespace: string;
}

export interface XmlAttribute extends QName {
  readonly prefix?: string;
  readonly value: string;
}

/** The prefixes that one element declares, over those of its ancestors. */
export interface Scope {
  readonly prefixes: ReadonlyMap<string, string>;
  readonly parent?: Scope | undefined;
}

const none: readonly never[] = Object.freeze([]);

/** What the encodings read and write. Each has every field, so that the engine sees one shape. */
export class XmlElement implements QName {
  /** Only a preference. The writer picks another if it must. */
  prefix: string | undefined = undefined;
  attributes: readonly XmlAttribute[] = none;
  children: readonly XmlElement[] = none;
  /** The text between this element's end and its next sibling. */
  tail = '';
  /** Content that the text encoding writes as base64. */
  bytes: Uint8Array | undefined = undefined;
  stream: AsyncIterable<Uint8Array> | undefined = undefined;
  /** Gives meaning to prefixes inside text and attribute values. */
  scope: Scope | undefined = undefined;
  /** Whether the innermost part of `scope` was declared here. */
  declares = false;
  /** It never changes and always has the same ancestors, so a writer may keep its bytes. */
  isConstant = false;

  constructor(
    readonly name: string,
    readonly namespace: string,
    /** The text before the first child. */
    public text = '',
  ) {}

  is(name: string, namespace: string): boolean {
    return this.name === name && this.namespace === namespace;
  }

  child(name: string, namespace = this.namespace): XmlElement | undefined {
    return this.children.find((child) => child.is(name, namespace));
  }

  all(name: string, namespace = this.namespace): XmlElement[] {
    return this.children.filter((child) => child.is(name, namespace));
  }

  descendants(): XmlElement[] {
    return this.children.flatMap((child) => [child, ...child.descendants()]);
  }

  attribute(name: string, namespace = ''): string | undefined {
    for (const each of this.attributes)
      if (each.name === name && each.namespace === namespace) return each.value;
    return undefined;
  }

  flag(name: string, namespace = ''): boolean {
    const value = this.attribute(name, namespace)?.trim();
    return value === 'true' || value === '1';
  }

  set(name: string, value: string, namespace = '', prefix?: string): this {
    this.attributes = [...this.attributes, { name, namespace, value, prefix }];
    return this;
  }

  add(...children: (XmlElement | false | undefined)[]): this {
    this.children = [...this.children, ...children.filter((child) => child instanceof XmlElement)];
    return this;
  }

  declare(prefixes: Readonly<Record<string, string>>): this {
    this.scope = { prefixes: new Map(Object.entries(prefixes)) };
    this.declares = true;
    return this;
  }

  /** Reads a value such as `a:Dog`. Gives undefined if its prefix was never declared. */
  resolve(value: string): QName | undefined {
    const text = value.trim();
    const colon = text.indexOf(':');
    const namespace = namespaceOf(this.scope, colon < 0 ? '' : text.slice(0, colon));
    return namespace === undefined ? undefined : { name: text.slice(colon + 1), namespace };
  }

  /** Spells a name for use in this element's text or in one of its attributes. */
  spell({ name, namespace }: QName): string {
    const prefix = namespace === '' ? '' : 'q';
    this.declare({ [prefix]: namespace });
    return prefix ? `${prefix}:${name}` : name;
  }
}

export function namespaceOf(innermost: Scope | undefined, prefix: string): string | undefined {
  for (let scope = innermost; scope; scope = scope.parent) {
    const namespace = scope.prefixes.get(prefix);
    if (namespace !== undefined) return namespace;
  }
  return prefix === '' ? '' : prefix === 'xml' ? ns.xml : undefined;
}

export function keyOf({ name, namespace }: QName): string {
  return `{${namespace}}${name}`;
}

export function isXmlName(name: unknown): name is string {
  return typeof name === 'string' && /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{M}_.·-]*$/u.test(name);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

type Part = XmlElement | false | undefined;
export type Maker = (
  name: string,
  attributes?: Readonly<Record<string, string | false | undefined>>,
  ...content: (Part | readonly Part[] | string)[]
) => XmlElement;

/** Makes elements of one namespace, for documents that are written by hand. */
export function maker(namespace: string, prefix?: string): Maker {
  return (name, attributes = {}, ...content) => {
    const element = new XmlElement(
      name,
      namespace,
      content.filter((part) => typeof part === 'string').join(''),
    );
    element.prefix = prefix;
    for (const [key, value] of Object.entries(attributes))
      if (typeof value === 'string') element.set(key, value);
    element.children = content.flat().filter((part) => part instanceof XmlElement);
    return element;
  };
}
