import type { OpenOptions, SettingsDefinition } from '@keelson/settings';
import { importModule } from '../import-module.js';
import { CommandError } from '../output.js';

export interface DefinitionOptions {
  readonly export?: string;
  readonly json?: boolean;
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
  const exported = await importModule(path, 'defineSettings');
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
