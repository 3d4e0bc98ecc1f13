import { FileError, type Edits, type FileFormat, type Splice } from '@keelson/files';
import type { ProviderContext } from '@keelson/settings';
import type { Json } from '@keelson/types';
import { entriesOf, findSection } from './config/client-settings.js';
import { writeStored } from './forms/convert.js';
import type { Written } from './forms/form.js';
import { convertEntries, sectionName } from './layers.js';
import { editSection } from './user-config-editor.js';
import { decodeXml, parseDocument } from './xml/document.js';
import type { NewElement } from './xml/writer.js';

/** .NET keeps, and ignores, an entry that no property asks for. */
const migrationsEntry = '__keelsonMigrations';

export interface AppConfigFacts {
  /** Undefined if there is no App.config to ask. */
  readonly declaresSection: boolean | undefined;
  /** The names in its userSettings, whose letter case .NET insists on. */
  readonly names: readonly string[];
}

export function userConfigFormat(context: ProviderContext, appConfig: AppConfigFacts): FileFormat {
  const name = sectionName(context);
  const spellings = new Map(appConfig.names.map((each) => [each.toLowerCase(), each]));
  return {
    blank: '<?xml version="1.0" encoding="utf-8"?>\r\n<configuration>\r\n</configuration>',
    decode: decodeXml,
    encode: (text) => Buffer.from(text),
    parse(source) {
      const document = parseDocument(source, 'configuration');
      const section = findSection(document, 'userSettings', name);
      if (section?.attributes.has('configSource')) {
        throw source.mistake(
          section.start,
          'a user.config cannot use configSource',
          'Move the settings into this file.',
        );
      }
      const entries = section ? entriesOf({ source, root: section }) : [];
      const converted = convertEntries(
        source,
        entries.filter((entry) => entry.name !== migrationsEntry),
        'user',
        context,
      );

      const edit = (edits: Edits, migrations: number | undefined): Splice[] => {
        const values = new Map<string, Written | undefined>();
        for (const [key, value] of migrations === undefined
          ? edits
          : [...edits, [migrationsEntry, migrations] as const]) {
          const spelling = Object.hasOwn(converted.values, key)
            ? key
            : (spellings.get(key.toLowerCase()) ?? key);
          values.set(
            spelling,
            value === undefined ? undefined : toWritten(key, value as Json, context, source.path),
          );
        }
        // With no App.config to ask, a section that is already here undeclared must be declared there.
        const isDeclaredElsewhere = appConfig.declaresSection ?? section !== undefined;
        return editSection(document, { name, section, entries, isDeclaredElsewhere }, values);
      };
      return {
        ...converted,
        migrations: Number(entries.findLast((entry) => entry.name === migrationsEntry)?.stored?.text) || 0,
        edit,
      };
    },
  };
}

function toWritten(key: string, json: Json, context: ProviderContext, path: string): Written {
  const setting = context.settingFor(key);
  const written = writeStored(setting?.secret && context.isEncrypted(json) ? undefined : setting?.type, json);
  const hasLoneSurrogate = ({ content = '' }: Pick<NewElement, 'content'>): boolean =>
    typeof content === 'string' ? /\p{Surrogate}/u.test(content) : content.some(hasLoneSurrogate);
  if (hasLoneSurrogate(written)) {
    throw new FileError(
      'write-failed',
      `"${key}" holds half of a surrogate pair, which XML cannot store`,
      'Mend the text with toWellFormed(), then save again.',
      { path },
    );
  }
  return written;
}
