import assert from 'node:assert/strict';
import { openSettings, type Settings } from '@keelson/settings';
import { evaluate, importsFor } from './code.js';

/** The app in a scenario. It is kept as source text, so that another process can run the same one. */
export class App {
  group = 'MyApplication.ProxySettings';
  entries: string[] = [];
  migrations: string[] = [];
  options: string[] = [`{ app: 'my-app' }`];
  #settings: Settings<any> | undefined;

  get settings() {
    return this.#settings ?? assert.fail('The app has not started.');
  }

  get definitionCode() {
    const migrations = this.migrations.map((body) => `(stored) => { ${body} }`);
    return `defineSettings(${JSON.stringify(this.group)}, { ${this.entries.join(', ')} }, { migrations: [${migrations.join(', ')}] })`;
  }

  get optionsCode() {
    return `{ ${this.options.map((each) => `...${each}`).join(', ')} }`;
  }

  /** A module that runs `body` with `definition` and `options` in scope. */
  program(body: string) {
    const code = `const definition = ${this.definitionCode};\nconst options = ${this.optionsCode};\n${body}`;
    return importsFor(code) + code;
  }

  open() {
    return openSettings<any>(evaluate(this.definitionCode), evaluate(this.optionsCode));
  }

  async start() {
    await this.close();
    this.#settings = await this.open();
  }

  /** Makes a store that was opened elsewhere the one that the steps speak of. */
  adopt(settings: Settings<any>) {
    this.#settings = settings;
  }

  async close() {
    await this.#settings?.close();
  }
}
