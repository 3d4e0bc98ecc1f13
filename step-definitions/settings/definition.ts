import { Given, When, type DataTable } from '@cucumber/cucumber';
import { evaluate } from '../support/code.js';
import type { KeelsonWorld } from '../support/world.js';

/** A type is written as in `int32({ min: 1 })`, with `types.` left off the front. */
function entry({ name, scope = 'user', type, default: initial, options }: Record<string, string>) {
  const schema = /^(z\.|v\.|type\(|dotnetTypes\.)/.test(type) ? type : `types.${type}`;
  return `[${JSON.stringify(name)}]: { scope: '${scope}', type: ${schema}, default: ${initial}, ${options ?? ''} }`;
}

Given('the settings:', function (this: KeelsonWorld, table: DataTable) {
  this.app.entries = table.hashes().map(entry);
});

Given('the settings {string}:', function (this: KeelsonWorld, group: string, table: DataTable) {
  this.app.group = group;
  this.app.entries = table.hashes().map(entry);
});

Given(
  'a user setting {string} of type {} that defaults to {}',
  function (this: KeelsonWorld, name: string, type: string, initial: string) {
    this.app.entries.push(entry({ name, type, default: initial }));
  },
);

Given('{int} user settings named key0, key1 and so on', function (this: KeelsonWorld, count: number) {
  this.app.entries.push(
    `...Object.fromEntries(Array.from({ length: ${count} }, (_, n) => ['key' + n, { scope: 'user', type: types.int32(), default: -1 }]))`,
  );
});

Given('the migrations:', function (this: KeelsonWorld, table: DataTable) {
  this.app.migrations = table.raw().map(([body]) => body);
});

Given('they are kept in {string}', function (this: KeelsonWorld, path: string) {
  const [, folder, name] = /^(?:(.*)\/)?(.*)\.json$/.exec(path) ?? [];
  const providers = name
    ? `confProvider({ cwd: '${folder ?? '.'}', configName: '${name}' }), environmentProvider()`
    : `dotnetConfigProvider({ userConfig: '${path}' })`;
  this.app.options.push(`{ providers: [${providers}] }`);
});

Given('the providers:', function (this: KeelsonWorld, table: DataTable) {
  this.app.options.push(`{ providers: [${table.raw().join(', ')}] }`);
});

Given(/^the app opens them with (\{.*\})$/, function (this: KeelsonWorld, options: string) {
  this.app.options.push(options);
});

Given('the environment variable {word} is {string}', (name: string, text: string) => {
  process.env[name] = text;
});

When(/^the app calls `(.+)`$/, function (this: KeelsonWorld, code: string) {
  return this.attempt(() => evaluate(code, /\bsettings\./.test(code) ? { settings: this.app.settings } : {}));
});
