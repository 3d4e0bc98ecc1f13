import assert from 'node:assert/strict';
import { Given, Then, When } from '@cucumber/cucumber';
import { clock, compareTable, defineCultureTypes, listFrom, scoped } from 'keelson/steps';
import { z } from 'zod';
import { order } from '../shop.js';

defineCultureTypes({ culture: 'en-GB' });

Given("today's date is {date}", (day) => clock.set(day));

scoped({}).Given('a customer walks in', function () {
  this.discount = 0;
});

When('they order a book at {money}', function (price) {
  this.order = order(price, this.discount, clock.now());
});

Then('they pay {money}', function (price) {
  assert.deepEqual(this.order.paid, price);
});

Then('it arrives on {date}', function (day) {
  assert.equal(this.order.arrival, day);
});

Given('the shelves hold:', function (table) {
  this.books = listFrom(table, z.object({ title: z.string(), copies: z.int().min(0) }));
});

Then('the books with fewer than {number} copy/copies are:', function (least, table) {
  compareTable(
    table,
    this.books.filter(({ copies }) => copies < least),
  );
});
