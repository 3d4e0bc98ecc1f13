import assert from 'node:assert/strict';
import { readFileSync, utimesSync } from 'node:fs';
import { Given, Then, When, type DataTable } from '@cucumber/cucumber';
import { readConfig } from '@keelson/dotnet-config';
import { evaluate } from '../support/code.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';

function configFile(group: string, section: string, settings: string[][]) {
  const entries = settings.map(([name, value]) => {
    const serializeAs = /^<(ArrayOf|base64)/.test(value) ? 'Xml' : 'String';
    return `      <setting name="${name}" serializeAs="${serializeAs}">\n        <value>${value}</value>\n      </setting>\n`;
  });
  return `<configuration>\n  <${group}>\n    <${section}>\n${entries.join('')}    </${section}>\n  </${group}>\n</configuration>\n`;
}

Given(
  'the config file {string} with the {word}:',
  function (this: KeelsonWorld, path: string, group: string, table: DataTable) {
    this.write(path, configFile(group, this.app.group, table.raw()));
  },
);

Given(
  /^the config file "(.+)" stores "(\w+)" as `(.*)`$/,
  function (this: KeelsonWorld, path: string, name: string, text: string) {
    this.write(path, configFile('userSettings', this.app.group, [[name, text ?? '']]));
  },
);

Given('these user.config files:', function (this: KeelsonWorld, table: DataTable) {
  for (const { folder, saved = '2020-01-01', ...values } of table.hashes()) {
    this.write(
      `${folder}/user.config`,
      configFile(
        'userSettings',
        this.app.group,
        Object.entries(values).filter(([, text]) => text),
      ),
    );
    utimesSync(`${folder}/user.config`, new Date(saved), new Date(saved));
  }
});

When('the config file {string} is read', function (this: KeelsonWorld, path: string) {
  return this.attempt(() => readConfig(path));
});

Then(
  /^its (appSettings|connectionStrings|userSettings|applicationSettings) are (.+)$/,
  function (this: KeelsonWorld, part: string, code: string) {
    this.throwUnexpected();
    assert.deepEqual(Object.entries(this.result[part]), Object.entries(evaluate(code)));
  },
);

Then(/^the config file "(.+)" now has the text `(.*)`$/, (path: string, text: string) =>
  assertSays(readFileSync(path, 'utf8'), `>${text}</`),
);
