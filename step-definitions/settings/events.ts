import assert from 'node:assert/strict';
import { Given, Then, type DataTable } from '@cucumber/cucumber';
import { evaluate } from '../support/code.js';
import { eventually } from '../support/processes.js';
import type { KeelsonWorld } from '../support/world.js';

type ListeningWorld = KeelsonWorld & { heard: string[] };

Given('the app listens to every event', function (this: ListeningWorld) {
  const { changing, changed, saving, loaded, failed } = this.app.settings;
  const hear = (text: string) => this.heard.push(text);
  this.heard = [];
  changing.subscribe(({ name, oldValue, newValue }) =>
    hear(`changing ${name} from ${oldValue} to ${newValue}`),
  );
  changed.subscribe(({ name, oldValue, newValue }) =>
    hear(`changed ${name} from ${oldValue} to ${newValue}`),
  );
  saving.subscribe(({ names }) => hear(`saving ${names.join(', ') || 'nothing'}`));
  loaded.subscribe(() => hear('loaded'));
  failed.subscribe((error: any) => hear(`failed with ${error.code}`));
});

Given(/^a "(\w+)" handler `(.+)`$/, function (this: KeelsonWorld, event: string, code: string) {
  this.app.settings[event].subscribe(evaluate(code, { settings: this.app.settings }));
});

Then('the events are:', function (this: ListeningWorld, table: DataTable) {
  return eventually(() => assert.deepEqual(this.heard, table.raw().flat()), 3000);
});
