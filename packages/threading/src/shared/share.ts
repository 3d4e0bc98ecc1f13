// How a primitive crosses to another thread, and how it is found again when a thread ends.
import type { Worker } from 'node:worker_threads';
import { HUNGRY, me, Memory, processBell, sharedWords, STATE } from './memory.js';

/** A primitive's only own property, and so all that is left of it after structured cloning. */
export interface Description {
  readonly kind: string;
  readonly id: string;
  readonly words: Int32Array;
  readonly bell: Int32Array;
  readonly args: readonly unknown[];
  /** The member of the primitive that was handed over, if it was not the whole. */
  readonly part?: string;
}

export interface Described {
  readonly keelsonThreading: Description;
}

const known = new Map<string, WeakRef<Memory>>();
const forgetting = new FinalizationRegistry<string>((id) => known.get(id)?.deref() ?? known.delete(id));
let made = 0;
let arriving: Description | undefined;
let shared = 0;
let askForTurn: (() => void) | undefined;

/** A weak reference lets go only when the event loop turns. A thread whose loop may never turn is asked to, now and then. */
export function onTurnNeeded(listener: () => void): void {
  askForTurn = listener;
}

export function describe(owner: object, description: Description): void {
  Object.defineProperty(owner, 'keelsonThreading', { value: description, enumerable: true });
}

/** Gives a primitive its memory. `args` are what its constructor needs on another thread. */
export function share(owner: object, kind: string, size: number, args: readonly unknown[] = []): Memory {
  const description = arriving ?? {
    ...{ kind, args, id: `${me}.${made++}` },
    ...{ words: sharedWords(STATE + size), bell: processBell },
  };
  const memory = new Memory(owner, description.words, description.bell, !arriving);
  describe(owner, description);
  known.set(description.id, new WeakRef(memory));
  forgetting.register(memory, description.id);
  if (++shared % 256 === 0) askForTurn?.();
  return memory;
}

/** Each thread has one object for a primitive, however often it arrives. */
export function revive(
  { part, ...description }: Description,
  Kind: new (...args: never[]) => object,
): unknown {
  arriving = description;
  try {
    const owner = known.get(description.id)?.deref()?.owner ?? new Kind(...(description.args as never[]));
    return part ? Reflect.get(owner, part) : owner;
  } finally {
    arriving = undefined;
  }
}

function recoverFrom(thread: number): void {
  for (const reference of known.values()) {
    const memory = reference.deref();
    if (!memory) continue;
    Atomics.compareExchange(memory.words, HUNGRY, thread, 0);
    memory.recover?.(thread);
    // It may have ended between a change and its wake.
    memory.wake();
  }
}

process.on('worker', (worker: Worker) => {
  const thread = worker.threadId + 1;
  worker.prependOnceListener('exit', () => recoverFrom(thread));
});
