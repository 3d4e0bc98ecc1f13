import type { Codec, Field, Form } from '../data/codec.js';
import { reachable } from '../data/compile.js';
import { invalidContract } from '../errors.js';
import { maker, type QName, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { printXml } from '../xml/print.js';

const xs = maker(ns.schema, 'xs');
const ser = maker(ns.serialization, 'ser');

const annotation = (info: XmlElement): XmlElement => xs('annotation', {}, xs('appinfo', {}, info));
const anyContent = (): XmlElement =>
  xs('sequence', {}, xs('any', { minOccurs: '0', maxOccurs: 'unbounded', processContents: 'lax' }));

/** The base and the pattern of the three types that .NET adds to XML Schema's. */
const dotnetTypes: Readonly<Record<string, readonly [base: string, pattern?: string]>> = {
  char: ['xs:int'],
  duration: ['xs:duration'],
  guid: ['xs:string', [8, 4, 4, 4, 12].map((digits) => `[\\da-fA-F]{${digits}}`).join('-')],
};

/** The XML schemas for some messages, one for each namespace, as DataContractSerializer would have them. */
export class Schemas {
  readonly prefixes = new Map<string, string>([
    [ns.schema, 'xs'],
    [ns.xml, 'xml'],
  ]);
  readonly #schemas = new Map<string, { items: Map<string, XmlElement>; imports: Set<string> }>();
  readonly #used: Codec[] = [];

  /** Spells a name. `from` is the schema that will hold it, if one will. */
  name({ name, namespace }: QName, from?: string): string {
    if (from !== undefined && from !== namespace && namespace !== ns.schema)
      this.#schema(from).imports.add(namespace);
    if (namespace === '') return name;
    if (!this.prefixes.has(namespace)) this.prefixes.set(namespace, `q${this.prefixes.size}`);
    return `${this.prefixes.get(namespace)}:${name}`;
  }

  addWrapper(wrapper: QName, fields: readonly Field[]): void {
    this.#add(
      wrapper,
      xs('element', { name: wrapper.name }, xs('complexType', {}, this.#content(fields, wrapper.namespace))),
    );
  }

  addElement(element: QName, codec: Codec): void {
    this.#add(element, xs('element', { name: element.name, ...this.#typed(codec, element.namespace) }));
  }

  /** Spells the type that WCF gives a body which may hold anything. */
  anyBody(): string {
    const type = { name: 'MessageBody', namespace: ns.message };
    const any = xs('any', { minOccurs: '0', maxOccurs: 'unbounded', namespace: '##any' });
    this.#add(type, xs('complexType', { name: type.name }, xs('sequence', {}, any)));
    return this.name(type);
  }

  finish(): XmlElement[] {
    const codecs = reachable([...this.#used]);
    for (const codec of codecs) this.#addType(codec);
    // svcutil looks for an element of each type's name.
    for (const { name, namespace, form } of codecs) {
      const isTaken = namespace === ns.schema || this.#schema(namespace).items.has(`element ${name}`);
      if (!isTaken && form.kind !== 'choice')
        this.#add(
          { name, namespace },
          xs('element', { name, nillable: 'true', type: this.name({ name, namespace }) }),
        );
    }
    this.#addAttributes();
    return [...this.#schemas].map(([namespace, { items, imports }]) =>
      xs(
        'schema',
        { elementFormDefault: 'qualified', targetNamespace: namespace || undefined },
        [...imports].map((other) => xs('import', { namespace: other || undefined })),
        [...items.values()],
      ),
    );
  }

  #schema(namespace: string): { items: Map<string, XmlElement>; imports: Set<string> } {
    const schema = this.#schemas.get(namespace) ?? { items: new Map(), imports: new Set() };
    this.#schemas.set(namespace, schema);
    return schema;
  }

  #add({ name, namespace }: QName, item: XmlElement): void {
    const { items } = this.#schema(namespace);
    const key = `${item.name.endsWith('Type') ? 'type' : item.name} ${name}`;
    const other = items.get(key);
    if (other && printXml(other) !== printXml(item))
      throw invalidContract(
        `The WSDL would have two different ${key.split(' ')[0]}s named ${name} in "${namespace}". Rename one, or give it another namespace.`,
      );
    items.set(key, item);
  }

  #addAttributes(): void {
    for (const [name, type] of Object.entries({ Id: 'xs:ID', Ref: 'xs:IDREF' }))
      this.#add({ name, namespace: ns.serialization }, xs('attribute', { name, type }));
  }

  /** A reference type is nillable even where null is refused, or svcutil would not import it as a data contract. */
  #typed(codec: Codec, from: string): Record<string, string | false> {
    this.#used.push(codec);
    return {
      nillable: (codec.isNullable === true || !codec.isValueType) && 'true',
      type: this.name(codec, from),
    };
  }

  #element(field: Field, from: string): XmlElement {
    const { name, namespace, as, required } = field;
    const { form } = field.codec;
    const codec = as === 'repeated' && form.kind === 'list' ? form.item : field.codec;
    const isOptional = as === 'repeated' || (!required && codec.absent !== undefined);
    const occurs = { minOccurs: isOptional && '0', maxOccurs: as === 'repeated' && 'unbounded' };
    if (namespace !== from && namespace !== '') {
      this.addElement(field, codec);
      return xs('element', { ...occurs, ref: this.name(field, from) });
    }
    const omitsDefault =
      field.emitDefault === false && annotation(ser('DefaultValue', { EmitDefaultValue: 'false' }));
    return xs(
      'element',
      { ...occurs, form: namespace !== from && 'unqualified', name, ...this.#typed(codec, from) },
      omitsDefault,
    );
  }

  #attribute(field: Field, from: string): XmlElement {
    const { name, namespace, codec, required } = field;
    const use = (required === true || !codec.absent) && 'required';
    if (namespace === '' || namespace === from)
      return xs('attribute', {
        name,
        form: namespace !== '' && 'qualified',
        type: this.#typed(codec, from).type,
        use,
      });
    this.#add(field, xs('attribute', { name, type: this.#typed(codec, namespace).type }));
    return xs('attribute', { ref: this.name(field, from), use });
  }

  #content(fields: readonly Field[], from: string): XmlElement[] {
    const attributes = fields
      .filter(({ as }) => as === 'attribute')
      .map((field) => this.#attribute(field, from));
    const content = fields.find(({ as }) => as === 'content')?.codec;
    if (content?.form.kind === 'xml') return [anyContent(), ...attributes];
    if (content)
      return [
        xs('simpleContent', {}, xs('extension', { base: this.#typed(content, from).type }, attributes)),
      ];
    const elements = fields.filter(({ as }) => as !== 'attribute').map((field) => this.#element(field, from));
    return [xs('sequence', {}, elements), ...attributes];
  }

  #addType(codec: Codec): void {
    const { name, namespace, form } = codec;
    const many = { minOccurs: '0', maxOccurs: 'unbounded' };
    const simple = (...content: XmlElement[]): void => this.#add(codec, xs('simpleType', { name }, content));
    const complex = (...content: XmlElement[]): void =>
      this.#add(codec, xs('complexType', { name }, content));
    const [base, pattern] = (namespace === ns.serialization && dotnetTypes[name]) || [];
    if (base) simple(xs('restriction', { base }, pattern !== undefined && xs('pattern', { value: pattern })));
    else if (form.kind === 'stream') simple(xs('restriction', { base: 'xs:base64Binary' }));
    else if (form.kind === 'enumeration') simple(enumeration(form));
    else if (form.kind === 'xml') this.#add(codec, xs('complexType', { name, mixed: 'true' }, anyContent()));
    else if (form.kind === 'list')
      complex(
        xs(
          'sequence',
          {},
          xs('element', { ...many, name: form.itemName, ...this.#typed(form.item, namespace) }),
        ),
      );
    else if (form.kind === 'dictionary') {
      const entry = xs(
        'element',
        { ...many, name: form.entryName },
        xs('complexType', {}, this.#content(form.fields, namespace)),
      );
      complex(annotation(ser('IsDictionary', {}, 'true')), xs('sequence', {}, entry));
    } else if (form.kind === 'class') {
      const content = this.#content(form.fields(), namespace);
      const isRoot = form.isReference && !form.base;
      const ids = (isRoot ? ['Id', 'Ref'] : []).map((id) =>
        xs('attribute', { ref: this.name({ name: id, namespace: ns.serialization }, namespace) }),
      );
      if (form.base)
        complex(
          xs(
            'complexContent',
            { mixed: 'false' },
            xs('extension', { base: this.name(form.base, namespace) }, content),
          ),
        );
      else
        complex(
          ...(codec.isValueType ? [annotation(ser('IsValueType', {}, 'true'))] : []),
          ...content,
          ...ids,
        );
    }
  }
}

function enumeration({ members, flags }: Extract<Form, { kind: 'enumeration' }>): XmlElement {
  const values = Object.entries(members).map(([value, number], index) =>
    xs(
      'enumeration',
      { value },
      number !== (flags ? 2 ** index : index) && annotation(ser('EnumerationValue', {}, String(number))),
    ),
  );
  const names = xs('restriction', { base: 'xs:string' }, values);
  return flags ? xs('list', {}, xs('simpleType', {}, names)) : names;
}
