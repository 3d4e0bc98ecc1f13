import assert from 'node:assert/strict';
import { type DataTable, Given, Then, When } from '@cucumber/cucumber';
import { type Convention, formatDate, parseDate } from '@keelson/trade-dates';
import { deploy, deskOf, type DeskWorld } from './desk.js';

const calendarOf = (world: DeskWorld) => deskOf(world).calendar(...world.calendars);

Given(/^the (\w+(?: and \w+)*) calendars?$/, function (this: DeskWorld, names: string) {
  this.calendars = names.split(' and ');
});

function fromFile(world: DeskWorld, file: string, options = {}) {
  deploy(world, { customCalendars: { ours: { file, ...options } } });
  world.calendars = ['ours'];
  return world.attempt(() => calendarOf(world));
}

When('the desk makes a calendar from {string}', function (this: DeskWorld, file: string) {
  return fromFile(this, file);
});

When('the desk makes a calendar from {string} with {value}', function (this: DeskWorld, file, options) {
  return fromFile(this, file, options);
});

When('the desk opens', function (this: DeskWorld) {
  return this.attempt(() => deskOf(this));
});

When('I ask about {date}', function (this: DeskWorld, day: string) {
  return this.attempt(() => calendarOf(this).isBusinessDay(day));
});

Then('{date} is a business day', function (this: DeskWorld, day: string) {
  assert.deepEqual([calendarOf(this).isBusinessDay(day), calendarOf(this).whyClosed(day)], [true, undefined]);
});

Then('{date} is closed for {string}', function (this: DeskWorld, day: string, reason: string) {
  assert.deepEqual([calendarOf(this).isBusinessDay(day), calendarOf(this).whyClosed(day)], [false, reason]);
});

Then('the calendar covers {date} to {date}', function (this: DeskWorld, from: string, to: string) {
  assert.deepEqual(calendarOf(this).range, { from, to });
});

Then('the holidays from {date} to {date} are:', function (this: DeskWorld, from, to, table: DataTable) {
  const holidays = calendarOf(this).holidays(from, to);
  assert.deepEqual(
    holidays.map(({ date, name }) => [formatDate(date, 'en-GB'), name]),
    table.rows(),
  );
});

Then('{int} business day(s) from {date} is {date}', function (this: DeskWorld, days: number, from, to) {
  assert.equal(calendarOf(this).addBusinessDays(from, days), to);
});

Then(
  'there are {int} business days from {date} to {date}',
  function (this: DeskWorld, days: number, from, to) {
    assert.equal(calendarOf(this).businessDaysBetween(from, to), days);
  },
);

Then('{date} adjusted by {word} is {date}', function (this: DeskWorld, from, convention: Convention, to) {
  assert.equal(calendarOf(this).adjust(from, convention), to);
});

Then(
  'the tenor {word} from {date} by {word} is {date}',
  function (this: DeskWorld, tenor, from, convention, to) {
    assert.equal(calendarOf(this).addTenor(from, tenor, { convention }), to);
  },
);

Then(
  'the tenor {word} from {date} with the end-of-month rule is {date}',
  function (this: DeskWorld, tenor, from, to) {
    assert.equal(calendarOf(this).addTenor(from, tenor, { endOfMonth: true }), to);
  },
);

When(/^"(.*)" is read (?:in (\S+)|with no culture)$/, function (this: DeskWorld, text, culture) {
  return this.attempt(() => parseDate(text, culture ?? undefined));
});

Then(
  '{word} is written in {word}, {word}, as {string}',
  (day: string, culture: string, style, text: string) => {
    assert.equal(formatDate(day, culture, style), text);
    assert.equal(parseDate(text, culture), day);
  },
);
