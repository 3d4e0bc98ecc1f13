import { setTimeout as sleep } from 'node:timers/promises';
import type { Place, SettingsStorage } from './storage.js';

const firstDelay = 50;
const longestDelay = 5000;

function answers(storage: SettingsStorage, place: Place): Promise<boolean> {
  return storage.read(place).then(
    ({ stale }) => stale === undefined,
    () => false,
  );
}

/** Keeps one store listening. Each new connection brings a notice, so the store catches up on what it missed. */
export class Watcher {
  readonly #stopped = new AbortController();
  #connection = new AbortController();
  #isListening = false;
  #isUpToDate = true;
  #failures = 0;

  constructor(storage: SettingsStorage, place: Place, notify: () => void) {
    void this.#keepListening(storage, place, notify);
  }

  /** After a failed load no notice may ever come, so the watch starts again, which brings one. */
  loaded(isUpToDate: boolean): void {
    this.#isUpToDate = isUpToDate;
    if (!isUpToDate) this.#connection.abort();
    else if (this.#isListening) this.#failures = 0;
  }

  stop(): void {
    this.#stopped.abort();
    this.#connection.abort();
  }

  async #keepListening(storage: SettingsStorage, place: Place, notify: () => void): Promise<void> {
    const { signal } = this.#stopped;
    const hear = (): void => {
      this.#isListening = true;
      notify();
    };
    while (!signal.aborted) {
      this.#connection = new AbortController();
      await storage.watch(place, hear, this.#connection.signal).catch(() => undefined);
      this.#isListening = false;
      // The load tells the app if the storage has gone. If only notices are blocked, this amounts to polling.
      // An app that has been told is left in peace until the storage answers again.
      if (!signal.aborted && (this.#isUpToDate || (await answers(storage, place)))) notify();
      const delay = Math.min(firstDelay * 2 ** this.#failures++, longestDelay) * (1 - Math.random() / 2);
      await sleep(delay, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }
}
