import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CommandError } from './output.js';

type Exports = Record<string, unknown>;

/** Runs a user's JavaScript or TypeScript module. `definer` is the function that it should call. */
export async function importModule(path: string, definer: string): Promise<Exports> {
  if (!existsSync(path))
    throw new CommandError(
      'missing-file',
      `${path}: there is no such file. Give the module that calls ${definer}.`,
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
