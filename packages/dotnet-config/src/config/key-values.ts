import type { SourceText } from '@keelson/files';
import { readDocumentIfThere, type XmlDocument } from '../xml/document.js';
import { attributeOf, elementsOf, type XmlElement } from '../xml/parser.js';
import { includedPath, onlyOne, openSection, topElements } from './sections.js';

export interface KeyValue {
  readonly key: string;
  readonly value: string;
  readonly source: SourceText;
  readonly element: XmlElement;
}

/** Entries by lower-case key, in the order that .NET lists them. */
type Entries = Map<string, KeyValue>;

export interface KeyValues {
  readonly entries: readonly KeyValue[];
  /** Every file that the section draws on, whether or not it exists. */
  readonly files: readonly string[];
}

interface Rules {
  readonly key: string;
  readonly attributes: readonly string[];
  add(entries: Entries, entry: Omit<KeyValue, 'value'>): void;
}

const appSettingsRules: Rules = {
  key: 'key',
  attributes: ['key', 'value'],
  add(entries, entry) {
    entries.delete(entry.key.toLowerCase());
    entries.set(entry.key.toLowerCase(), { ...entry, value: attributeOf(entry.element, 'value') ?? '' });
  },
};

const connectionStringsRules: Rules = {
  key: 'name',
  attributes: ['name', 'connectionString', 'providerName'],
  add(entries, entry) {
    const { key, source, element } = entry;
    const value = attributeOf(element, 'connectionString');
    if (value === undefined)
      throw source.mistake(
        element.start,
        `the connection string "${key}" has no connectionString`,
        'Add that attribute.',
      );
    const earlier = entries.get(key.toLowerCase());
    if (
      earlier &&
      this.attributes.some(
        (name) => (attributeOf(earlier.element, name) ?? '') !== (attributeOf(element, name) ?? ''),
      )
    ) {
      throw source.mistake(
        element.start,
        `the connection string "${key}" is added twice`,
        'Remove one, or put <remove name="…" /> between them.',
      );
    }
    entries.set(key.toLowerCase(), { ...entry, value });
  },
};

function applyEntries({ source, root }: XmlDocument, rules: Rules, entries: Entries): void {
  for (const element of elementsOf(root)) {
    if (element.name === 'clear') {
      entries.clear();
      continue;
    }
    if (element.name !== 'add' && element.name !== 'remove') {
      throw source.mistake(
        element.start,
        `<${element.name}> has no meaning in <${root.name}>`,
        'Use <add>, <remove> or <clear />.',
      );
    }
    const unknown = [...element.attributes.keys()].find(
      (name) => !rules.attributes.includes(name) && !/^(lock|xmlns)/.test(name),
    );
    if (unknown !== undefined) {
      throw source.mistake(
        element.start,
        `<${element.name}> has the unknown attribute ${unknown}`,
        `Use only ${rules.attributes.join(', ')}.`,
      );
    }
    const key = attributeOf(element, rules.key);
    if (key === undefined)
      throw source.mistake(element.start, `<${element.name}> has no ${rules.key}`, 'Add that attribute.');
    if (element.name === 'add') rules.add(entries, { key, source, element });
    else entries.delete(key.toLowerCase());
  }
}

function readSection(document: XmlDocument, name: string, rules: Rules): KeyValues {
  const element = onlyOne(document, topElements(document, name));
  if (!element) return { entries: [], files: [] };
  const section = openSection(document, element);
  const entries: Entries = new Map();
  applyEntries(section, rules, entries);

  const file = name === 'appSettings' && attributeOf(section.root, 'file');
  const files = file ? [includedPath(section.source.path, file)] : [];
  const included = files[0] === undefined ? undefined : readDocumentIfThere(files[0], name);
  if (included && included.root.attributes.size > 0) {
    throw included.source.mistake(
      included.root.start,
      'the <appSettings> of a file named by file= has attributes',
      'Remove them.',
    );
  }
  if (included) applyEntries(included, rules, entries);
  return { entries: [...entries.values()], files: [section.source.path, ...files] };
}

export function readAppSettings(document: XmlDocument): KeyValues {
  return readSection(document, 'appSettings', appSettingsRules);
}

export function readConnectionStrings(document: XmlDocument): KeyValues {
  return readSection(document, 'connectionStrings', connectionStringsRules);
}
