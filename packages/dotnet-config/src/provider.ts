import { resolve } from 'node:path';
import { UserFiles, watchFiles, type FileFormat } from '@keelson/files';
import type { ProviderContext, SettingsLayer, SettingsProvider } from '@keelson/settings';
import { isDeclared } from './config/client-settings.js';
import { DotnetConfigError } from './errors.js';
import { earlierUserConfigs } from './find-user-config.js';
import { readDeployed, sectionName, type Deployed } from './layers.js';
import { userConfigFormat, type AppConfigFacts } from './user-config.js';
import { readDocument } from './xml/document.js';

export interface DotnetConfigOptions {
  /** The deployed App.config, Web.config or `App.exe.config`. It must exist, and is never written. */
  readonly appConfig?: string | undefined;
  /** The local user.config, made by the first save. Without a user file the provider is read-only. */
  readonly userConfig?: string | undefined;
  /** The roaming user.config. Left out, roaming settings are saved in `userConfig`. */
  readonly roamingConfig?: string | undefined;
  /** Lets application settings also come from `<appSettings>` keys and connection strings of the same name. */
  readonly appSettings?: boolean;
  /** How long a save waits for another writer that holds the lock, in milliseconds. The default is 30,000. */
  readonly lockTimeout?: number;
}

const optionNames = ['appConfig', 'userConfig', 'roamingConfig', 'appSettings', 'lockTimeout'];

/**
 * Reads a .NET application's config files and saves to its user.config. The group's name is the section's.
 * Weakest first, values come from `appConfig`, the roaming file and the local file.
 */
export function dotnetConfigProvider(options: DotnetConfigOptions = {}): SettingsProvider {
  const unknown = Object.keys(options).find((key) => !optionNames.includes(key));
  if (unknown !== undefined) {
    throw new DotnetConfigError(
      'invalid-options',
      `dotnetConfigProvider has no option "${unknown}". Give an object with keys from: ${optionNames.join(', ')}.`,
    );
  }
  const [application, local, roaming] = [options.appConfig, options.userConfig, options.roamingConfig].map(
    (path) => (path ? resolve(path) : undefined),
  );

  const formats = new WeakMap<
    ProviderContext['settings'],
    { readonly key: string; readonly format: FileFormat }
  >();
  const formatFor = (context: ProviderContext, facts: AppConfigFacts): FileFormat => {
    const [key, last] = [JSON.stringify(facts), formats.get(context.settings)];
    const format = last?.key === key ? last.format : userConfigFormat(context, facts);
    formats.set(context.settings, { key, format });
    return format;
  };

  const open = (context: ProviderContext): { deployed: Deployed; userFiles: UserFiles } => {
    const document = application === undefined ? undefined : readDocument(application, 'configuration');
    const deployed = document
      ? readDeployed(document, context, options.appSettings ?? false)
      : { layers: [], userDefaults: [], files: [] };
    const format = formatFor(context, {
      declaresSection: document && isDeclared(document, sectionName(context)),
      names: deployed.userDefaults.flatMap(({ values }) => Object.keys(values)),
    });
    const below = deployed.layers;
    return {
      deployed,
      userFiles: new UserFiles({ format, local, roaming, below, lockTimeout: options.lockTimeout }, context),
    };
  };

  const reader: SettingsProvider = {
    name: 'dotnet-config',
    paths: () => ({ application, roaming: roaming ?? local, local: local ?? roaming }),
    load: (context) => open(context).userFiles.load(),
    watch(notify, context) {
      const files = [application, local, roaming, ...open(context).deployed.files];
      return watchFiles(
        [...new Set(files)].filter((path) => path !== undefined),
        notify,
      );
    },
  };
  if (local === undefined && roaming === undefined) return reader;

  return {
    ...reader,
    save: (changes, context) => open(context).userFiles.save(changes),
    update: (name, decide, context) => open(context).userFiles.update(name, decide),
    previous(context): SettingsLayer[] {
      const { deployed, userFiles } = open(context);
      const earlier = [roaming, local].flatMap((path) =>
        path === undefined ? [] : userFiles.firstUsable(earlierUserConfigs(path)),
      );
      // .NET reads an old file on top of today's App.config.
      return earlier.length > 0 ? [...deployed.userDefaults, ...earlier] : [];
    },
  };
}
