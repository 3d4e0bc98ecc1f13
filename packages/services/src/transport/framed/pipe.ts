import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, lstatSync, mkdirSync, rmdirSync, rmSync } from 'node:fs';
import net from 'node:net';
import { userInfo } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { invalidOptions, ServiceError } from '../../errors.js';
import { pathKey, type SettledEndpoint } from '../endpoint.js';
import { listenFailed } from '../sockets.js';

const isWindows = process.platform === 'win32';
/** The shortest limit of any system on a socket's path, beyond which it would be cut without a word. */
const longestPath = 103;
/** A host holds the lock for a moment only, so one this old was left by a crash. */
const staleLockAge = 5000;

/** It is not under TMPDIR, which may differ between a service and a shell of the same user. */
function privateFolder(): string {
  const uid = process.getuid?.();
  const folder = `/tmp/keelson-pipes-${uid}`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const status = lstatSync(folder);
  if (status.isDirectory() && status.uid === uid && (status.mode & 0o077) === 0) return folder;
  throw invalidOptions(
    `${folder} is not a folder private to this user, so pipes in it could be read by others. Remove it, or give the binding a folder.`,
  );
}

export function pipePath({ url, binding }: SettledEndpoint): string {
  const name = createHash('sha256').update(pathKey(url.pathname)).digest('hex').slice(0, 24);
  if (isWindows)
    return `\\\\.\\pipe\\keelson-${encodeURIComponent(binding.folder ?? userInfo().username)}-${name}`;
  const path = join(resolve(binding.folder ?? privateFolder()), `${name}.sock`);
  if (Buffer.byteLength(path) <= longestPath) return path;
  throw invalidOptions(
    `The socket's path, ${path}, is over ${longestPath} bytes. Give the binding a shorter folder.`,
  );
}

async function isLive(path: string): Promise<boolean> {
  const probe = net.connect(path);
  try {
    await once(probe, 'connect');
    return true;
  } catch (error) {
    return !['ECONNREFUSED', 'ENOENT'].includes((error as NodeJS.ErrnoException).code ?? '');
  } finally {
    probe.destroy();
  }
}

/** Two hosts that start together must not both find the file stale, or one would remove the other's. */
async function whileLocked(lock: string, work: () => Promise<void>): Promise<void> {
  for (;;) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      const age = Date.now() - (lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
      if (Math.abs(age) > staleLockAge) rmSync(lock, { recursive: true, force: true });
      else await sleep(20);
    }
  }
  try {
    await work();
  } finally {
    rmdirSync(lock);
  }
}

export async function listenOnPipe(server: net.Server, endpoint: SettledEndpoint): Promise<void> {
  const path = pipePath(endpoint);
  const listen = async (): Promise<void> =>
    void (await once(server.listen({ path, backlog: 4096 }), 'listening'));
  try {
    if (isWindows) return await listen();
    await whileLocked(`${path}.lock`, async () => {
      if (await isLive(path))
        throw new ServiceError(
          'listen-failed',
          `Another host is running at ${endpoint.url.href}. Stop it, or choose another name.`,
        );
      if (lstatSync(path, { throwIfNoEntry: false })?.isSocket()) rmSync(path);
      await listen();
      chmodSync(path, endpoint.binding.folder ? 0o666 : 0o600);
    });
  } catch (error) {
    throw error instanceof ServiceError ? error : listenFailed(endpoint.url, error);
  }
}
