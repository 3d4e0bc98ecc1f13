import { keyOf, type XmlElement } from '../xml/element.js';
import type { Definition, Documents } from './documents.js';
import { layoutOf, type Layout } from './layout.js';

/** How a schema's complex types extend each other, and which of them can be classes. */
export class Hierarchy {
  readonly #layouts = new Map<XmlElement, Layout>();
  readonly #subtypes = new Map<XmlElement, Definition[]>();

  constructor(readonly documents: Documents) {
    for (const type of documents.all('type').filter(({ element }) => element.name === 'complexType')) {
      for (const { element } of this.#basesOf(type.element))
        this.#subtypes.set(element, [...(this.#subtypes.get(element) ?? []), type]);
    }
  }

  layout(complexType: XmlElement): Layout {
    if (!this.#layouts.has(complexType))
      this.#layouts.set(complexType, layoutOf(complexType, this.documents));
    return this.#layouts.get(complexType) as Layout;
  }

  /** The types below it, at any depth, that can be classes. */
  subclassesOf(element: XmlElement): Definition[] {
    return (this.#subtypes.get(element) ?? []).filter((subtype) => !this.classObstacle(subtype.element));
  }

  /** Why a type cannot be a class, if it cannot. */
  classObstacle(element: XmlElement): string | undefined {
    const bases = this.#basesOf(element);
    if (bases.some((base) => base.element === element || base.element.name !== 'complexType'))
      return 'extends itself or a simple type';
    const family = [element, ...bases.map((base) => base.element)].map((each) => this.layout(each));
    // With attributes it is still worth a class, whose content alone is raw.
    if (family.length === 1 && (family[0] as Layout).attributes.length > 0) return undefined;
    const names = family.flatMap(({ elements, attributes }) => [
      ...elements.map(keyOf),
      ...attributes.map((slot) => `@${keyOf(slot)}`),
    ]);
    const isRepeated = new Set(names).size < names.length;
    return (
      family.find(({ obstacle }) => obstacle)?.obstacle ??
      (isRepeated ? 'repeats a member of its base' : undefined)
    );
  }

  #basesOf(element: XmlElement): Definition[] {
    const bases: Definition[] = [];
    for (
      let { base } = this.layout(element);
      base && !bases.includes(base);
      { base } = this.layout(base.element)
    )
      bases.push(base);
    return bases;
  }
}
