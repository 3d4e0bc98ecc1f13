import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { launchChromium } from '../scripts/browser.js';
import { node, tools } from '../scripts/workspace.js';
import { figure, printTable, runModule, takingTurns } from './measure.js';

/** Each reads run.ndjson and writes `page`. */
const makers = [
  {
    name: 'html-formatter',
    page: 'theirs.html',
    imports: `import { CucumberHtmlStream } from '@cucumber/html-formatter';`,
    build: `const lines = createInterface({ input: fs.createReadStream('run.ndjson') });
      await pipeline(async function* () { for await (const line of lines) yield JSON.parse(line); }, new CucumberHtmlStream(), fs.createWriteStream('theirs.html'));`,
  },
  {
    name: 'Keelson',
    page: 'ours.html',
    imports: `import { generateDocs } from '@keelson/living-docs';`,
    build: `fs.writeFileSync('ours.html', (await generateDocs({ inputs: ['run.ndjson'] })).html);`,
  },
];

type Maker = (typeof makers)[number];

/** A real cucumber run: features of 20 scenarios in 10 folders, 4 steps each, with one scenario in 100 failing. */
function runProject(folder: string, scenarios: number): void {
  for (let feature = 0; feature < scenarios / 20; feature++) {
    const body = Array.from({ length: 20 }, (_, index) => feature * 20 + index).map(
      (n) =>
        `  Scenario: Order ${n}\n    Given a stock of ${n}\n    And these lines:\n      | item | count |\n      | pen | ${n} |\n    When 1 more arrives\n    Then the stock is ${n % 100 === 99 ? 0 : n + 1}\n`,
    );
    const chapter = join(folder, 'features', `area-${feature % 10}`);
    mkdirSync(chapter, { recursive: true });
    writeFileSync(
      join(chapter, `stock-${feature}.feature`),
      `Feature: Stock ${feature}\n  Keeps **count**.\n\n${body.join('\n')}`,
    );
  }
  writeFileSync(
    join(folder, 'features/steps.mjs'),
    `import assert from 'node:assert'; import { Given } from '@cucumber/cucumber';
    Given('a stock of {int}', function (n) { this.stock = n; });
    Given('these lines:', (table) => table.raw());
    Given('{int} more arrives', function (n) { this.stock += n; });
    Given('the stock is {int}', function (n) { assert.strictEqual(this.stock, n); });`,
  );
  node([tools.cucumber, '--format', 'message:run.ndjson'], { cwd: folder, stdio: 'ignore' });
}

function build(folder: string, maker: Maker): { time: number; memory: number } {
  const code = `import fs from 'node:fs'; import { createInterface } from 'node:readline'; import { pipeline } from 'node:stream/promises'; ${maker.imports}
    const start = performance.now();
    ${maker.build}
    console.log(JSON.stringify({ time: performance.now() - start, memory: process.resourceUsage().maxRSS / 1000 }));`;
  return JSON.parse(runModule(folder, code)) as { time: number; memory: number };
}

/** From the start of loading until the page has drawn its totals and its search box, and is free to take a key. */
async function millisecondsToUse(browser: Browser, path: string, scenarios: number): Promise<number> {
  const page = await browser.newPage({ offline: true, bypassCSP: true });
  try {
    await page.goto(pathToFileURL(path).href, { waitUntil: 'commit' });
    const isReady = `document.querySelector('input') && new RegExp('${scenarios.toLocaleString('en').replace(',', ',?')}\\( scenarios|[)]) passed').test(document.body.innerText)`;
    await page.waitForFunction(isReady, undefined, { timeout: 60_000 });
    return await page.evaluate<number>(
      `new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))`,
    );
  } finally {
    await page.close();
  }
}

export async function benchDocs(root: string): Promise<void> {
  const browser = await launchChromium();
  try {
    for (const scenarios of [1000, 10_000]) {
      const folder = join(root, String(scenarios));
      runProject(folder, scenarios);
      const times = await takingTurns(makers, 3, (maker) => build(folder, maker).time);
      const usable = await takingTurns(makers, 3, ({ page }) =>
        millisecondsToUse(browser, join(folder, page), scenarios),
      );
      printTable(`Living documentation of ${figure(scenarios)} scenarios`, [
        ['', 'Build', 'Peak memory', 'Page', 'Usable in', 'Ratio'],
        ...makers.map((maker, index) => [
          maker.name,
          `${figure(times[index] ?? NaN)} ms`,
          `${figure(build(folder, maker).memory)} MB`,
          `${figure(statSync(join(folder, maker.page)).size / 1e6)} MB`,
          `${figure(usable[index] ?? NaN)} ms`,
          `${figure((usable[index] ?? NaN) / (usable[0] ?? NaN))}×`,
        ]),
      ]);
    }
  } finally {
    await browser.close();
  }
}
