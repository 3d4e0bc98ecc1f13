import { deferred, type Deferred } from '../timing.js';
import type { XmlElement } from '../xml/element.js';
import type { Link } from './session.js';

const highWater = 65_536;

/** A link whose messages are carried one at a time, each after the last has been taken. */
export abstract class QueueLink<Item extends { readonly length: number }> implements Link {
  unsent = 0;
  #last = Promise.resolve();
  #isDropped = false;
  #drain: Deferred<void> | undefined;
  #resume: Deferred<void> | undefined;

  protected abstract encode(envelope: XmlElement): Item;
  /** With no item, it carries the goodbye. */
  protected abstract carry(item: Item | undefined): Promise<void>;
  protected abstract failed(error: unknown): void;
  protected abstract released(): void;

  send(envelope: XmlElement): void {
    this.#queue(this.encode(envelope));
  }

  end(): void {
    this.#queue(undefined);
  }

  drained(): Promise<void> | undefined {
    return this.unsent > highWater ? (this.#drain ??= deferred()).promise : undefined;
  }

  setPaused(isPaused: boolean): void {
    this.#resume?.resolve();
    this.#resume = isPaused ? deferred() : undefined;
  }

  /** Whoever brings this side a message waits for this first. */
  resumed(): Promise<void> | undefined {
    return this.#resume?.promise;
  }

  release(isOrderly: boolean): void {
    this.setPaused(false);
    if (isOrderly) return void this.#last.then(() => this.released());
    this.#isDropped = true;
    this.released();
  }

  #queue(item: Item | undefined): void {
    this.unsent += item?.length ?? 0;
    this.#last = this.#last.then(async () => {
      try {
        if (!this.#isDropped) await this.carry(item);
      } catch (error) {
        this.#isDropped = true;
        this.failed(error);
      }
      if ((this.unsent -= item?.length ?? 0) > highWater) return;
      this.#drain?.resolve();
      this.#drain = undefined;
    });
  }
}
