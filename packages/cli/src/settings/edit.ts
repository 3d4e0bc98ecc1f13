import { editSettings } from '@keelson/settings-service/server';
import { print, printJson } from '../output.js';
import { untilStopped } from '../stop.js';
import { chooseOptions, loadDefinitions, type StoreOptions } from './load.js';

export async function edit(
  path: string,
  options: StoreOptions & { readonly port?: number; readonly open: boolean },
): Promise<void> {
  const { definitions, openOptions } = await loadDefinitions(path, options);
  await using editor = await editSettings(definitions, await chooseOptions(openOptions, options), {
    port: options.port,
  });
  const stopped = untilStopped();
  if (options.json) printJson({ address: editor.address });
  else print(`The editor is at ${editor.address}\nPress Ctrl+C to stop it.`);
  // If no browser starts, the person still has the address.
  if (options.open && process.stdout.isTTY)
    await (await import('open')).default(editor.launchAddress).catch(() => undefined);
  await stopped;
}
