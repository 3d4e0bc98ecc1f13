import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Then, When } from '@cucumber/cucumber';
import { launchChromium } from '../../scripts/browser.js';
import { checkout, environment, type KeelsonWorld } from '../support/world.js';

Then(
  '{string} bundles, minified and gzipped, to under {int} kB with no other package',
  async (entry: string, kilobytes: number) => {
    const { build } = await import('esbuild');
    const { outputFiles, metafile } = await build({
      stdin: { contents: `export * from '${entry}';`, resolveDir: checkout },
      absWorkingDir: checkout,
      ...{ bundle: true, minify: true, format: 'esm', write: false, metafile: true },
    });
    assert.deepEqual(
      Object.keys(metafile.inputs).filter((path) => !path.startsWith('packages/query/')),
      ['<stdin>'],
    );
    const size = gzipSync(outputFiles[0].contents).length;
    assert.ok(size < kilobytes * 1000, `It takes ${size} bytes.`);
  },
);

When(
  'a page under the policy {string} runs:',
  async function (this: KeelsonWorld, policy: string, code: string) {
    const program = `import { from } from '/index.js'; import { fromAsync } from '/async/index.js';
    document.body.textContent = JSON.stringify(${code});`;
    const server = createServer(({ url }, response) => {
      response
        .setHeader('content-security-policy', policy)
        .setHeader('content-type', url === '/' ? 'text/html' : 'text/javascript');
      if (!url.endsWith('.js'))
        response.end('<!doctype html><body><script type="module" src="/page.js"></script>');
      else
        response.end(url === '/page.js' ? program : readFileSync(join(checkout, 'packages/query/dist', url)));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const browser = await launchChromium(environment);
    this.cleanUps.push(
      () => browser.close(),
      () => server.close(),
    );
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    this.result = JSON.parse(await page.locator('body', { hasText: /./ }).textContent({ timeout: 10_000 }));
  },
);
