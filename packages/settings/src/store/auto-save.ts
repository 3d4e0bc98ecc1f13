import { SettingsError } from '../errors.js';

/** Saves that are owed. One listener serves every store, and only while there are any. */
const owed = new Set<() => void>();

function saveAllNow(): void {
  for (const saveNow of owed) saveNow();
}

/** The app made no synchronous call, so the usual remedy would mislead. */
function lostAtExit(error: unknown): unknown {
  if (!(error instanceof SettingsError && error.code === 'unsupported')) return error;
  return new SettingsError(
    'unsupported',
    'The process is exiting with changes that autoSave has not stored, and their provider cannot save without waiting. Await save() or close() before exiting.',
    { cause: error },
  );
}

interface Saver {
  readonly isOwed: () => boolean;
  readonly save: () => Promise<unknown>;
  readonly saveSync: () => unknown;
  readonly report: (error: unknown, isExiting: boolean) => void;
}

/** Saves once after each run of assignments, and at exit if that has not succeeded yet. */
export class AutoSave {
  readonly #saver: Saver;
  #isScheduled = false;

  constructor(saver: Saver) {
    this.#saver = saver;
  }

  schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    if (owed.size === 0) process.on('exit', saveAllNow);
    owed.add(this.#saveAtExit);
    queueMicrotask(() => this.hurry(false));
  }

  /** Starts a scheduled save now, so that it goes ahead of an operation that the app calls next. */
  hurry(sync: boolean): void {
    if (!this.#isScheduled) return;
    this.#isScheduled = false;
    if (sync) return this.#saveNow(false);
    this.#saver
      .save()
      .catch((error: unknown) => this.#saver.report(error, false))
      .finally(() => this.#settle());
  }

  readonly #saveAtExit = (): void => this.#saveNow(true);

  #saveNow(isExiting: boolean): void {
    try {
      this.#saver.saveSync();
    } catch (error) {
      this.#saver.report(isExiting ? lostAtExit(error) : error, isExiting);
    }
    this.#settle();
  }

  #settle(): void {
    if (!this.#saver.isOwed()) owed.delete(this.#saveAtExit);
    if (owed.size === 0) process.off('exit', saveAllNow);
  }
}
