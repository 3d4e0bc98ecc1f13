import { quoted } from '../errors.js';
import { keyOf, type QName, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { invalidMetadata, type Document, type Reference, type Source } from './sources.js';

const mostDocuments = 1000;

/** A named thing at the top of a WSDL or a schema. */
export interface Definition extends QName {
  readonly element: XmlElement;
}

/** What a schema says for everything in it. */
interface SchemaContext {
  readonly namespace: string;
  readonly schema: XmlElement;
}

/** A WSDL with all that it imports. */
export class Documents {
  readonly warnings = new Set<string>();
  readonly wsdls: XmlElement[] = [];
  /** Whether the schemas are DataContractSerializer's, where an absent value type means its default. */
  isDataContract = false;
  readonly #definitions = new Map<string, Map<string, Definition>>();
  /** What was included from a schema with no namespace, by the names that it uses itself. */
  readonly #adopted = new Map<string, Definition>();
  readonly #contexts = new Map<XmlElement, SchemaContext>();
  readonly #namespaces = new Set<string>([`schema ${ns.schema}`, `schema ${ns.xml}`]);
  readonly #seen = new Set<XmlElement>();
  readonly #references: (Reference & { readonly into?: string })[] = [];

  static async load(source: Source): Promise<Documents> {
    const documents = new Documents();
    const entry = await source.entry();
    documents.#add(entry);
    if (documents.wsdls.length === 0)
      throw invalidMetadata(
        entry.place,
        `this is ${quoted(keyOf(entry.root))}, not a WSDL 1.1 document. Give the .wsdl file, or the address with ?wsdl.`,
      );
    const missing: Reference[] = [];
    for (const reference of documents.#references) {
      const isKnown =
        documents.#has(reference) &&
        (!reference.location || reference.namespace === ns.schema || reference.namespace === ns.xml);
      const found = isKnown ? [] : await source.find(reference);
      if (found.length === 0) missing.push(reference);
      for (const document of found) documents.#add(document, reference.into);
      if (documents.#seen.size > mostDocuments)
        throw invalidMetadata(entry.place, `it imports over ${mostDocuments} documents. Use ?singleWsdl.`);
    }
    for (const { location, namespace } of missing.filter((each) => !documents.#has(each)))
      documents.warnings.add(
        `The import ${quoted(location ?? namespace ?? '')} was not found. Save it beside the WSDL, and import that file.`,
      );
    return documents;
  }

  /** `kind` is an element's name, with `type` for both kinds of type. */
  all(kind: string): Definition[] {
    return [...(this.#definitions.get(kind)?.values() ?? [])];
  }

  get(kind: string, name: QName | undefined): Definition | undefined {
    if (!name) return undefined;
    return this.#definitions.get(kind)?.get(keyOf(name)) ?? this.#adopted.get(`${kind} ${keyOf(name)}`);
  }

  /** What an attribute such as `message="tns:Hello"` names. */
  named(kind: string, element: XmlElement, attribute: string): Definition | undefined {
    return this.get(kind, nameIn(element, attribute));
  }

  /** The namespace of an element or an attribute that a schema declares. */
  namespaceOf(declaration: XmlElement): string {
    const { namespace, schema } = this.#contexts.get(declaration) as SchemaContext;
    const form = declaration.attribute('form') ?? schema.attribute(`${declaration.name}FormDefault`);
    return form === 'qualified' || schema.children.includes(declaration) ? namespace : '';
  }

  targetNamespaceOf(part: XmlElement): string {
    return this.#contexts.get(part)?.namespace ?? '';
  }

  #has({ kind, namespace = '' }: Reference): boolean {
    return this.#namespaces.has(`${kind} ${namespace}`);
  }

  /** A schema with no namespace takes that of the one which includes it. */
  #add({ root, place }: Document, into = ''): void {
    if (this.#seen.has(root)) return;
    const isSchema = root.is('schema', ns.schema);
    if (!isSchema && !root.is('definitions', ns.wsdl)) {
      for (const section of root.all('MetadataSection', ns.mex))
        for (const child of section.children) this.#add({ root: child, place });
      return;
    }
    this.#seen.add(root);
    const namespace = root.attribute('targetNamespace') ?? into;
    this.#namespaces.add(`${root.name} ${namespace}`);
    this.isDataContract ||= namespace === ns.serialization || namespace.startsWith(ns.dataContract);
    if (isSchema)
      for (const part of root.descendants()) this.#contexts.set(part, { namespace, schema: root });
    else this.wsdls.push(root);
    for (const element of root.children.filter((child) => child.namespace === root.namespace)) {
      const location = element.attribute('schemaLocation') ?? element.attribute('location');
      const kind = isSchema ? 'schema' : 'definitions';
      const name = element.attribute('name');
      if (element.name === 'import')
        this.#references.push({ kind, location, namespace: element.attribute('namespace'), from: place });
      else if (element.name === 'include')
        this.#references.push({ kind, location, namespace, from: place, into: namespace });
      else if (element.name === 'types')
        for (const schema of element.all('schema', ns.schema)) this.#add({ root: schema, place });
      else if (name !== undefined)
        this.#define({ name, namespace, element }, root.attribute('targetNamespace') === undefined);
    }
  }

  #define(definition: Definition, isAdopted: boolean): void {
    const { name, element } = definition;
    const kind = /^(simple|complex)Type$/.test(element.name) ? 'type' : element.name;
    if (isAdopted) this.#adopted.set(`${kind} ${keyOf({ name, namespace: '' })}`, definition);
    const definitions = this.#definitions.get(kind) ?? new Map<string, Definition>();
    this.#definitions.set(kind, definitions);
    const first = definitions.get(keyOf(definition));
    if (!first) definitions.set(keyOf(definition), definition);
    else if (outline(first.element) !== outline(element))
      this.warnings.add(
        `The ${kind} ${quoted(keyOf(definition))} is defined in two ways, and the first is used. Keep each service's files in a folder of their own.`,
      );
  }
}

/** What a definition says, apart from its prefixes, its layout and its comments. */
function outline({ name, attributes, children }: XmlElement): string {
  if (name === 'annotation' || name === 'documentation') return '';
  const values = attributes.map(({ name, value }) => `${name}=${value.replace(/^[\w.-]+:/, '')}`).sort();
  return `${name} ${values.join(' ')}(${children.map(outline).join('')})`;
}

export function nameIn(element: XmlElement | undefined, attribute: string): QName | undefined {
  const value = element?.attribute(attribute);
  return value === undefined ? undefined : (element?.resolve(value) ?? { name: value, namespace: '' });
}
