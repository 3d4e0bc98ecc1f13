import { FileError, type ParsedFile, type SourceText } from '@keelson/files';
import type { ProviderContext, SettingInfo, SettingsLayer } from '@keelson/settings';
import { entriesOf, entryRule, findSection, type SettingEntry } from './config/client-settings.js';
import {
  readAppSettings,
  readConnectionStrings,
  type KeyValue,
  type KeyValues,
} from './config/key-values.js';
import { openSection } from './config/sections.js';
import { nullAttribute, readStored } from './forms/convert.js';
import type { XmlDocument } from './xml/document.js';
import { encodeName } from './xml/writer.js';

export function sectionName({ group, instance }: ProviderContext): string {
  return encodeName(instance === undefined ? group : `${group}.${instance}`);
}

type Entry = Pick<SettingEntry, 'name' | 'element' | 'stored'> & Partial<Pick<SettingEntry, 'value'>>;

/** Converts one scope's entries. One that no setting asks for is given as its text, for migrations to use. */
export function convertEntries(
  source: SourceText,
  entries: readonly Entry[],
  scope: SettingInfo['scope'],
  context: ProviderContext,
): Pick<ParsedFile, 'values' | 'rejected' | 'lineOf'> {
  const latest = new Map<string, Entry>();
  for (const entry of entries) latest.set(entry.name, entry);
  // With no prototype, "__proto__" is an ordinary key.
  const values = Object.create(null) as Record<string, unknown>;
  const rejected = Object.create(null) as Record<string, string>;
  for (const { name, stored, value } of latest.values()) {
    const setting = context.settingFor(name);
    if (setting && setting.scope !== scope) continue;
    const isRaw =
      !setting ||
      !stored ||
      (context.isEncrypted(stored.text) && (setting.secret || setting.type.shape.kind !== 'schema'));
    const result = isRaw
      ? { value: stored?.text ?? '' }
      : readStored(setting.type, stored, value?.attributes.has(nullAttribute));
    values[name] = result.issues ? stored?.text : result.value;
    const reason = stored ? result.issues?.[0]?.message : entryRule;
    if (reason !== undefined) rejected[name] = reason;
  }
  const lineOf = (key: string): number | undefined => {
    const entry = latest.get(key);
    return entry && source.placeOf(entry.element.start).line;
  };
  return { values, rejected, lineOf };
}

export interface Deployed {
  /** Weakest first. */
  readonly layers: readonly SettingsLayer[];
  readonly userDefaults: readonly SettingsLayer[];
  readonly files: readonly string[];
}

/** What an App.config or Web.config gives one group of settings. */
export function readDeployed(
  document: XmlDocument,
  context: ProviderContext,
  withAppSettings: boolean,
): Deployed {
  const name = sectionName(context);
  const sectionLayers = (scope: 'application' | 'user'): SettingsLayer[] => {
    const element = findSection(document, `${scope}Settings`, name);
    const section = element && openSection(document, element);
    return section
      ? [
          {
            location: section.source.path,
            ...convertEntries(section.source, entriesOf(section), scope, context),
          },
        ]
      : [];
  };
  const keyValueLayers = (entries: readonly KeyValue[], prefix: string): SettingsLayer[] =>
    entries
      .filter(
        ({ key }) =>
          key.toLowerCase().startsWith(prefix.toLowerCase()) && context.settingFor(key.slice(prefix.length)),
      )
      .map(({ key, value, source, element }) => {
        const entry: Entry = {
          name: key.slice(prefix.length),
          element,
          stored: { serializeAs: 'String', text: value },
        };
        return { location: source.path, ...convertEntries(source, [entry], 'application', context) };
      });

  const application = sectionLayers('application');
  const userDefaults = sectionLayers('user');
  // As in .NET, a fault in <connectionStrings> matters only if a setting may come from there.
  const found = new Set(
    application.flatMap(({ values }) => Object.keys(values).map((key) => context.settingFor(key))),
  );
  const wanted = context.settings.filter(
    (setting) => setting.scope === 'application' && isText(setting) && !found.has(setting),
  );
  const faults: SettingsLayer[] = [];
  let connectionStrings: KeyValues = { entries: [], files: [] };
  try {
    if (wanted.length > 0) connectionStrings = readConnectionStrings(document);
  } catch (error) {
    // A secret is likely to be a connection string, whose default is no safe stand-in.
    if (!(error instanceof FileError) || wanted.some(({ secret }) => secret)) throw error;
    const { code, message, path, line, column } = error;
    faults.push({ location: path, values: {}, problems: [{ code, message, line, column }] });
  }
  const appSettings = withAppSettings ? readAppSettings(document) : { entries: [], files: [] };
  const layers = [
    ...(withAppSettings ? keyValueLayers([...appSettings.entries, ...connectionStrings.entries], '') : []),
    ...keyValueLayers(connectionStrings.entries, `${name}.`),
    ...faults,
    ...application,
    ...userDefaults,
  ];
  return {
    layers,
    userDefaults,
    files: [
      ...layers.map(({ location }) => location as string),
      ...connectionStrings.files,
      ...appSettings.files,
    ],
  };
}

function isText({ type: { shape } }: SettingInfo): boolean {
  return ['string', 'url', 'schema'].includes((shape.kind === 'nullable' ? shape.of.shape : shape).kind);
}
