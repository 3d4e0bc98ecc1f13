import assert from 'node:assert/strict';
import { Given, Then, When, type DataTable } from '@cucumber/cucumber';
import { editSettings } from '@keelson/settings-service/server';
import { assertAccessible, newPage, type ReaderWorld } from '../support/browser.js';
import { evaluate } from '../support/code.js';
import { name } from '../support/names.js';
import { eventually } from '../support/processes.js';
import { assertSays } from '../support/text.js';
import { tokenFor, type SharingWorld } from './world.js';

type EditorWorld = ReaderWorld & SharingWorld & { answers: Promise<string>[] };

const card = ({ page }: EditorWorld, setting: string) =>
  page.getByRole('region', { name: setting, exact: true });
const control = ({ page }: EditorWorld, label: string) =>
  page.getByLabel(label, { exact: true }).and(page.locator('input, select, textarea'));
const says = (locator, phrase: string) =>
  eventually(async () => assertSays((await locator.innerText()).replace(/\s+/g, ' '), phrase), 8000);

async function visit(world: EditorWorld, address: string) {
  if (!world.page) {
    await newPage(world);
    world.answers = [];
    world.page.on('requestfinished', (request) =>
      world.answers.push(
        request
          .response()
          .then((response) => response.text())
          .catch(() => ''),
      ),
    );
  }
  await world.page.goto(address);
}

Given('the local editor is running', async function (this: EditorWorld) {
  const editor = await editSettings(evaluate(this.app.definitionCode), evaluate(this.app.optionsCode));
  this.cleanUps.push(() => editor.close());
  name(this, { editor, address: editor.address, editorToken: editor.address.split('=')[1] });
});

When('I open its page', function (this: EditorWorld) {
  return visit(this, this.names.editor?.launchAddress ?? this.names.address);
});

When(/^([A-Z][a-z]+) signs in at the service's page$/, async function (this: EditorWorld, user: string) {
  await visit(this, this.names.address);
  await control(this, 'Token').fill(await tokenFor(user));
  await this.page.keyboard.press('Enter');
});

When('I type {string} into {string}', function (this: EditorWorld, text: string, label: string) {
  return control(this, label).fill(text);
});

When('I choose {string} for {string}', async function (this: EditorWorld, option: string, label: string) {
  await this.page.getByRole('combobox', { name: label }).selectOption({ label: option });
});

When('I tick {string}', function (this: EditorWorld, label: string) {
  return control(this, label).click();
});

When(
  'I attach a file that holds {string} to {string}',
  function (this: EditorWorld, text: string, label: string) {
    return control(this, label).setInputFiles({
      name: 'a.bin',
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(text),
    });
  },
);

When(
  /^I click "([^"]+)"(?: beside "(.+)")?$/,
  function (this: EditorWorld, name: string, setting: string | null) {
    const within = setting ? card(this, setting) : this.page;
    return within.getByRole('button', { name, exact: true }).first().click();
  },
);

When('I save the page', async function (this: EditorWorld) {
  await this.page.getByRole('button', { name: 'Save', exact: true }).click();
  await says(this.page.locator('footer'), 'Saved.');
});

Then(/^the editor shows `(.+)`$/, function (this: EditorWorld, phrase: string) {
  return says(this.page.locator('body'), phrase);
});

Then(/^beside "(.+)" it shows `(.+)`$/, function (this: EditorWorld, setting: string, phrase: string) {
  return says(card(this, setting), phrase);
});

Then('{string} holds {string}', function (this: EditorWorld, label: string, text: string) {
  return eventually(async () => assert.equal(await control(this, label).inputValue(), text), 8000);
});

Then('{string} is disabled', function (this: EditorWorld, name: string) {
  const target = control(this, name).or(this.page.getByRole('button', { name, exact: true }));
  return eventually(async () => assert.ok(await target.isDisabled()), 3000);
});

Then('the editor lists {value}', function (this: EditorWorld, names: string[]) {
  return eventually(
    async () => assert.deepEqual(await this.page.locator('.setting h2').allInnerTexts(), names),
    3000,
  );
});

Then('the controls are:', async function (this: EditorWorld, table: DataTable) {
  const kindOf = (element) => element.getAttribute('role') ?? element.type;
  const found = [];
  for (const { label } of table.hashes())
    found.push({
      label,
      control: await control(this, label).evaluate(kindOf),
      holds: await control(this, label).inputValue(),
    });
  assert.deepEqual(found, table.hashes());
});

Then('the browser was never sent {string}', async function (this: EditorWorld, secret: string) {
  const all = (await Promise.all(this.answers)).join('\n');
  assert.ok(all.includes('"stamp"') && !all.includes(secret));
});

Then('the address bar holds no token', function (this: EditorWorld) {
  assert.equal(this.page.url(), new URL('/', this.names.address).href);
});

Then('nothing in it became markup', async function (this: EditorWorld) {
  assert.equal(await this.page.locator('#app img, #app script').count(), 0);
  assert.deepEqual(this.incidents, []);
});

Then('it fits the screen, and axe-core finds nothing serious', function (this: EditorWorld) {
  return assertAccessible(this.page, 'The editor');
});

When(
  'a page of another site that knows the token tries to read, save and frame it',
  async function (this: EditorWorld) {
    await visit(this, this.names.origin);
    const attempt = async ({ editor, token }) => {
      const route = (name) => new URL(`/editor/${name}?group=proxy`, editor);
      const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
      const body = JSON.stringify([{ name: 'port', value: 1 }]);
      const requests = [
        fetch(route('values'), { headers }),
        fetch(route('save'), { method: 'POST', headers, body }),
      ];
      const outcomes = (await Promise.allSettled(requests)).map(({ status }) => status);
      const frame = document.body.appendChild(
        Object.assign(document.createElement('iframe'), { src: editor }),
      );
      await new Promise((resolve) => (frame.onload = resolve));
      return outcomes;
    };
    const requests = await this.page.evaluate(attempt, {
      editor: this.names.address,
      token: this.names.editorToken,
    });
    this.result = { requests, isFramed: (await this.page.frames()[1].locator('#app').count()) > 0 };
  },
);
