import { namespaceOf, type XmlAttribute, type XmlElement } from './element.js';
import { ns } from './namespaces.js';

export interface XmlSink {
  start(prefix: string, name: string): void;
  declare(prefix: string, namespace: string): void;
  attribute(prefix: string, name: string, value: string): void;
  /** Writes a childless element's content, and its end. */
  leaf(element: XmlElement, prefix: string): void;
  text(text: string): void;
  end(prefix: string, name: string): void;
  /** Writes a constant element as it did before, or by calling `write`. */
  constant?(element: XmlElement, write: () => void): void;
}

const prefixInValue = /^\s*([^\s:<>/]+):[^\s:/]+\s*$/;

/** Gives elements to a sink in order, choosing prefixes and declaring each where it is first needed. */
export class Walker {
  readonly #namespaces = new Map<string, string | undefined>().set('', '').set('xml', ns.xml);
  /** A hint, which a nearer declaration may have made stale. */
  readonly #prefixes = new Map<string, string>().set(ns.xml, 'xml');
  readonly #undo: [prefix: string, before: string | undefined][] = [];
  #generated = 0;

  constructor(readonly sink: XmlSink) {}

  walk(element: XmlElement, parent?: XmlElement, parentPrefix = ''): void {
    const { sink } = this;
    const { name, attributes, children } = element;
    const mark = this.#undo.length;
    const keepsDefault = element.scope !== undefined && this.#declareForValues(element);
    const isLikeParent = this.#undo.length === mark && element.namespace === parent?.namespace;
    const prefix = isLikeParent ? parentPrefix : this.#elementPrefix(element, keepsDefault);
    const attributePrefixes = attributes.length > 0 ? attributes.map(this.#attributePrefix) : undefined;
    // One declaration here saves one on each child.
    const shared = children.length > 1 ? (children[0] as XmlElement).namespace : '';
    if (shared && shared !== element.namespace && shared !== this.#namespaces.get(''))
      this.#prefixFor(shared, children[0]?.prefix);

    sink.start(prefix, name);
    for (let index = mark; index < this.#undo.length; index++) {
      const [declared] = this.#undo[index] as [string, unknown];
      sink.declare(declared, this.#namespaces.get(declared) as string);
    }
    attributePrefixes?.forEach((each, index) => {
      const attribute = attributes[index] as XmlAttribute;
      sink.attribute(each, attribute.name, attribute.value);
    });
    if (children.length === 0) sink.leaf(element, prefix);
    else {
      if (element.text) sink.text(element.text);
      for (const child of children) {
        if (child.isConstant && sink.constant) sink.constant(child, () => this.walk(child, element, prefix));
        else this.walk(child, element, prefix);
        if (child.tail) sink.text(child.tail);
      }
      sink.end(prefix, name);
    }
    while (this.#undo.length > mark) {
      const [undone, before] = this.#undo.pop() as [string, string | undefined];
      this.#namespaces.set(undone, before);
    }
  }

  /** Keeps the meaning of values such as `a:Dog`. Tells whether one of them rests on the default namespace. */
  #declareForValues({ scope, declares, attributes, text }: XmlElement): boolean {
    let keepsDefault = false;
    const keep = (prefix: string | undefined): void => {
      const namespace = prefix === undefined ? undefined : namespaceOf(scope, prefix);
      if (namespace !== undefined) this.#bind(prefix as string, namespace);
      keepsDefault ||= prefix === '';
    };
    if (declares) for (const prefix of scope?.prefixes.keys() ?? []) keep(prefix);
    if (text && text.length < 200) keep(prefixInValue.exec(text)?.[1]);
    for (const { name, namespace, value } of attributes)
      keep(prefixInValue.exec(value)?.[1] ?? (name === 'type' && namespace === ns.instance ? '' : undefined));
    return keepsDefault;
  }

  #elementPrefix({ namespace, prefix }: XmlElement, keepsDefault: boolean): string {
    if (prefix && this.#namespaces.get(prefix) === namespace) return prefix;
    if (this.#namespaces.get('') === namespace) return '';
    if (namespace !== '' && (prefix || keepsDefault || this.#known(namespace)))
      return this.#prefixFor(namespace, prefix);
    this.#bind('', namespace);
    return '';
  }

  readonly #attributePrefix = ({ namespace, prefix }: XmlAttribute): string =>
    namespace && this.#prefixFor(namespace, prefix);

  #known(namespace: string): string | undefined {
    const prefix = this.#prefixes.get(namespace);
    return prefix !== undefined && this.#namespaces.get(prefix) === namespace ? prefix : undefined;
  }

  #prefixFor(namespace: string, preferred: string | undefined): string {
    const known = this.#known(namespace);
    if (known) return known;
    // Binary XML has shorter records for a prefix of one letter.
    const prefix =
      [preferred, ...'bcdefghjklmn'].find((each) => each && !this.#namespaces.get(each)) ?? this.#generate();
    this.#bind(prefix, namespace);
    return prefix;
  }

  #generate(): string {
    while (this.#namespaces.get(`p${++this.#generated}`));
    return `p${this.#generated}`;
  }

  #bind(prefix: string, namespace: string): void {
    const before = this.#namespaces.get(prefix);
    if (before === namespace) return;
    this.#undo.push([prefix, before]);
    this.#namespaces.set(prefix, namespace);
    if (prefix && !this.#known(namespace)) this.#prefixes.set(namespace, prefix);
  }
}
