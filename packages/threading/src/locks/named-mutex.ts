import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { FileError, tryHoldLock } from '@keelson/files';
import { invalid, requireOptions, ThreadingError } from '../errors.js';
import type { Memory } from '../shared/memory.js';
import { share } from '../shared/share.js';
import { block } from '../waiting/block.js';
import type { WaitOptions } from '../waiting/options.js';
import { WaitQueue } from '../waiting/queue.js';
import { BasicHold, type Hold } from './hold.js';
import { Lock, type Taker } from './lock.js';
import { deadlock } from './ownership.js';

const heldByThisThread = new Set<string>();

/** Two that ask at the same moment both stand back. Even a call that does not wait gives them this long to settle it. */
const longestContest = 2000;

class NamedTaker implements Taker<Hold> {
  readonly acceptsAbandoned = true;

  constructor(
    readonly name: string,
    readonly folder: string,
    readonly key: string,
    readonly memory: Memory,
  ) {}

  tryTake(): Hold | undefined {
    return this.#takeBlocking({ timeout: 0 });
  }

  async take({ timeout, signal }: WaitOptions): Promise<Hold | undefined> {
    for (const outcome of this.#tries(timeout)) {
      if (typeof outcome !== 'number') return outcome;
      await new WaitQueue([this.memory]).wait(() => undefined, { timeout: outcome, signal });
    }
    return undefined;
  }

  takeSync(options: WaitOptions): Hold | undefined {
    if (heldByThisThread.has(this.folder + this.key)) throw deadlock(this.name);
    return this.#takeBlocking(options);
  }

  #takeBlocking({ timeout, signal }: WaitOptions): Hold | undefined {
    for (const outcome of this.#tries(timeout)) {
      if (typeof outcome !== 'number') return outcome;
      block([this.memory], () => undefined, { timeout: outcome, signal });
    }
    return undefined;
  }

  /** Gives the hold, or a pause before the next try. Nothing tells one process of another's death, so it must look again. */
  *#tries(timeout = Infinity): Generator<Hold | number, void> {
    const started = performance.now();
    for (let pause = 1; ; pause = Math.min(pause * 2, 100)) {
      const outcome = this.#attempt();
      if (typeof outcome === 'object') return void (yield outcome);
      const left =
        started + Math.max(timeout, outcome === 'contested' ? longestContest : 0) - performance.now();
      if (left <= 0) return;
      yield Math.min(left, pause * (0.5 + Math.random() / 2));
    }
  }

  #attempt(): Hold | 'held' | 'contested' {
    const place = this.folder + this.key;
    if (heldByThisThread.has(place)) return 'held';
    try {
      const lock = tryHoldLock(this.folder, this.key);
      if (typeof lock === 'string') return lock;
      heldByThisThread.add(place);
      return new BasicHold(
        this.name,
        lock.wasAbandoned,
        () => (heldByThisThread.delete(place), lock.release()),
      );
    } catch (error) {
      const { code } = Object(error instanceof FileError ? error.cause : error) as NodeJS.ErrnoException;
      throw new ThreadingError(
        'mutex-unavailable',
        `The ${this.name} cannot keep its files in ${this.folder} (${code}). Give it a folder that can be written.`,
        { cause: error },
      );
    }
  }
}

/**
 * A mutex for all of one user's processes on this machine. It is freed when its holder dies, and the next hold then has
 * `wasAbandoned` in place of an error. It is not re-entrant.
 *
 * @example
 * using only = new NamedMutex('my-app').tryAcquire();
 * if (!only) console.log('It is already running.');
 */
export class NamedMutex extends Lock {
  /** `folder` is `~/.keelson/mutexes` unless given. Users who can all write to one share its mutexes. */
  constructor(name: string, options: { readonly folder?: string | undefined } = {}) {
    if (typeof name !== 'string' || name === '')
      throw invalid("A NamedMutex's name", name, 'Give some text.');
    requireOptions(options, ['folder']);
    const folder = resolve(options.folder ?? resolve(homedir(), '.keelson', 'mutexes'));
    const key = createHash('sha256').update(name, 'utf16le').digest('hex').slice(0, 24);
    const title = `NamedMutex ${JSON.stringify(name)}`;
    super((owner) => new NamedTaker(title, folder, key, share(owner, 'NamedMutex', 0, [name, { folder }])));
  }
}
