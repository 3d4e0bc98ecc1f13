import type { Splice } from '@keelson/files';
import { isDeclared, userDeclarations, type SettingEntry } from './config/client-settings.js';
import { topElements } from './config/sections.js';
import type { Written } from './forms/form.js';
import type { XmlDocument } from './xml/document.js';
import { elementsOf, type XmlElement } from './xml/parser.js';
import { XmlWriter, type NewElement } from './xml/writer.js';

/** .NET Framework has these types here, and modern .NET forwards them from here, so one spelling serves both. */
const assembly = 'System, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089';

interface Target {
  readonly name: string;
  readonly section: XmlElement | undefined;
  readonly entries: readonly SettingEntry[];
  readonly isDeclaredElsewhere: boolean;
}

function settingElement(name: string, { serializeAs, ...value }: Written): NewElement {
  return { name: 'setting', attributes: { name, serializeAs }, content: [{ name: 'value', ...value }] };
}

/** The splices that store the values in a section, which is made and declared if need be. Undefined removes a value. */
export function editSection(
  document: XmlDocument,
  target: Target,
  values: ReadonlyMap<string, Written | undefined>,
): Splice[] {
  const { source, root } = document;
  const writer = new XmlWriter(source, root);
  const latest = new Map(
    target.entries.filter(({ name }) => values.has(name)).map((entry) => [entry.name, entry]),
  );
  const touched = target.entries.filter(
    ({ name, element, value }) => values.has(name) || value?.end === element.contentEnd,
  );
  const splices = touched.flatMap((entry): Splice[] => {
    const { name, element, value, stored } = entry;
    const written = values.get(name);
    // .NET rejects the next entry unless something separates </value> from </setting>.
    const gap: Splice[] = value?.end === element.contentEnd ? [[value.end, value.end, ' ']] : [];
    if (!values.has(name)) return gap;
    if (!written || latest.get(name) !== entry) return [source.removal(element.start, element.end)];
    const attribute = element.attributes.get('serializeAs');
    if (!stored || !value || !attribute) return [writer.replace(element, settingElement(name, written))];
    const { serializeAs, ...content } = written;
    return [
      [attribute.start, attribute.end, serializeAs],
      writer.replace(value, { name: 'value', ...content }),
      ...gap,
    ];
  });

  const added = [...values].flatMap(([name, written]) =>
    written && !latest.has(name) ? [settingElement(name, written)] : [],
  );
  const needsDeclaration =
    (added.length > 0 || target.section !== undefined) &&
    !target.isDeclaredElsewhere &&
    !isDeclared(document, target.name);
  const [group] = topElements(document, 'userSettings');
  const section = { name: target.name, content: added };
  if (!group && added.length > 0 && elementsOf(root).length === 0) {
    const content = [
      ...(needsDeclaration ? [declarations(target.name).all] : []),
      { name: 'userSettings', content: [section] },
    ];
    return [writer.append(root, content)];
  }
  if (needsDeclaration) splices.push(declare(root, target.name, writer));
  if (added.length === 0) return splices;
  if (target.section) return [...splices, writer.append(target.section, added)];
  return [
    ...splices,
    group
      ? writer.append(group, [section])
      : writer.append(root, [{ name: 'userSettings', content: [section] }]),
  ];
}

function declarations(name: string): Record<'section' | 'group' | 'all', NewElement> {
  const type = `System.Configuration.ClientSettingsSection, ${assembly}`;
  const section = {
    name: 'section',
    attributes: { name, type, allowExeDefinition: 'MachineToLocalUser', requirePermission: 'false' },
  };
  const attributes = { name: 'userSettings', type: `System.Configuration.UserSettingsGroup, ${assembly}` };
  const group = { name: 'sectionGroup', attributes, content: [section] };
  return { section, group, all: { name: 'configSections', content: [group] } };
}

function declare(root: XmlElement, name: string, writer: XmlWriter): Splice {
  const { section, group, all } = declarations(name);
  const existingGroup = userDeclarations(root);
  const [configSections] = elementsOf(root, 'configSections');
  if (existingGroup) return writer.append(existingGroup, [section]);
  return configSections ? writer.append(configSections, [group]) : writer.prepend(root, all);
}
