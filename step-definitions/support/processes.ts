import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { KeelsonWorld } from './world.js';

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/**
 * Starts a program, which is ended with the scenario if it is still running. Recording coverage is slow, so
 * only a `measured` program does it. The others run the bundles, as users do.
 */
export function start(
  world: KeelsonWorld,
  command: string,
  args: string[],
  { env = {}, measured = false } = {},
) {
  const child = spawn(command, args, {
    env: { ...process.env, ...(!measured && { NODE_V8_COVERAGE: '', NODE_OPTIONS: '' }), ...env },
  });
  const outcome: Outcome = { status: null, stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (outcome.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (outcome.stderr += text));
  const ended = once(child, 'close').then(([status]) => Object.assign(outcome, { status }));
  world.cleanUps.push(() => (child.kill('SIGKILL'), ended.catch(() => undefined)));
  const prints = (text: string) =>
    eventually(() => assert.ok(outcome.stdout.includes(text), outcome.stderr), 30_000);
  return { child, outcome, ended, prints };
}

let programs = 0;

/** Saves a module outside the scenario's folder, and gives its path. */
export function programFile(world: KeelsonWorld, code: string) {
  const path = join(world.sandbox, `program-${++programs}.mjs`);
  writeFileSync(path, code);
  return path;
}

/** Starts another copy of the scenario's app, which runs `body` with `settings` open. */
export function startApp(world: KeelsonWorld, body: string, ...args: string[]) {
  const code = world.app.program(`const settings = await openSettings(definition, options);\n${body}`);
  return start(world, process.execPath, [programFile(world, code), ...args]);
}

export async function succeeds({ ended }: { ended: Promise<Outcome> }) {
  const outcome = await ended;
  assert.equal(outcome.status, 0, outcome.stdout + outcome.stderr);
  return outcome;
}

/** For what another process or the system decides the timing of. */
export async function eventually(check: () => unknown, timeout = 10_000) {
  for (const deadline = Date.now() + timeout; ; await sleep(10)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
