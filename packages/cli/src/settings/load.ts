import type { OpenOptions, SettingsDefinition } from '@keelson/settings';
import { importModule } from '../import-module.js';
import { CommandError } from '../output.js';

export interface DefinitionOptions {
  readonly export?: string;
  readonly json?: boolean;
}

export interface StoreOptions extends DefinitionOptions {
  readonly app?: string;
  readonly instance?: string;
  readonly appVersion?: string;
  readonly appConfig?: string;
  readonly userConfig?: string;
}

function isDefinition(value: unknown): value is SettingsDefinition {
  const { name, settings, migrations } = Object(value) as Partial<SettingsDefinition>;
  return typeof name === 'string' && typeof settings === 'object' && Array.isArray(migrations);
}

interface Loaded {
  /** By the name of its export. */
  readonly found: ReadonlyMap<string, SettingsDefinition>;
  readonly definitions: readonly SettingsDefinition[];
  readonly openOptions: OpenOptions;
}

/** Runs an app's module, and finds its definitions and the options that it opens with. */
export async function loadDefinitions(path: string, options: DefinitionOptions): Promise<Loaded> {
  const exported = await importModule(path, 'defineSettings');
  const found = new Map(
    Object.entries(exported).filter((entry): entry is [string, SettingsDefinition] => isDefinition(entry[1])),
  );
  if (found.size === 0)
    throw new CommandError(
      'invalid-definition',
      `${path} exports no settings. Export what defineSettings returns.`,
    );
  const chosen = [...found]
    .filter(([name]) => (options.export ?? name) === name)
    .map(([, definition]) => definition);
  if (chosen.length === 0) throw mustChoose(path, found);
  return {
    found,
    definitions: [...new Set(chosen)],
    openOptions: isDefinition(exported.options) ? {} : (exported.options ?? {}),
  };
}

/** The same, for a command that works on one definition. */
export async function loadDefinition(
  path: string,
  options: DefinitionOptions,
): Promise<{ definition: SettingsDefinition; openOptions: OpenOptions }> {
  const { found, definitions, openOptions } = await loadDefinitions(path, options);
  if (definitions.length > 1) throw mustChoose(path, found);
  return { definition: definitions[0] as SettingsDefinition, openOptions };
}

function mustChoose(path: string, found: Loaded['found']): CommandError {
  return new CommandError(
    'usage',
    `${path} exports ${[...found.keys()].join(' and ')}. Choose one with --export.`,
  );
}

export async function chooseOptions(
  fromModule: OpenOptions,
  { app, instance, appVersion, appConfig, userConfig }: StoreOptions,
): Promise<OpenOptions> {
  const usesDotnet = appConfig !== undefined || userConfig !== undefined;
  const providers = usesDotnet
    ? [(await import('@keelson/dotnet-config')).dotnetConfigProvider({ appConfig, userConfig })]
    : undefined;
  const fromFlags = Object.entries({ app, instance, version: appVersion, providers }).filter(
    ([, value]) => value !== undefined,
  );
  const options: OpenOptions = {
    ...fromModule,
    ...Object.fromEntries(fromFlags),
    autoSave: false,
    watch: false,
  };
  if (options.app === undefined && options.providers === undefined) {
    throw new CommandError(
      'usage',
      'Say where the settings are kept: give --app, or --app-config and --user-config, or export "options" from the module.',
    );
  }
  return options;
}
