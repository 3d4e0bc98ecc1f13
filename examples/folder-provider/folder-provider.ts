import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ProviderContext, SettingsProvider } from 'keelson/settings';

/** Keeps each setting as JSON in a file of its own. */
export function folderProvider(root: string): SettingsProvider {
  const folderOf = ({ group, instance = '' }: ProviderContext): string =>
    join(root, encodeURIComponent(`${group}@${instance}`));
  const keysIn = async (folder: string): Promise<string[]> =>
    existsSync(folder) ? (await readdir(folder)).map(decodeURIComponent) : [];
  return {
    name: 'folder',

    async load(context) {
      const folder = folderOf(context);
      const layers = (await keysIn(folder)).map(async (key) => {
        const location = join(folder, encodeURIComponent(key));
        return { location, values: { [key]: JSON.parse(await readFile(location, 'utf8')) as unknown } };
      });
      return Promise.all(layers);
    },

    async save(changes, context) {
      const folder = folderOf(context);
      await mkdir(folder, { recursive: true });
      for (const { name, value } of changes) {
        const others = (await keysIn(folder)).filter((key) => context.settingFor(key)?.name === name);
        for (const key of others) await rm(join(folder, encodeURIComponent(key)));
        if (value !== undefined)
          await writeFile(join(folder, encodeURIComponent(name)), JSON.stringify(value));
      }
    },
  };
}
