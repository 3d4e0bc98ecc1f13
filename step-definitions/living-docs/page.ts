import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Given, Then, When, type DataTable } from '@cucumber/cucumber';
import { compareTable } from '@keelson/steps';
import type { Page } from 'playwright-core';
import { assertAccessible, newPage, type ReaderWorld } from '../support/browser.js';
import { eventually } from '../support/processes.js';
import { assertSays } from '../support/text.js';
import { generate, kitSamples } from './site.js';

async function open(world: ReaderWorld, address: string) {
  if (!world.page) {
    await newPage(world, { offline: true });
    world.page.on(
      'request',
      (request) => !request.isNavigationRequest() && world.incidents.push(request.url()),
    );
  }
  const [path, hash = ''] = address.split('#');
  await world.page.goto('about:blank');
  await world.page.goto(`${pathToFileURL(resolve(path))}#${hash}`);
}

const squeezed = (text: string) => text.replace(/\s+/g, ' ').trim();
const shown = async (page: Page, selector: string) => squeezed(await page.locator(selector).innerText());

Given(
  'the reader prefers {word} colours, on a screen {int} pixels wide',
  function (this: ReaderWorld, colorScheme: string, width: number) {
    this.device = { colorScheme, viewport: { width, height: 800 } };
  },
);

When('the reader opens {string}', function (this: ReaderWorld, address: string) {
  return open(this, address);
});

When('the reader follows {string}', function (this: ReaderWorld, name: string) {
  return this.page.getByRole('link', { name }).or(this.page.getByRole('button', { name })).first().click();
});

When('the reader types {string}', function (this: ReaderWorld, text: string) {
  return this.page.keyboard.type(text);
});

When('the reader presses {word}', function (this: ReaderWorld, key: string) {
  return this.page.keyboard.press(key);
});

When(
  'the reader chooses the {word} {string}',
  async function (this: ReaderWorld, filter: string, label: string) {
    await this.page.getByRole('combobox', { name: filter }).selectOption({ label });
  },
);

When('the reader prints', function (this: ReaderWorld) {
  return this.page.emulateMedia({ media: 'print' });
});

const regions = { page: 'main', contents: 'nav', dialog: 'dialog', 'marked part': '.target' };

Then(
  /^the (page|contents|dialog|marked part) (?:shows|list) `(.+)`$/,
  function (this: ReaderWorld, region: string, phrase: string) {
    return eventually(async () => assertSays(await shown(this.page, regions[region]), phrase), 3000);
  },
);

Then('the marked part is in view', async function (this: ReaderWorld) {
  const { y } = await this.page.locator('.target').boundingBox();
  assert.ok(y >= 0 && y < this.page.viewportSize().height);
});

Then('the contents are hidden', async function (this: ReaderWorld) {
  assert.ok(await this.page.locator('nav').isHidden());
});

Then('the scenarios found are:', async function (this: ReaderWorld, table: DataTable) {
  const read = (items: Element[]) =>
    items.map((item) => ({
      scenario: item.querySelector('a').textContent,
      result: item.querySelector('[role=img]').ariaLabel,
    }));
  compareTable(table, await this.page.locator('.results > li').evaluateAll(read), { ordered: true });
});

Then('the rows are:', async function (this: ReaderWorld, table: DataTable) {
  const read = (rows: HTMLTableRowElement[]) =>
    rows.map((row) => ({
      result: row.querySelector('[role=img]').ariaLabel,
      paid: row.cells[1].textContent,
    }));
  compareTable(table, await this.page.locator('tr[data-status]').evaluateAll(read), { ordered: true });
});

Then(
  'the diff removes {string} and adds {string}',
  async function (this: ReaderWorld, actual: string, expected: string) {
    assertSays(await this.page.locator('del:visible').innerText(), actual);
    assertSays(await this.page.locator('ins:visible').innerText(), expected);
  },
);

Then('the page shows a picture {int} pixels wide', function (this: ReaderWorld, width: number) {
  return eventually(
    async () =>
      assert.equal(
        await this.page.locator('main img').evaluate((image: HTMLImageElement) => image.naturalWidth),
        width,
      ),
    3000,
  );
});

Then('the doc string {string} is highlighted', async function (this: ReaderWorld, text: string) {
  const colours = await this.page
    .locator('pre', { hasText: text })
    .locator('span')
    .evaluateAll((spans) => spans.map((span) => getComputedStyle(span).color));
  assert.ok(new Set(colours).size > 1);
});

Then(
  /^the doc string "(.+)" is (beside|below) "(.+)"$/,
  async function (this: ReaderWorld, text: string, place: string, other: string) {
    const [second, first] = await Promise.all(
      [text, other].map((hasText) => this.page.locator('pre', { hasText }).boundingBox()),
    );
    if (place === 'beside') assert.ok(second.y === first.y && second.x > first.x + first.width);
    else assert.ok(second.x === first.x && second.y > first.y + first.height);
  },
);

Then('no script has run from it, and nothing was fetched', async function (this: ReaderWorld) {
  assert.equal(await this.page.evaluate('window.ran'), undefined);
  assert.equal(
    await this.page
      .locator('main script, main [onerror], main [onload], main [onmouseover], a[href^="javascript"]')
      .count(),
    0,
  );
  assert.deepEqual(
    this.incidents.filter((incident) => !incident.startsWith('data:')),
    [],
  );
});

Then(
  'these pages fit the screen, and axe-core finds nothing serious in them:',
  async function (this: ReaderWorld, table: DataTable) {
    for (const [address] of table.raw()) {
      await open(this, address);
      await assertAccessible(this.page, address);
    }
  },
);

Then('the page is {word}', async function (this: ReaderWorld, theme: string) {
  const [red] = (await this.page.evaluate<string>('getComputedStyle(document.body).backgroundColor')).match(
    /\d+/,
  );
  assert.equal(Number(red) < 128 ? 'dark' : 'light', theme);
});

Then(
  'every sample of the compatibility kit shows the totals of its messages',
  async function (this: ReaderWorld) {
    for (const { name, path, totals, succeeded } of kitSamples()) {
      this.write('docs.html', (await generate({ inputs: [path] })).html);
      await open(this, 'docs.html#~all');
      const results = await this.page
        .locator('tr[data-status], .scenario:not(:has(.examples))')
        .evaluateAll((all) => all.map((each) => each.getAttribute('data-status')));
      assert.deepEqual(
        results.sort(),
        Object.entries(totals)
          .flatMap(([status, count]) => Array(count).fill(status))
          .sort(),
        name,
      );
      const health = await shown(this.page, '.health');
      assertSays(health, `${totals.passed ?? 0} of ${results.length} scenario`);
      assert.equal(/failed|undefined|pending|ambiguous/.test(health), !succeeded, `${name}: ${health}`);
      assert.deepEqual(
        this.incidents.filter((incident) => !incident.startsWith('data:')),
        [],
        name,
      );
    }
  },
);
