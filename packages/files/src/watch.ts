import type { FSWatcher } from 'node:fs';
import { attempt, fs, paths, resolveLinks } from './system.js';

/** Long enough for an editor to finish deleting and rewriting a file. */
const settleMilliseconds = 40;
/** Notices cover neither folders that do not exist yet nor network disks, so the files are also polled. */
const pollMilliseconds = 500;

function stateOf(files: readonly string[]): string {
  return files
    .map((file) => attempt(() => fs.statSync(file, { bigint: true, throwIfNoEntry: false })))
    .map((stats) => stats && [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join())
    .join(';');
}

/**
 * Calls `notify` after any of the files is written, replaced, made or deleted. It creates nothing and never
 * keeps the process alive. Returns the function that stops it.
 */
export function watchFiles(files: readonly string[], notify: () => void): () => void {
  let state = stateOf(files);
  let watchers: FSWatcher[] = [];
  let settling: NodeJS.Timeout | undefined;

  const look = (wasNoticed: boolean): void => {
    const current = stateOf(files);
    const hasChanged = current !== state;
    state = current;
    if (hasChanged) listen();
    // Two quick saves can leave the same inode, size and time, so a notice counts by itself.
    if (hasChanged || wasNoticed) notify();
  };

  const listen = (): void => {
    for (const watcher of watchers) watcher.close();
    watchers = [...new Set(files.flatMap((file) => [file, resolveLinks(file)]))].flatMap((file) => {
      const onNotice = (_event: string, name: string | null): void => {
        if (name !== null && name !== paths.basename(file)) return;
        settling ??= setTimeout(() => {
          settling = undefined;
          look(true);
        }, settleMilliseconds).unref();
      };
      return (
        attempt(() =>
          fs.watch(paths.dirname(file), { persistent: false }, onNotice).on('error', () => undefined),
        ) ?? []
      );
    });
  };

  listen();
  const polling = setInterval(() => settling ?? look(false), pollMilliseconds).unref();
  return () => {
    clearInterval(polling);
    clearTimeout(settling);
    for (const watcher of watchers) watcher.close();
  };
}
