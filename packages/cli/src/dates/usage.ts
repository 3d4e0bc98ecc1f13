import type { Command } from 'commander';
import { examples, subcommand } from '../subcommand.js';
import type { Question } from './questions.js';

export function addDatesCommands(program: Command): void {
  const dates = program
    .command('dates')
    .description('business days, holidays, tenors and the dates of a new trade')
    .addHelpText(
      'after',
      examples('dates add 2012-12-21 3 --calendar london', 'dates trade --settings desk.json'),
    );
  const question = (name: Question, usage: string, description: string, ...uses: string[]): Command =>
    subcommand(dates, `${name} ${usage}`, description, ...uses.map((use) => `dates ${name} ${use}`))
      .option('--settings <file>', "the desk's settings, as JSON or an App.config")
      .option('--culture <name>', 'read and print dates as this culture does, such as en-GB')
      .action(async function (this: Command) {
        (await import('./questions.js')).answer(name, this.args, this.opts());
      });
  const onCalendar = (...args: Parameters<typeof question>): Command =>
    question(...args).option(
      '--calendar <names>',
      "one or more, separated by commas (default: the desk's)",
      (names, earlier?: string[]) => [...(earlier ?? []), ...names.split(',').map((name) => name.trim())],
    );
  const convention = [
    '--convention <name>',
    'following (the default), modifiedFollowing, preceding, modifiedPreceding or unadjusted',
  ] as const;

  question('trade', '', 'print the dates of a new trade, and why', '--settings desk.json --product fx')
    .option('--product <name>', "one of the desk's products")
    .option('--trade-date <date>', 'keep this trade date')
    .option('--start-date <date>', 'keep this start date')
    .option('--now <instant>', 'in place of the clock, such as 2012-10-23T16:30Z');
  onCalendar(
    'check',
    '<date>',
    'say whether a day is a business day, and if not why',
    '2025-05-01 --calendar target',
  );
  onCalendar(
    'add',
    '<date> <days-or-tenor>',
    'add business days, or a tenor such as 3M; put -- before a negative tenor',
    '2012-12-21 3 --calendar london',
    '2025-02-28 1M --end-of-month --calendar target',
  )
    .option(...convention)
    .option('--end-of-month', "from a month's last business day, end on one");
  onCalendar(
    'adjust',
    '<date>',
    'move a closed day to a business day',
    '2025-11-30 --convention modifiedFollowing --calendar nyse,federalReserve',
  ).option(...convention);
  onCalendar(
    'between',
    '<from> <to>',
    'count business days, with the first date but not the second',
    '2025-12-01 2026-01-01 --calendar london',
  );
  onCalendar(
    'holidays',
    '<year-or-from> [to]',
    'list the holidays of a year or a range',
    '2025 --calendar nyse',
  );
  question('calendars', '', 'list the calendars, and the days that they cover', '--settings desk.json');
  question(
    'convert',
    '<date>',
    'read a date, and print it in ISO or for another culture',
    '03/04/2012 --culture en-GB',
  )
    .option('--to <culture>', 'print it as this culture does')
    .option('--style <name>', 'short (the default), medium or long');
}
