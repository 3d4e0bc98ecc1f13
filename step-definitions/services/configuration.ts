import assert from 'node:assert/strict';
import { Given, Then } from '@cucumber/cucumber';
import { readServiceModel } from '@keelson/services/config';
import { name } from '../support/names.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';

// The wrapper adds no line, so an error's line number is the scenario's.
Given('App.config has in its serviceModel:', function (this: KeelsonWorld, xml: string) {
  this.write(
    'App.config',
    `<configuration><system.serviceModel>${xml}</system.serviceModel></configuration>`,
  );
  const warnings = [];
  const model = readServiceModel('App.config', { onWarning: (warning) => warnings.push(warning) });
  name(this, { model, warnings });
});

Then('the warnings are:', function (this: KeelsonWorld, text: string) {
  this.throwUnexpected();
  const lines = text.split('\n');
  assert.equal(this.names.warnings.length, lines.length, this.names.warnings.join('\n'));
  lines.forEach((line, index) => assertSays(this.relative(this.names.warnings[index]), line));
});
