import assert from 'node:assert/strict';
import { join } from 'node:path';
import { start } from './processes.js';
import { checkout, type KeelsonWorld } from './world.js';

/** Runs a script of interop/ with the system's Python, which is the one that Debian's packages serve. */
export async function python(world: KeelsonWorld, script: string, ...args: string[]) {
  const { status, stdout, stderr } = await start(world, process.env.PYTHON ?? '/usr/bin/python3', [
    join(checkout, 'interop', script),
    ...args,
  ]).ended.catch((error) => ({ status: 1, stdout: '', stderr: `ModuleNotFoundError: ${error.message}` }));
  const remedy = stderr.includes('ModuleNotFoundError')
    ? ' Run scripts/install-interop.sh to install it.'
    : '';
  assert.equal(status, 0, stderr + remedy);
  return stdout;
}
