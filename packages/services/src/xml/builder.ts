import { invalidMessage, quoted, ServiceError } from '../errors.js';
import { namespaceOf, XmlElement, type Scope, type XmlAttribute } from './element.js';

/** A few bytes can stand for a long string or a whole element. This bounds what a message may grow to. */
export const mostGrowth = 8;
const usualNamespaceLength = 128;

/** Builds elements from a parser's events, resolving prefixes. Both encodings use it. */
export class TreeBuilder {
  root: XmlElement | undefined;
  readonly open: XmlElement[] = [];
  #prefixes: Map<string, string> | undefined;
  #attributes: [prefix: string, name: string, value: string][] = [];
  #chunks: Buffer[] = [];
  /** By how much the longest namespace so far is over the usual length. */
  #surplus = 0;
  #room: number;

  /** `room` is how many characters long namespaces may add, were each element and attribute to spell out its own. */
  constructor(
    readonly maxDepth: number,
    room: number,
  ) {
    this.#room = room;
  }

  /** Declarations and attributes come before the `start` of their element. */
  declare(prefix: string, namespace: string): void {
    (this.#prefixes ??= new Map()).set(prefix, namespace);
    this.#surplus = Math.max(this.#surplus, namespace.length - usualNamespaceLength);
  }

  attribute(prefix: string, name: string, value: string): void {
    this.#attributes.push([prefix, name, value]);
  }

  start(prefix: string, name: string): XmlElement {
    if (this.open.length >= this.maxDepth) {
      throw new ServiceError(
        'too-large',
        `The XML is nested more than ${this.maxDepth} deep. Raise maxDepth on the receiver's binding.`,
      );
    }
    if (this.#surplus > 0) this.#payForNamespace();
    if (this.#chunks.length > 0) this.#bytesAsText();
    const parent = this.open.at(-1);
    if (!parent && this.root) throw invalidMessage('The XML has more than one root element.');
    const scope = this.#prefixes ? { prefixes: this.#prefixes, parent: parent?.scope } : parent?.scope;
    const isLikeParent = !this.#prefixes && parent?.prefix === prefix;
    const element = new XmlElement(name, isLikeParent ? parent.namespace : resolve(scope, prefix));
    element.prefix = prefix;
    element.scope = scope;
    element.declares = this.#prefixes !== undefined;
    this.#prefixes = undefined;
    if (this.#attributes.length > 0) element.attributes = this.#takeAttributes(scope);
    if (!parent) this.root = element;
    else if (parent.children.length === 0) parent.children = [element];
    else (parent.children as XmlElement[]).push(element);
    this.open.push(element);
    return element;
  }

  text(text: string): void {
    if (this.#chunks.length > 0) this.#bytesAsText();
    const element = this.open.at(-1);
    if (!element) return;
    const sibling = element.children.at(-1);
    if (sibling) sibling.tail += text;
    else element.text += text;
  }

  bytes(chunk: Buffer): void {
    this.#chunks.push(chunk);
  }

  end(): void {
    const element = this.open.at(-1);
    if (!element) throw invalidMessage('The XML closes an element that it never opened.');
    if (this.#chunks.length > 0) {
      if (element.text || element.children.length > 0) this.#bytesAsText();
      else element.bytes = Buffer.concat(this.#chunks.splice(0));
    }
    this.open.pop();
  }

  /** Raw XML and unknown members are written out again, and a namespace that came once may then go with each part. */
  #payForNamespace(): void {
    if ((this.#room -= this.#surplus * (1 + this.#attributes.length)) >= 0) return;
    throw new ServiceError(
      'too-large',
      `The XML has a namespace of ${this.#surplus + usualNamespaceLength} characters, which is too long for so many elements. Shorten it.`,
    );
  }

  #bytesAsText(): void {
    this.text(Buffer.concat(this.#chunks.splice(0)).toString('base64'));
  }

  #takeAttributes(scope: Scope | undefined): XmlAttribute[] {
    const attributes = this.#attributes.map(([prefix, name, value]) => ({
      name,
      namespace: prefix && resolve(scope, prefix),
      value,
      prefix,
    }));
    this.#attributes = [];
    if (attributes.length > 1) requireDistinct(attributes);
    return attributes;
  }
}

/** A key of both parts would copy a long namespace for each attribute. */
function requireDistinct(attributes: readonly XmlAttribute[]): void {
  const byNamespace = new Map<string, Set<string>>();
  for (const { name, namespace } of attributes) {
    const names = byNamespace.get(namespace) ?? new Set();
    if (names.has(name)) throw invalidMessage('An element has the same attribute twice.');
    byNamespace.set(namespace, names.add(name));
  }
}

function resolve(scope: Scope | undefined, prefix: string): string {
  const namespace = namespaceOf(scope, prefix);
  if (namespace === undefined) throw invalidMessage(`The XML uses the undeclared prefix ${quoted(prefix)}.`);
  return namespace;
}
