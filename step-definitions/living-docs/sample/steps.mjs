import assert from 'node:assert/strict';
import { Given, Then } from '@cucumber/cucumber';

const markup = '<img src=x onerror="window.ran=true">';
let wakings = 0;

Given('an open till', () => {});

Then('paying {int} for {int} gives {int} in change', (paid, price, change) => {
  assert.deepEqual({ change: paid - price }, { change });
});

Then('the receipt is:', function (json) {
  this.log(`Printed from ${import.meta.dirname}/receipts`);
  this.attach(
    `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><script>top.ran = true</script><rect width="90" height="30" fill="teal"/></svg>`,
    'image/svg+xml',
  );
  assert.equal(JSON.parse(json).total, 7);
});

Then('the terminal answers', () => assert.ok(++wakings > 1, 'The terminal is asleep.'));

Then('the wrapping paper is skipped', () => 'skipped');

Then('the bank is told', () => {});

Then('a step that nobody uses', () => {});

Then('the label {string} is refused', function (label, table) {
  this.attach(markup, 'text/html');
  this.link('javascript:window.ran=true');
  throw new Error(`${label} and ${table.raw()}`);
});
