/** Saves that are owed. One listener serves every store, and only while there are any. */
const owed = new Set<() => void>();

function saveAllNow(): void {
  for (const saveNow of owed) saveNow();
}

/** Saves once after each run of assignments, and at exit if that has not happened yet. */
export class AutoSave {
  readonly #save: () => Promise<unknown>;
  readonly #saveAtExit: () => void;
  readonly #report: (error: unknown) => void;
  #isScheduled = false;
  #running = 0;

  constructor(save: () => Promise<unknown>, saveSync: () => unknown, report: (error: unknown) => void) {
    this.#save = save;
    this.#report = report;
    this.#saveAtExit = () => {
      try {
        saveSync();
      } catch (error) {
        report(error);
      }
    };
  }

  schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    this.#running++;
    if (owed.size === 0) process.on('exit', saveAllNow);
    owed.add(this.#saveAtExit);
    queueMicrotask(() => {
      this.#isScheduled = false;
      this.#save()
        .catch(this.#report)
        .finally(() => {
          if (--this.#running === 0) owed.delete(this.#saveAtExit);
          if (owed.size === 0) process.off('exit', saveAllNow);
        });
    });
  }
}
