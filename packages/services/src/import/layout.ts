import { keyOf, type QName, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { nameIn, type Definition, type Documents } from './documents.js';

/** An element or an attribute of a complex type. */
export interface Slot extends QName {
  /** Where its type is given. For a `ref`, that is the declaration referred to. */
  readonly declaration: XmlElement;
  readonly isOptional: boolean;
  readonly isRepeated: boolean;
  /** It is one branch of a choice, so no default may be sent in its place. */
  readonly isAlternative: boolean;
}

/** A complex type with its groups laid flat. */
export interface Layout {
  base?: Definition | undefined;
  /** The type of its text, if it has simple content. */
  textType?: QName | undefined;
  readonly elements: Slot[];
  readonly attributes: Slot[];
  isReference: boolean;
  /** Why its content cannot be given as members. */
  obstacle?: string | undefined;
}

const isMany = (particle: XmlElement): boolean =>
  !['0', '1'].includes(particle.attribute('maxOccurs') ?? '1');
const deepestGroup = 32;
const mostSlots = 10_000;

export function layoutOf(complexType: XmlElement, documents: Documents): Layout {
  const layout: Layout = { elements: [], attributes: [], isReference: false };
  const block = (obstacle: string): void => void (layout.obstacle ??= obstacle);
  let steps = 0;

  const addSlot = (use: XmlElement, outer: Omit<Slot, keyof QName | 'declaration'>): void => {
    const reference = nameIn(use, 'ref');
    if (reference?.namespace === ns.serialization)
      return void (layout.isReference ||= reference.name === 'Id');
    const declaration = reference ? documents.get(use.name, reference)?.element : use;
    if (!declaration)
      return use.name === 'element' ? block('refers to an element that no schema has') : undefined;
    if (declaration.flag('abstract')) return block('has a substitution group');
    const isAttribute = use.name === 'attribute';
    (isAttribute ? layout.attributes : layout.elements).push({
      name: declaration.attribute('name') ?? '',
      namespace: documents.namespaceOf(declaration),
      declaration,
      isOptional: isAttribute
        ? use.attribute('use') !== 'required'
        : outer.isOptional || use.attribute('minOccurs') === '0',
      isRepeated: outer.isRepeated || isMany(use),
      isAlternative: outer.isAlternative,
    });
  };

  const visit = (parent: XmlElement, outer: Omit<Slot, keyof QName | 'declaration'>, depth: number): void => {
    if (depth > deepestGroup || ++steps > mostSlots) return block('has groups that nest without end');
    for (const part of parent.children.filter(
      (child) => child.namespace === ns.schema && child.attribute('maxOccurs') !== '0',
    )) {
      const { name } = part;
      if (name === 'element' || name === 'attribute') addSlot(part, outer);
      else if (name === 'any') block('may hold any element');
      else if (['sequence', 'all', 'choice', 'group', 'attributeGroup'].includes(name)) {
        const group = part.attribute('ref') ? documents.named(name, part, 'ref')?.element : part;
        const count = layout.elements.length;
        const isAlternative = outer.isAlternative || name === 'choice' || part.attribute('minOccurs') === '0';
        if (!group) block('refers to a group that no schema has');
        else
          visit(
            group,
            { isAlternative, isOptional: isAlternative, isRepeated: outer.isRepeated || isMany(part) },
            depth + 1,
          );
        if (isMany(part) && layout.elements.length > count + 1)
          block('repeats several elements in any order');
      }
    }
  };

  const content = complexType.child('complexContent') ?? complexType.child('simpleContent');
  const derivation = content?.child('extension') ?? content?.child('restriction');
  const baseName = nameIn(derivation, 'base');
  const base = documents.get('type', baseName);
  if (content?.name === 'simpleContent' && base?.element.name !== 'complexType') layout.textType = baseName;
  else if (derivation?.name === 'extension' && base) layout.base = base;
  else if (baseName && baseName.namespace !== ns.schema)
    block('restricts another type, or extends one that no schema has');
  if (complexType.flag('mixed') || content?.flag('mixed')) block('mixes text and elements');
  visit(derivation ?? complexType, { isOptional: false, isRepeated: false, isAlternative: false }, 0);
  if (new Set(layout.elements.map(keyOf)).size < layout.elements.length)
    block('has one element in two places');
  return layout;
}

export function appInfo(owner: XmlElement, name: string): XmlElement | undefined {
  return owner.child('annotation')?.child('appinfo')?.child(name, ns.serialization);
}
