import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as cucumber from '@cucumber/cucumber';
import { createJiti } from 'jiti';
import { defineProviderSteps } from 'keelson/settings/testing';

const { folderProvider } = await createJiti(import.meta.url).import('./folder-provider.ts');

defineProviderSteps(cucumber, (root) => ({
  provider: () => folderProvider(root),
  store(name, text, group) {
    const folder = join(root, encodeURIComponent(`${group}@`));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, name), JSON.stringify(text));
  },
}));
