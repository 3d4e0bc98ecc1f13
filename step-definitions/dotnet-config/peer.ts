import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Given, Then, When } from '@cucumber/cucumber';
import { start, succeeds } from '../support/processes.js';
import { checkout, environment, type KeelsonWorld } from '../support/world.js';

let build: string | undefined;

/** Builds the peer once for each cucumber worker, in a folder of that worker's own. */
function builtPeer() {
  if (build) return build;
  const project = join(checkout, 'interop/settings-peer');
  const artifacts = join(checkout, 'reports/interop', environment.CUCUMBER_WORKER_ID ?? '0');
  const args = [
    'build',
    project,
    '-c',
    'Release',
    '--artifacts-path',
    artifacts,
    '--disable-build-servers',
    '--nologo',
  ];
  const { error, status, stdout } = spawnSync('dotnet', args, {
    env: { ...environment, DOTNET_CLI_TELEMETRY_OPTOUT: '1' },
    encoding: 'utf8',
  });
  if (error || status !== 0) {
    throw new Error(
      `These scenarios need the .NET 10 SDK. Run scripts/install-interop.sh to install it.\n${error?.message ?? stdout}`,
    );
  }
  return (build = join(artifacts, 'bin/SettingsPeer/release'));
}

type PeerWorld = KeelsonWorld & { installedIn: string; settingsKey?: string };

async function peer(world: PeerWorld, ...args: string[]) {
  const env = { TZ: 'UTC', SETTINGS_KEY: world.settingsKey ?? '' };
  return (
    await succeeds(start(world, 'dotnet', [join(world.installedIn, 'SettingsPeer.dll'), ...args], { env }))
  ).stdout;
}

Given('the .NET application is installed in {string}', function (this: PeerWorld, folder: string) {
  this.installedIn = folder;
  cpSync(builtPeer(), folder, { recursive: true });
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
