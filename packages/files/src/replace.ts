import type { Stats } from 'node:fs';
import { systemCode } from './errors.js';
import { attempt, fs, paths, sleepSync } from './system.js';

export interface Access {
  /** The file that is replaced, whose owner is kept. Without one, the umask applies to `mode`. */
  readonly like: Stats | undefined;
  readonly mode: number;
}

/** Virus scanners and indexers on Windows hold a file for a moment after it is written. */
const renamePauses = [5, 10, 20, 40, 80, 160, 320];

function renamePatiently(from: string, to: string): void {
  for (const pause of renamePauses) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!['EPERM', 'EBUSY', 'EACCES'].includes(systemCode(error) ?? '')) throw error;
      sleepSync(pause);
    }
  }
  fs.renameSync(from, to);
}

function using(descriptor: number, work: (descriptor: number) => void): void {
  try {
    work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function hasAccess(stats: Stats, { like, mode }: Access): boolean {
  return (stats.mode & 0o777) === mode && stats.uid === like?.uid && stats.gid === like.gid;
}

/** Makes a new file in place of any that is there, so that no link is followed and no old permission is kept. */
function createFile(path: string, bytes: Buffer, { like, mode }: Access, flush: boolean): void {
  if (fs.lstatSync(path, { throwIfNoEntry: false })) fs.unlinkSync(path);
  using(fs.openSync(path, 'wx', mode), (descriptor) => {
    if (like && !hasAccess(fs.fstatSync(descriptor), { like, mode })) {
      // Only root may give a file away, but anyone may keep its group. Some disks have no permissions at all.
      attempt(() => fs.fchownSync(descriptor, process.geteuid?.() === 0 ? like.uid : -1, like.gid));
      attempt(() => fs.fchmodSync(descriptor, mode));
    }
    fs.writeFileSync(descriptor, bytes);
    if (flush) fs.fsyncSync(descriptor);
  });
}

/** Writes a spare copy cheaply: neither atomically nor durably, and in place where that is safe. */
export function writeCopy(path: string, bytes: Buffer, access: Access): void {
  const old = fs.lstatSync(path, { throwIfNoEntry: false });
  if (!old?.isFile() || old.nlink > 1 || !hasAccess(old, access))
    return createFile(path, bytes, access, false);
  using(fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_NOFOLLOW), (descriptor) => {
    fs.writeFileSync(descriptor, bytes);
    if (old.size > bytes.length) fs.ftruncateSync(descriptor, bytes.length);
  });
}

/** Replaces a file in one step, durably. The caller holds its lock, which is why one temporary name is enough. */
export function replaceFile(path: string, bytes: Buffer, access: Access): void {
  const temporary = `${path}.keelson-tmp`;
  try {
    createFile(temporary, bytes, access, true);
    renamePatiently(temporary, path);
  } catch (error) {
    attempt(() => fs.unlinkSync(temporary));
    throw error;
  }
  // Windows and some network disks cannot flush a folder.
  attempt(() => using(fs.openSync(paths.dirname(path), 'r'), fs.fsyncSync));
}
