import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { OpenOptions, SettingsDefinition } from '@keelson/settings';
import { CommandError } from '../output.js';

export interface DefinitionOptions {
  readonly export?: string;
  readonly json?: boolean;
}

type Exports = Record<string, unknown>;

async function importModule(path: string): Promise<Exports> {
  if (!existsSync(path))
    throw new CommandError(
      'missing-file',
      `${path}: there is no such file. Give the module that calls defineSettings.`,
    );
  try {
    if (!/\.[cm]?tsx?$/.test(path)) return (await import(pathToFileURL(resolve(path)).href)) as Exports;
    const { createJiti } = await import('jiti');
    return await createJiti(import.meta.url, { fsCache: false, interopDefault: false }).import<Exports>(
      resolve(path),
    );
  } catch (error) {
    const [reason] = (error instanceof Error ? error.message : String(error)).split(/\nRequire stack/);
    throw new CommandError(
      'invalid-definition',
      `${path} could not be loaded: ${reason?.replace(/\s+/g, ' ').trim()}`,
    );
  }
}

function isDefinition(value: unknown): value is SettingsDefinition {
  const { name, settings, migrations } = Object(value) as Partial<SettingsDefinition>;
  return typeof name === 'string' && typeof settings === 'object' && Array.isArray(migrations);
}

/** Runs an app's module, and finds its definition and the options that it opens with. */
export async function loadDefinition(
  path: string,
  options: DefinitionOptions,
): Promise<{ definition: SettingsDefinition; openOptions: OpenOptions }> {
  const exported = await importModule(path);
  const names = Object.keys(exported).filter((name) => isDefinition(exported[name]));
  const chosen = new Set(
    names
      .filter((name) => (options.export ?? name) === name)
      .map((name) => exported[name] as SettingsDefinition),
  );
  const [definition] = chosen;
  if (names.length === 0)
    throw new CommandError(
      'invalid-definition',
      `${path} exports no settings. Export what defineSettings returns.`,
    );
  if (!definition || chosen.size > 1)
    throw new CommandError('usage', `${path} exports ${names.join(' and ')}. Choose one with --export.`);
  return { definition, openOptions: isDefinition(exported.options) ? {} : (exported.options ?? {}) };
}
