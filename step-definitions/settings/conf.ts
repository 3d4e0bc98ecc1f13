import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Given, Then } from '@cucumber/cucumber';
import Conf from 'conf';
import { evaluate } from '../support/code.js';
import { programFile, start, succeeds } from '../support/processes.js';
import type { KeelsonWorld } from '../support/world.js';

type ConfWorld = KeelsonWorld & { confOptions: object };

Given(
  /^conf, given (\{.*\}), has set "(.+)" to (.+)$/,
  function (this: ConfWorld, options: string, key: string, value: string) {
    this.confOptions = { cwd: this.folder, ...evaluate(options) };
    const conf = new Conf(this.confOptions);
    conf.set(key, evaluate(value));
    this.written.set(this.relative(conf.path), readFileSync(conf.path));
  },
);

Then('conf reads {string} as {value}', function (this: ConfWorld, key: string, value: unknown) {
  assert.deepEqual(new Conf(this.confOptions).get(key), value);
});

Then(
  'on {word}, conf and the app agree on the folder {string}',
  async function (this: KeelsonWorld, platform: string, folder: string) {
    const code = this.app.program(`
    Object.defineProperty(process, 'platform', { value: '${platform}' });
    const { default: Conf } = await import('conf');
    console.log(new Conf({ projectName: options.app, configName: definition.name }).path);
    console.log(openSettingsSync(definition, options).paths.local);`);
    const { stdout } = await succeeds(start(this, process.execPath, [programFile(this, code)]));
    assert.equal(this.relative(stdout), `${folder}/${this.app.group}.json\n`.repeat(2));
  },
);
