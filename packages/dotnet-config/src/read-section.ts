import { onlyOne, openSection, topElements } from './config/sections.js';
import { readDocument, type XmlDocument } from './xml/document.js';
import { elementsOf } from './xml/parser.js';

export interface ConfigElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly ConfigElement[];
  /** As `file:line:column`. */
  readonly place: string;
}

/**
 * Reads any section or section group of a config file, such as `system.serviceModel`, as its elements. It follows
 * `configSource` on the section and on the sections of a group. Gives undefined if the file has none of that name.
 *
 * @throws {FileError} if the file is missing or malformed.
 */
export function readSection(path: string, name: string): ConfigElement | undefined {
  const document = readDocument(path, 'configuration');
  const section = onlyOne(document, topElements(document, name));
  return section && elementOf(openSection(document, section), true);
}

function elementOf({ source, root }: XmlDocument, holdsSections = false): ConfigElement {
  const { path, line, column } = source.placeOf(root.start);
  return {
    name: root.name,
    attributes: new Map([...root.attributes].map(([name, { value }]) => [name, value])),
    children: elementsOf(root).map((child) =>
      elementOf(holdsSections ? openSection({ source, root }, child) : { source, root: child }),
    ),
    place: `${path}:${line}:${column}`,
  };
}
