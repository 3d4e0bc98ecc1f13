import { join } from 'node:path';
import { When } from '@cucumber/cucumber';
import { providerFeatures } from '@keelson/settings/testing';
import { programFile, start } from '../support/processes.js';
import { checkout, type KeelsonWorld } from '../support/world.js';

When(
  'the provider features run on the {word} provider',
  async function (this: KeelsonWorld, provider: string) {
    const steps = join(checkout, 'step-definitions/providers/contract.ts');
    const loader = programFile(
      this,
      `await (await import('jiti')).createJiti(import.meta.url).import(${JSON.stringify(steps)});`,
    );
    const args = [
      join(checkout, 'node_modules/@cucumber/cucumber/bin/cucumber.js'),
      providerFeatures,
      '--import',
      loader,
    ];
    this.outcome = await start(this, process.execPath, args, {
      env: { KEELSON_PROVIDER: provider },
      measured: true,
    }).ended;
  },
);
