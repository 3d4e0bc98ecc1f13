import assert from 'node:assert/strict';
import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Given, Then, When } from '@cucumber/cucumber';
import { built } from '../support/dotnet.js';
import { start, succeeds } from '../support/processes.js';
import type { KeelsonWorld } from '../support/world.js';

type PeerWorld = KeelsonWorld & { installedIn: string; settingsKey?: string };

async function peer(world: PeerWorld, ...args: string[]) {
  const env = { TZ: 'UTC', SETTINGS_KEY: world.settingsKey ?? '' };
  return (
    await succeeds(start(world, 'dotnet', [join(world.installedIn, 'SettingsPeer.dll'), ...args], { env }))
  ).stdout;
}

Given('the .NET application is installed in {string}', function (this: PeerWorld, folder: string) {
  this.installedIn = folder;
  cpSync(built('settings-peer', 'SettingsPeer'), folder, { recursive: true });
  for (const data of ['.local/share', '.config'])
    mkdirSync(join(process.env.HOME, data), { recursive: true });
  this.app.group = 'Peer.Settings';
});

Given('its SettingsKey is {string}', function (this: PeerWorld, key: string) {
  this.settingsKey = key;
});

Given(
  /^the app shares its user\.config files( and its App\.config)?$/,
  async function (this: PeerWorld, withAppConfig?: string) {
    const { local, roaming } = JSON.parse(await peer(this, 'paths'));
    const appConfig = withAppConfig ? join(this.installedIn, 'SettingsPeer.dll.config') : undefined;
    this.app.options.push(
      `{ providers: [dotnetConfigProvider(${JSON.stringify({ appConfig, userConfig: local, roamingConfig: roaming })})] }`,
    );
  },
);

When('.NET saves {string} as {}', function (this: PeerWorld, name: string, json: string) {
  return peer(this, 'save', name, json);
});

Then('.NET reads {string} as {}', async function (this: PeerWorld, name: string, json: string) {
  this.throwUnexpected();
  assert.deepEqual(JSON.parse(await peer(this, 'read', name)), JSON.parse(json));
});
