import { InterlockedInt32, InterlockedInt64 } from '../interlocked.js';
import { Monitor } from '../locks/monitor.js';
import { Mutex, SpinLock } from '../locks/mutex.js';
import { NamedMutex } from '../locks/named-mutex.js';
import { ReaderWriterLock } from '../locks/reader-writer.js';
import { Semaphore } from '../locks/semaphore.js';
import { AutoResetEvent } from '../signals/auto-reset.js';
import { Barrier } from '../signals/barrier.js';
import { CountdownEvent, ManualResetEvent } from '../signals/latches.js';
import { SharedAbort } from '../waiting/shared-abort.js';
import { revive, type Described } from './share.js';

const kinds = new Map<unknown, new (...args: never[]) => object>(
  Object.entries({
    ...{ Monitor, Mutex, NamedMutex, ReaderWriterLock, Semaphore, SpinLock },
    ...{ AutoResetEvent, Barrier, CountdownEvent, ManualResetEvent },
    ...{ InterlockedInt32, InterlockedInt64, SharedAbort },
  }),
);

/**
 * Turns the primitives in a message or in `workerData` back into working objects, in place, and gives the value. A pool does
 * this for its items and their results.
 *
 * @example
 * const { mutex } = adopt<{ mutex: Mutex }>(workerData);
 */
export function adopt<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  // A set's iterator reaches what is added meanwhile, so no depth can overflow the stack.
  const containers = new Set<object>();
  const visit = (member: unknown): unknown => {
    if (typeof member !== 'object' || member === null || ArrayBuffer.isView(member)) return member;
    const description = (member as Partial<Described>).keelsonThreading;
    const Kind = kinds.get(description?.kind);
    if (Kind && description?.words instanceof Int32Array) return revive(description, Kind);
    containers.add(member);
    return member;
  };
  const result = visit(value) as Value;
  for (const container of containers) replaceMembers(container, visit);
  return result;
}

function replaceMembers(container: object, visit: (member: unknown) => unknown): void {
  if (container instanceof Map) {
    const entries = Array.from(container, ([key, member]) => [visit(key), visit(member)]);
    container.clear();
    for (const [key, member] of entries) container.set(key, member);
  } else if (container instanceof Set) {
    const members = Array.from(container, visit);
    container.clear();
    for (const member of members) container.add(member);
  } else {
    const members = container as Record<string | number, unknown>;
    for (const key of Array.isArray(container) ? container.keys() : Object.keys(container)) {
      const member = members[key];
      if (typeof member === 'object' && visit(member) !== member) members[key] = visit(member);
    }
  }
}
