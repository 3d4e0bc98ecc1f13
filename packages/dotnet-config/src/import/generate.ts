import type { Result } from '@keelson/types';
import { readStored } from '../forms/convert.js';
import {
  knownTypes,
  literal,
  nullable,
  opaque,
  propertyName,
  text,
  type Counterpart,
} from './known-types.js';
import { chooseSection } from './section.js';
import { readSettingsFile, type DesignerSetting } from './settings-file.js';

interface GenerateOptions {
  /** The project's config file, which has the section's real name. Left out, one nearby is used. */
  readonly config?: string | undefined;
  /** The section's name, where no config file gives it. */
  readonly section?: string | undefined;
  /** Whether the code imports `keelson/settings` or `@keelson/settings`, the default. */
  readonly importFrom?: 'keelson' | '@keelson';
}

/**
 * Turns a Settings.settings into a TypeScript module that exports `definition`. Settings keep their exact names.
 * `notes` lists what a person should look at.
 */
export function generateDefinition(
  path: string,
  options: GenerateOptions = {},
): { readonly code: string; readonly notes: readonly string[] } {
  const { importFrom = '@keelson' } = options;
  const file = readSettingsFile(path);
  const notes: string[] = [];
  const section = options.section ?? chooseSection(path, file, options.config, notes);
  for (const provider of new Set(file.settings.map((setting) => setting.provider).filter(Boolean))) {
    notes.push(
      `Some settings use the .NET provider ${literal(provider)}, which may keep users' values somewhere other than user.config.`,
    );
  }
  const entries = file.settings.map((setting) => ({ setting, ...counterpartOf(setting, notes) }));
  const uses = (name: string): boolean => entries.some(({ code }) => code.includes(`${name}.`));
  const lines = [
    ...(uses('dotnetTypes')
      ? [`import { dotnetTypes } from ${literal(`${importFrom}/dotnet-config`)};`]
      : []),
    `import { defineSettings${uses('types') ? ', types' : ''} } from ${literal(`${importFrom}/settings`)};`,
    '',
    `export const definition = defineSettings(${literal(section)}, {`,
    ...entries.flatMap(({ setting, code, value }) => settingLines(setting, code, value)),
    '});',
    '',
  ];
  return { code: lines.join('\n'), notes };
}

function settingLines(
  { name, type, scope, roaming, description }: DesignerSetting,
  code: string,
  value: unknown,
): string[] {
  const properties = [
    `scope: ${literal(scope)}`,
    `type: ${code}`,
    `default: ${literal(value)}`,
    ...(roaming ? ['roaming: true'] : []),
    ...(type === '(Connection string)' ? ['secret: true'] : []),
    ...(description ? [`description: ${literal(description)}`] : []),
  ];
  const comment = knownTypes.has(type)
    ? []
    : [`  // ${literal(type)} has no counterpart, so its value is kept as .NET wrote it.`];
  const oneLine = `  ${propertyName(name)}: { ${properties.join(', ')} },`;
  return [
    ...comment,
    ...(oneLine.length <= 120
      ? [oneLine]
      : [`  ${propertyName(name)}: {`, ...properties.map((each) => `    ${each},`), '  },']),
  ];
}

function counterpartOf(
  { name, type, defaultText }: DesignerSetting,
  notes: string[],
): { code: string; value: unknown } {
  const isXml = defaultText.trimStart().startsWith('<');
  const hasDefault = defaultText !== '' && defaultText !== '[null]';
  // An unknown type whose default is plain text has a text form, as an enumeration does.
  const counterpart = knownTypes.get(type) ?? (hasDefault && !isXml ? text : opaque);
  if (hasDefault) {
    const result = convert(
      counterpart,
      counterpart === opaque ? defaultText.replace(/^\s*<\?xml[^>]*>\s*/, '') : defaultText,
      isXml,
    );
    if (!result.issues) return { code: counterpart.code, value: result.value };
    notes.push(`The default of ${literal(name)} is left out, as it ${result.issues[0]?.message}.`);
  }
  const isNull = counterpart.zero === undefined || (counterpart === text && defaultText === '[null]');
  const zero = isNull ? undefined : convert(counterpart, counterpart.zero, false);
  return zero && !zero.issues
    ? { code: counterpart.code, value: zero.value }
    : { code: nullable(counterpart).code, value: null };
}

function convert({ type }: Counterpart, stored: string, isXml: boolean): Result<unknown> {
  const json = readStored(type, { serializeAs: isXml ? 'Xml' : 'String', text: stored });
  return json.issues ? json : type.fromJson(json.value);
}
