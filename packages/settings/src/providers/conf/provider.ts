import {
  compareVersions,
  decodeText,
  FileError,
  readBytes,
  SourceText,
  UserFiles,
  versionsIn,
  watchFiles,
  type FileFormat,
} from '@keelson/files';
import { requireKnownKeys, SettingsError } from '../../errors.js';
import type { ProviderContext, SettingsLayer, SettingsPaths, SettingsProvider } from '../../provider.js';
import { fileCodec } from './encryption.js';
import { jsonParser } from './json-format.js';

const paths = process.getBuiltinModule('node:path');

export interface ConfOptions {
  /** The folder of the file. Left out, it is conf's folder for the app on this system. */
  readonly cwd?: string;
  /** The file's name without its extension. The default is the group's name; conf's own is `config`. */
  readonly configName?: string;
  /** The default is `json`. */
  readonly fileExtension?: string;
  /** Names conf's folder. The default is the `app` given to `openSettings`. */
  readonly projectName?: string;
  /** Follows the name of conf's folder. The default is `nodejs`. */
  readonly projectSuffix?: string;
  /** The permissions of a new file. One that exists keeps its own. */
  readonly configFileMode?: number;
  /** False stores the setting `window.width` under that one key, not nested. */
  readonly accessPropertiesByDotNotation?: boolean;
  /** conf's encryption of the whole file. For new apps, prefer secret settings and `secretKey`. */
  readonly encryptionKey?: string | Uint8Array;
  readonly encryptionAlgorithm?: 'aes-256-cbc' | 'aes-256-gcm' | 'aes-256-ctr';
  /** A folder that follows the user, for roaming settings. Left out, one file holds all user settings. */
  readonly roamingCwd?: string;
  /** A JSON file deployed with the app: application settings, and starting values for user settings. */
  readonly applicationFile?: string;
  /** How long a save waits for another writer that holds the lock, in milliseconds. The default is 30,000. */
  readonly lockTimeout?: number;
}

const optionNames: readonly (keyof ConfOptions)[] = [
  'cwd',
  'configName',
  'fileExtension',
  'projectName',
  'projectSuffix',
  'configFileMode',
  'accessPropertiesByDotNotation',
  'encryptionKey',
  'encryptionAlgorithm',
  'roamingCwd',
  'applicationFile',
  'lockTimeout',
];

/** Stores user settings as a plain JSON object, where conf does and in a form that conf reads. */
export function confProvider(options: ConfOptions = {}): SettingsProvider {
  requireKnownKeys(options, optionNames, 'confProvider');
  // Resolved now, so that a later chdir cannot move the files.
  const [cwd, roamingCwd, application] = [options.cwd, options.roamingCwd, options.applicationFile].map(
    (path) => (path ? paths.resolve(path) : undefined),
  );
  const nestsDottedNames = options.accessPropertiesByDotNotation ?? true;
  const { encryptionKey, encryptionAlgorithm, configFileMode: mode, lockTimeout } = options;

  const folderOf = ({ app }: ProviderContext): string => {
    const { projectName = app, projectSuffix: suffix = 'nodejs' } = options;
    if (cwd) return cwd;
    if (projectName) return confFolder(suffix ? `${projectName}-${suffix}` : projectName);
    throw new SettingsError(
      'invalid-options',
      'confProvider has no folder. Give it a cwd, or give openSettings an app.',
    );
  };

  const fileIn = (
    folder: string,
    { group, instance }: ProviderContext,
    version: string | undefined,
  ): string => {
    const { configName = safeInFileName(group), fileExtension = 'json' } = options;
    const name = [configName, instance && safeInFileName(instance), fileExtension.replace(/^\.+/, '')]
      .filter(Boolean)
      .join('.');
    return paths.resolve(folder, version ?? '', name);
  };

  const pathsOf = (context: ProviderContext): SettingsPaths => {
    const local = fileIn(folderOf(context), context, context.version);
    return { application, roaming: roamingCwd ? fileIn(roamingCwd, context, context.version) : local, local };
  };

  const formats = new WeakMap<ProviderContext['settings'], FileFormat>();
  const userFiles = (context: ProviderContext): UserFiles => {
    const format = formats.get(context.settings) ?? {
      blank: '{}\n',
      mode,
      parse: jsonParser(context, { nestsDottedNames, isUserFile: true }),
      ...fileCodec({ encryptionKey, encryptionAlgorithm }),
    };
    formats.set(context.settings, format);
    const { local, roaming } = pathsOf(context);
    return new UserFiles(
      { format, local, roaming: roamingCwd && roaming, below: deployed(context), lockTimeout },
      context,
    );
  };

  const deployed = (context: ProviderContext): SettingsLayer[] => {
    if (!application) return [];
    const bytes = readBytes(application);
    if (!bytes)
      throw new FileError(
        'missing-file',
        'there is no such file',
        'Deploy it, or leave applicationFile out.',
        { path: application },
      );
    const parse = jsonParser(context, { nestsDottedNames, isUserFile: false });
    const { values, rejected, lineOf } = parse(
      new SourceText(decodeText(bytes, application).text, application),
    );
    return [{ location: application, values, rejected, lineOf }];
  };

  return {
    name: 'conf',
    paths: pathsOf,
    load: (context) => userFiles(context).load(),
    save: (changes, context) => userFiles(context).save(changes),
    update: (name, decide, context) => userFiles(context).update(name, decide),
    watch: (notify, context) =>
      watchFiles(
        Object.values<string | undefined>({ ...pathsOf(context) }).filter((path) => path !== undefined),
        notify,
      ),
    previous(context) {
      const { version } = context;
      if (version === undefined) return [];
      return [...(roamingCwd ? [roamingCwd] : []), folderOf(context)].flatMap((folder) => {
        // The file from before the app kept versions comes last.
        const earlier = [
          ...versionsIn(folder).filter((each) => compareVersions(each, version) < 0),
          undefined,
        ];
        return userFiles(context).firstUsable(earlier.map((each) => fileIn(folder, context, each)));
      });
    },
  };
}

/** Worked out here, as importing conf's own helper for it would double this package's time to start. */
function confFolder(name: string): string {
  const home = process.getBuiltinModule('node:os').homedir();
  if (process.platform === 'darwin') return paths.join(home, 'Library', 'Preferences', name);
  if (process.platform === 'win32')
    return paths.join(process.env.APPDATA || paths.join(home, 'AppData', 'Roaming'), name, 'Config');
  return paths.join(process.env.XDG_CONFIG_HOME || paths.join(home, '.config'), name);
}

function safeInFileName(name: string): string {
  return name.replace(
    /[<>:"/\\|?*%\p{Cc}]/gu,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}
