import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { After, Before, setDefaultTimeout, setWorldConstructor, World } from '@cucumber/cucumber';
import { App } from './app.js';
import type { Outcome } from './processes.js';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** Each scenario runs in an empty folder, with its own home, where Keelson can be imported as if installed. */
export class KeelsonWorld extends World {
  readonly sandbox = realpathSync(mkdtempSync(join(tmpdir(), 'keelson-')));
  readonly folder = join(this.sandbox, 'work');
  readonly app = new App();
  /** The bytes that the scenario itself last put in each file. */
  readonly written = new Map<string, Buffer>();
  readonly cleanUps: (() => unknown)[] = [];
  /** What the scenario's code can refer to. */
  readonly names: Record<string, any> = {};
  /** What the last call returned. */
  result: any;
  /** What the last program printed. */
  outcome: Outcome | undefined;
  #failure: { error: any; isExpected: boolean } | undefined;

  write(path: string, content: string | Buffer) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    this.written.set(path, Buffer.from(content));
  }

  /** Runs an action that may fail. Unless a later step expects the failure, the scenario fails with it. */
  async attempt(action: () => unknown) {
    this.throwUnexpected();
    this.#failure = undefined;
    try {
      this.result = await action();
    } catch (error) {
      this.#failure = { error, isExpected: false };
    }
  }

  expectFailure() {
    assert.ok(this.#failure, 'Nothing failed.');
    this.#failure.isExpected = true;
    return this.#failure.error;
  }

  throwUnexpected() {
    if (this.#failure && !this.#failure.isExpected) throw this.#failure.error;
  }

  /** Text with the scenario's folder taken out of its paths. */
  relative(text: string) {
    return text.replaceAll(`${this.folder}/`, '');
  }
}

setWorldConstructor(KeelsonWorld);
setDefaultTimeout(90_000);

const environment = { ...process.env };

Before(function (this: KeelsonWorld) {
  mkdirSync(this.folder);
  symlinkSync(join(checkout, 'node_modules'), join(this.sandbox, 'node_modules'), 'junction');
  writeFileSync(join(this.sandbox, 'package.json'), '{ "type": "module" }');
  process.chdir(this.folder);
  for (const name of Object.keys(process.env))
    if (/^(XDG_|MY_APP_|NO_COLOR|FORCE_COLOR)/.test(name)) delete process.env[name];
  process.env.HOME = join(this.folder, 'home');
});

After(async function (this: KeelsonWorld) {
  try {
    for (const cleanUp of this.cleanUps) await cleanUp();
    await this.app.close();
  } finally {
    process.chdir(checkout);
    for (const name of Object.keys(process.env)) if (!(name in environment)) delete process.env[name];
    Object.assign(process.env, environment);
    rmSync(this.sandbox, { recursive: true, force: true });
  }
  this.throwUnexpected();
});

export { environment };
