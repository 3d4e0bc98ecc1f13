import type { XmlDocument } from '../xml/document.js';
import { attributeOf, elementsOf, textOf, type XmlElement } from '../xml/parser.js';
import { onlyOne, topElements } from './sections.js';

export const serializeAsValues = ['String', 'Xml', 'Binary', 'ProviderSpecific'] as const;

/** A value as a config file holds it. For `Xml`, `text` is the markup itself. */
export interface StoredSetting {
  readonly serializeAs: (typeof serializeAsValues)[number];
  readonly text: string;
}

export type Group = 'applicationSettings' | 'userSettings';

export interface SettingEntry {
  readonly name: string;
  readonly element: XmlElement;
  readonly value: XmlElement | undefined;
  /** Undefined if the entry lacks what .NET requires. */
  readonly stored: StoredSetting | undefined;
}

export const entryRule = `must have one <value> and a serializeAs of ${serializeAsValues.join(', ')}`;

export function sectionsOf(document: XmlDocument, group: Group): XmlElement[] {
  return topElements(document, group).flatMap((element) => elementsOf(element));
}

export function findSection(document: XmlDocument, group: Group, name: string): XmlElement | undefined {
  return onlyOne(
    document,
    sectionsOf(document, group).filter((section) => section.name === name),
  );
}

export function isDeclared({ root }: XmlDocument, section: string): boolean {
  return elementsOf(userDeclarations(root), 'section').some(
    (element) => attributeOf(element, 'name') === section,
  );
}

export function userDeclarations(root: XmlElement): XmlElement | undefined {
  return elementsOf(elementsOf(root, 'configSections')[0], 'sectionGroup').find(
    (group) => attributeOf(group, 'name') === 'userSettings',
  );
}

/** A section's entries in order. Of two with one name, the later wins. */
export function entriesOf({ source, root: section }: XmlDocument): SettingEntry[] {
  return elementsOf(section).map((element) => {
    const name = attributeOf(element, 'name');
    if (element.name !== 'setting' || name === undefined) {
      throw source.mistake(
        element.start,
        `<${section.name}> can hold only <setting name="…">`,
        `Correct or remove this <${element.name}>.`,
      );
    }
    const [value, extra] = elementsOf(element, 'value');
    const serializeAs = serializeAsValues.find((each) => each === attributeOf(element, 'serializeAs'));
    if (!value || extra || !serializeAs) return { name, element, value, stored: undefined };
    const text =
      serializeAs === 'Xml' ? source.text.slice(value.contentStart, value.contentEnd) : textOf(value);
    return { name, element, value, stored: { serializeAs, text } };
  });
}
