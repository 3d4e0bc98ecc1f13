import { join } from 'node:path';
import { dotnetConfigProvider } from '@keelson/dotnet-config';
import { confProvider, defineSettings, openSettings, types, type Settings } from '@keelson/settings';
import type { StandardSchemaV1 } from '@keelson/types';
import Conf from 'conf';
import Configstore from 'configstore';
import convict from 'convict';

export interface Store {
  readonly name: string;
  /** Reads three settings by name, as an app does, and adds them up. */
  readonly readNamed: () => number;
  /** Reads by a key that is known only at run time. */
  readonly read: (key: string) => unknown;
  /** convict cannot save. */
  readonly save?: (key: string, value: number) => unknown;
  /** A module that imports the library, opens the same file and reads one value into `value`. */
  readonly coldStart: string;
}

export function keysOf(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `setting${index}`);
}

export function openKeelson(
  format: 'json' | 'xml',
  folder: string,
  keys: readonly string[],
): Promise<Settings> {
  const type: StandardSchemaV1 = types.int32();
  const entries = keys.map((key) => [key, { scope: 'user', type, default: 0 }] as const);
  const provider =
    format === 'json'
      ? confProvider({ cwd: folder })
      : dotnetConfigProvider({ userConfig: join(folder, 'user.config') });
  return openSettings(defineSettings('keelson', Object.fromEntries(entries)), { providers: [provider] });
}

function readers(read: Store['read']): Pick<Store, 'read' | 'readNamed'> {
  return {
    read,
    readNamed: () => Number(read('setting1')) + Number(read('setting50')) + Number(read('setting99')),
  };
}

/** Each library over a file of its own that holds every key. Those that can be are found by the app's name. */
export async function createStores(configHome: string, keys: readonly string[]): Promise<Store[]> {
  const values = Object.fromEntries(keys.map((key, index) => [key, index + 1]));
  const folder = join(configHome, 'bench-nodejs');
  const eachKey = (entry: string): string =>
    `Object.fromEntries(${JSON.stringify(keys)}.map((key) => [key, ${entry}]))`;

  const keelson = async (
    name: string,
    format: 'json' | 'xml',
    imports: string,
    options: string,
  ): Promise<Store> => {
    const settings = await openKeelson(format, folder, keys);
    Object.assign(settings.values, values);
    await settings.save();
    return {
      name,
      readNamed: () =>
        Number(settings.values.setting1) +
        Number(settings.values.setting50) +
        Number(settings.values.setting99),
      read: (key) => settings.values[key],
      save: (key, value) => ((settings.values[key] = value), settings.save()),
      coldStart: `const { defineSettings, openSettings, types } = await import('@keelson/settings'); ${imports}
        const definition = defineSettings('keelson', ${eachKey("{ scope: 'user', type: types.int32(), default: 0 }")});
        const value = (await openSettings(definition, ${options})).values.setting0;`,
    };
  };

  const conf = new Conf({ cwd: folder });
  conf.store = values;
  const configPath = join(folder, 'configstore.json');
  const configstore = new Configstore('bench', values, { configPath });
  const schema = Object.fromEntries(keys.map((key) => [key, { format: 'int', default: 0 }]));
  const loaded = convict<Record<string, number>>(schema).loadFile(conf.path);

  return [
    {
      name: 'conf',
      ...readers((key) => conf.get(key)),
      save: (key, value) => conf.set(key, value),
      coldStart: `const value = new (await import('conf')).default({ projectName: 'bench' }).get('setting0');`,
    },
    await keelson('Keelson, JSON', 'json', '', `{ app: 'bench' }`),
    await keelson(
      'Keelson, user.config',
      'xml',
      `const { dotnetConfigProvider } = await import('@keelson/dotnet-config');`,
      `{ providers: [dotnetConfigProvider(${JSON.stringify({ userConfig: join(folder, 'user.config') })})] }`,
    ),
    {
      name: 'configstore',
      ...readers((key) => configstore.get(key)),
      save: (key, value) => configstore.set(key, value),
      coldStart: `const value = new (await import('configstore')).default('bench', undefined, ${JSON.stringify({ configPath })}).get('setting0');`,
    },
    {
      name: 'convict',
      ...readers((key) => loaded.get(key)),
      coldStart: `const value = (await import('convict')).default(${eachKey("{ format: 'int', default: 0 }")})
        .loadFile(${JSON.stringify(conf.path)}).validate().get('setting0');`,
    },
  ];
}
