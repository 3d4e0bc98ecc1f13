import type { ServiceError } from '../errors.js';
import type { Message } from '../message/message.js';

export interface Pending {
  readonly id: string;
  readonly resolve: (reply: Message) => void;
  readonly reject: (error: ServiceError) => void;
}

/** The calls that await a reply. There is often just one, and a Map that keeps emptying is slow, so one has its own place. */
export class PendingCalls {
  #first: Pending | undefined;
  readonly #others = new Map<string, Pending>();

  get size(): number {
    return this.#others.size + (this.#first ? 1 : 0);
  }

  get all(): Pending[] {
    return [...(this.#first ? [this.#first] : []), ...this.#others.values()];
  }

  add(call: Pending): void {
    if (this.size === 0) this.#first = call;
    else this.#others.set(call.id, call);
  }

  take(id: string): Pending | undefined {
    const first = this.#first;
    if (first?.id === id) return ((this.#first = undefined), first);
    const call = this.#others.get(id);
    this.#others.delete(id);
    return call;
  }
}
