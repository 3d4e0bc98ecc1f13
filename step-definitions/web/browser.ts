import { Then, When } from '@cucumber/cucumber';
import { newPage, type ReaderWorld } from '../support/browser.js';
import { run } from '../support/names.js';
import { eventually } from '../support/processes.js';
import { assertSays } from '../support/text.js';

When(/^a browser opens `(.+)`$/, async function (this: ReaderWorld, address: string) {
  this.throwUnexpected();
  if (!this.page) await newPage(this);
  await this.page.goto(run(this, address));
});

When(/^its script runs `(.+)`$/, async function (this: ReaderWorld, code: string) {
  this.result = await this.page.evaluate(`((address) => ${code})(${JSON.stringify(this.names.address)})`);
});

When('its user clicks {string}', function (this: ReaderWorld, text: string) {
  return this.page.getByText(text, { exact: true }).first().click();
});

When('its user types {string} into {string}', function (this: ReaderWorld, text: string, field: string) {
  return this.page
    .getByLabel(field, { exact: true })
    .or(this.page.getByPlaceholder(field, { exact: true }))
    .fill(text);
});

Then(/^the browser shows `(.+)`$/, function (this: ReaderWorld, phrase: string) {
  return eventually(async () =>
    assertSays((await this.page.locator('body').innerText()).replace(/\s+/g, ' '), phrase),
  );
});
