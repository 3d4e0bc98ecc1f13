// What piscina runs on each of a pool's threads.
import { setImmediate as turn } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';
import { ThreadingError } from '../errors.js';
import { adopt } from '../shared/adopt.js';
import { onTurnNeeded } from '../shared/share.js';
import type { SharedAbort } from '../waiting/shared-abort.js';
import { pack } from './failures.js';
import type { WorkContext } from './types.js';

export type Order = readonly [name: string, input: unknown, abort?: SharedAbort];
type Work = (input: unknown, context: WorkContext) => unknown;

const address = workerData as string;
const neverAborted: WorkContext = Object.freeze({ signal: new AbortController().signal });
let works: Readonly<Record<string, unknown>> | undefined;

// Piscina goes from item to item without a turn. Loading again makes one, and costs the other items no check.
onTurnNeeded(() => (works = undefined));

// A result that cannot be cloned ends the thread with a DOMException, which Node 20 passes on with only its own fields.
process.on('uncaughtExceptionMonitor', (error) => {
  if (!(error instanceof DOMException)) return;
  for (const key of ['name', 'message'] as const)
    Object.defineProperty(error, key, { value: error[key], enumerable: true });
});

async function load(): Promise<Record<string, unknown>> {
  await turn();
  try {
    const named = (await import(address)) as Record<string, unknown>;
    // Node can name only some of a CommonJS module's exports, and none of what jiti has compiled. All are in `default`.
    return Object.assign(Object.create(null) as typeof named, named.default, named);
  } catch (cause) {
    const remedy = address.endsWith('ts')
      ? "Give the compiled file, or a loader such as execArgv: ['--import', 'jiti/register']."
      : 'Correct the module, or its address.';
    throw new ThreadingError('work-not-found', `A pool cannot load ${address}: ${String(cause)}. ${remedy}`, {
      cause,
    });
  }
}

export default async function run([name, input, abort]: Order): Promise<unknown> {
  try {
    works ??= await load();
    const work = works[name] as Work;
    if (typeof work !== 'function')
      throw new ThreadingError(
        'work-not-found',
        `${address} exports no function "${name}". Use one of: ${Object.keys(works).join(', ')}.`,
      );
    const result = abort
      ? adopt(abort).listen((signal) => (signal.throwIfAborted(), work(adopt(input), { signal })))
      : work(adopt(input), neverAborted);
    return typeof result === 'object' ? await Promise.resolve(result) : result;
  } catch (error) {
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- the pool makes an error of it again
    throw pack(error);
  }
}
