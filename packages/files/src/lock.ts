import { FileError, systemCode, writeError } from './errors.js';
import { holderOf, isGone, newClaim } from './holder.js';
import { attempt, fs, paths, sleepSync } from './system.js';

// A contender for FILE makes an empty file beside it, FILE.lock+CLAIM, and then looks: it holds the lock if its
// claim is alone. Claims have unique names, so clearing a dead holder's can never remove a live one's.
// Lock libraries on npm expire a lock by its age, which takes it from a writer that is only slow.

interface Blocker {
  readonly file: string;
  readonly claim: string;
}

const heldByThisThread = new Set<string>();

function claimPath(file: string, claim: string): string {
  return `${file}.lock+${claim}`;
}

export function withdraw(file: string, claim: string): void {
  attempt(() => fs.unlinkSync(claimPath(file, claim)));
}

function stake(file: string, claim: string): void {
  const create = (): void => fs.closeSync(fs.openSync(claimPath(file, claim), 'wx'));
  try {
    create();
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
    fs.mkdirSync(paths.dirname(file), { recursive: true });
    create();
  }
}

/** Takes the lock, or gives the claim that stands in the way. */
export function tryLock(file: string, claim: string): string | undefined {
  const prefix = claimPath(paths.basename(file), '');
  try {
    stake(file, claim);
    for (const name of fs.readdirSync(paths.dirname(file))) {
      const rival = name.startsWith(prefix) ? name.slice(prefix.length) : claim;
      const holder = rival === claim ? undefined : holderOf(rival);
      if (!holder) continue;
      const isStale = isGone(holder, claimPath(file, rival));
      withdraw(file, isStale ? rival : claim);
      if (!isStale) return rival;
    }
    return undefined;
  } catch (error) {
    withdraw(file, claim);
    throw writeError(file, error);
  }
}

function tryWithLocks<Result>(files: readonly string[], work: () => Result): { result: Result } | Blocker {
  const claim = newClaim();
  const taken: string[] = [];
  try {
    for (const file of files) {
      if (heldByThisThread.has(file)) {
        const remedy =
          'Do not save from an update function or a migration, or from a handler that runs during one.';
        throw new FileError(
          'write-failed',
          'a save was started from within another save of this file',
          remedy,
          { path: file },
        );
      }
      const rival = tryLock(file, claim);
      if (rival !== undefined) return { file, claim: rival };
      taken.push(file);
      heldByThisThread.add(file);
    }
    return { result: work() };
  } finally {
    for (const file of taken) {
      heldByThisThread.delete(file);
      withdraw(file, claim);
    }
  }
}

/** Gives the pause before each new try. The timeout starts again whenever the lock changes hands. */
function patience(timeout: number): (blocker: Blocker) => number {
  let waitingFor: string | undefined;
  let since = 0;
  return ({ file, claim }) => {
    if (claim !== waitingFor) [waitingFor, since] = [claim, performance.now()];
    const waited = performance.now() - since;
    if (waited < timeout) return 1 + Math.random() * Math.min(8 + waited / 10, 100);
    const holder = holderOf(claim);
    const who = holder ? `process ${holder.pid} on ${holder.host}` : 'another process';
    const remedy = `Save again when it has finished. If it no longer runs, delete ${claimPath(file, claim)}.`;
    throw new FileError('lock-timeout', `${who} has held the lock for over ${timeout} ms`, remedy, {
      path: file,
    });
  };
}

/**
 * Runs `work` while holding the lock of every file. Only the waiting is ever asynchronous: a lock is never
 * held across a turn of the event loop, so a synchronous save cannot deadlock with one in its own process.
 */
export function withLocks<Result>(
  files: () => readonly string[],
  { sync, timeout }: { readonly sync: boolean; readonly timeout: number },
  work: () => Result,
): Result | Promise<Result> {
  const pauseAfter = patience(timeout);
  const tryOnce = (): { result: Result } | Blocker => tryWithLocks([...new Set(files())].sort(), work);
  const keepTrying = async (first: Blocker): Promise<Result> => {
    for (let outcome: ReturnType<typeof tryOnce> = first; ; outcome = tryOnce()) {
      if ('result' in outcome) return outcome.result;
      const pause = pauseAfter(outcome);
      await new Promise((resume) => setTimeout(resume, pause));
    }
  };
  for (;;) {
    const outcome = tryOnce();
    if ('result' in outcome) return outcome.result;
    if (!sync) return keepTrying(outcome);
    sleepSync(pauseAfter(outcome));
  }
}
