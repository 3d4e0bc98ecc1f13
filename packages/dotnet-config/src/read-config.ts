import {
  entriesOf,
  entryRule,
  sectionsOf,
  type Group,
  type StoredSetting,
} from './config/client-settings.js';
import { readAppSettings, readConnectionStrings, type KeyValues } from './config/key-values.js';
import { onlyOne, openSection } from './config/sections.js';
import { readDocument, type XmlDocument } from './xml/document.js';
import type { XmlElement } from './xml/parser.js';

export interface DotnetConfig {
  /** By section, then by setting. */
  readonly applicationSettings: Record<string, Record<string, StoredSetting>>;
  readonly userSettings: Record<string, Record<string, StoredSetting>>;
  readonly appSettings: Record<string, string>;
  readonly connectionStrings: Record<string, string>;
}

/**
 * Reads an App.config, Web.config or user.config as it stands, with no types and nothing inherited from
 * machine.config. It follows `file=` and `configSource=`, and passes over every other section.
 *
 * @throws {FileError} with the file, line and column, if one of the four kinds of section breaks .NET's rules.
 */
export function readConfig(path: string): DotnetConfig {
  const document = readDocument(path, 'configuration');
  const toObject = ({ entries }: KeyValues): Record<string, string> =>
    Object.fromEntries(entries.map(({ key, value }) => [key, value]));
  return {
    applicationSettings: readGroup(document, 'applicationSettings'),
    userSettings: readGroup(document, 'userSettings'),
    appSettings: toObject(readAppSettings(document)),
    connectionStrings: toObject(readConnectionStrings(document)),
  };
}

function readGroup(document: XmlDocument, group: Group): DotnetConfig[Group] {
  const sections = new Map<string, XmlElement>();
  for (const section of sectionsOf(document, group)) {
    onlyOne(
      document,
      [sections.get(section.name), section].filter((each) => each !== undefined),
    );
    sections.set(section.name, section);
  }
  return Object.fromEntries(
    [...sections].map(([name, section]) => [name, readSettings(openSection(document, section))]),
  );
}

function readSettings(section: XmlDocument): Record<string, StoredSetting> {
  return Object.fromEntries(
    entriesOf(section).map(({ name, element, stored }) => {
      if (!stored) throw section.source.mistake(element.start, `the setting "${name}" ${entryRule}`);
      return [name, stored];
    }),
  );
}
