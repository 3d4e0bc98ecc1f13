import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { FileError } from '@keelson/files';
import { DotnetConfigError } from '../errors.js';
import { readConfig, type DotnetConfig } from '../read-config.js';
import { encodeName } from '../xml/writer.js';
import type { SettingsFile } from './settings-file.js';

/** Settings.settings is normally in Properties or My Project, one level below the config file. */
function configNear(settingsPath: string, notes: string[]): DotnetConfig | undefined {
  const folder = dirname(resolve(settingsPath));
  const folders = /[\\/](Properties|My Project)$/i.test(folder) ? [folder, dirname(folder)] : [folder];
  const [path] = folders.flatMap((each) =>
    readdirSync(each)
      .filter((name) => /^(app|web)\.config$/i.test(name))
      .map((name) => join(each, name)),
  );
  try {
    return path === undefined ? undefined : readConfig(path);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    notes.push(`The section's name could not be checked. ${error.message}`);
    return undefined;
  }
}

/** The class's name, unless the project's config keeps most of these settings under another. */
export function chooseSection(
  path: string,
  file: SettingsFile,
  configPath: string | undefined,
  notes: string[],
): string {
  const config = configPath === undefined ? configNear(path, notes) : readConfig(configPath);
  const names = new Set(file.settings.map(({ name }) => name));
  const sections = [config?.applicationSettings, config?.userSettings].flatMap((group) =>
    Object.entries(group ?? {}),
  );
  const keys = [
    ...sections.flatMap(([section, settings]) =>
      Object.keys(settings).map((name) => [section, name] as const),
    ),
    ...Object.keys(config?.connectionStrings ?? {}).map(
      (key) => [key.replace(/\.?[^.]*$/, ''), key.replace(/^.*\./, '')] as const,
    ),
  ];
  const shared = new Map<string, number>();
  for (const [section, name] of keys)
    if (section && names.has(name)) shared.set(section, (shared.get(section) ?? 0) + 1);
  if (shared.has(encodeName(file.className))) return file.className;

  const [best] = [...shared]
    .filter(([section, count]) =>
      file.lacksRootNamespace ? section.endsWith(`.${file.className}`) : count > names.size / 2,
    )
    .sort(([, a], [, b]) => b - a);
  if (best) {
    notes.push(
      `The section is ${best[0]}, as in the project's config, although Settings.settings says ${file.className}.`,
    );
    return best[0];
  }
  if (file.lacksRootNamespace) {
    const remedy = `Give the project's config file, or the section's name, which is <root namespace>.${file.className}.`;
    throw new DotnetConfigError(
      'unknown-section',
      `${path} is from Visual Basic, which leaves the root namespace out. ${remedy}`,
    );
  }
  return file.className;
}
