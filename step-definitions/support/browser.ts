import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AfterAll } from '@cucumber/cucumber';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from '../../scripts/browser.js';
import { checkout, environment, type KeelsonWorld } from './world.js';

export type ReaderWorld = KeelsonWorld & { page: Page; device?: object; incidents: string[] };

let browser: Browser | undefined;
AfterAll(() => browser?.close());

/** Gives the scenario its page, whose errors are kept as incidents. */
export async function newPage(world: ReaderWorld, options = {}) {
  browser ??= await launchChromium(environment);
  const context = await browser.newContext({ ...options, ...world.device });
  context.setDefaultTimeout(10_000);
  world.cleanUps.unshift(() => context.close());
  world.page = await context.newPage();
  world.incidents = [];
  world.page.on('pageerror', ({ message }) => world.incidents.push(message));
  world.page.on('console', (message) => message.type() === 'error' && world.incidents.push(message.text()));
}

export async function assertAccessible(page: Page, label: string) {
  assert.ok(
    await page.evaluate('document.documentElement.scrollWidth <= innerWidth'),
    `${label} is too wide.`,
  );
  await page.evaluate(readFileSync(join(checkout, 'node_modules/axe-core/axe.min.js'), 'utf8'));
  const { violations, passes } = await page.evaluate<any>('axe.run()');
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${label} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
  assert.ok(passes.length > 0);
}
