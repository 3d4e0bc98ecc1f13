// An ES import of node:fs evaluates its lazy parts (streams, promises), which no caller here needs at start.
export const fs = process.getBuiltinModule('node:fs');
export const paths = process.getBuiltinModule('node:path');

export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Runs a step whose failure changes nothing that the caller relies on. */
export function attempt<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

/** The file that `path` finally names, through symbolic links, whether or not it exists yet. */
export function resolveLinks(path: string, hops = 40): string {
  const real = attempt(() => fs.realpathSync.native(path));
  if (real !== undefined) return real;
  const parent = paths.dirname(path);
  if (parent === path) return path;
  const folder = resolveLinks(parent, hops);
  const target = hops > 0 ? attempt(() => fs.readlinkSync(path)) : undefined;
  return target === undefined
    ? paths.join(folder, paths.basename(path))
    : resolveLinks(paths.resolve(folder, target), hops - 1);
}

export function listFolder(folder: string): string[] {
  return attempt(() => fs.readdirSync(folder)) ?? [];
}
