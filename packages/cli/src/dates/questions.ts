import { formatDate, parseDate, type Calendar, type Convention, type Desk } from '@keelson/trade-dates';
import { CommandError, print, printable, printJson, printTable } from '../output.js';
import { openDesk } from './desk.js';

interface Options {
  readonly json?: boolean;
  readonly settings?: string;
  readonly culture?: string;
  readonly calendar?: readonly string[];
  readonly convention?: Convention;
  readonly endOfMonth?: boolean;
  readonly product?: string;
  readonly tradeDate?: string;
  readonly startDate?: string;
  readonly now?: string;
  readonly to?: string;
  readonly style?: Parameters<typeof formatDate>[2];
}

interface Context {
  readonly desk: Desk;
  readonly options: Options;
  readonly calendar: () => Calendar;
  readonly read: (text: string | undefined) => string;
  readonly show: (date: string) => string;
}

/** JSON always has ISO days. */
type Answer = { readonly json: unknown } & (
  | { readonly lines: readonly string[] }
  | { readonly headings: readonly string[]; readonly rows: readonly string[][] }
);

function dateAnswer(date: string, { show }: Context): Answer {
  return { json: { date }, lines: [show(date)] };
}

const questions = {
  trade({ desk, options: { product, tradeDate, startDate, culture }, show }) {
    const dates = desk.tradeDates({ product, tradeDate, startDate, culture });
    const heading = [`Trade date  ${show(dates.tradeDate)}`, `Start date  ${show(dates.startDate)}`, ''];
    return { json: dates, lines: [...heading, ...dates.explanation] };
  },
  check({ calendar, read, show }, [text]) {
    const date = read(text);
    const reason = calendar().whyClosed(date);
    return {
      json: { date, isBusinessDay: reason === undefined, reason },
      lines: [`${show(date)} is ${reason === undefined ? 'a business day' : `closed: ${reason}`}`],
    };
  },
  add(context, [date, amount = '']) {
    const { convention, endOfMonth } = context.options;
    const tenor = /^[+-]?\d+$/.test(amount) ? `${amount}D` : amount;
    return dateAnswer(
      context.calendar().addTenor(context.read(date), tenor, { convention, endOfMonth }),
      context,
    );
  },
  adjust: (context, [date]) =>
    dateAnswer(context.calendar().adjust(context.read(date), context.options.convention), context),
  between({ calendar, read }, [from, to]) {
    const businessDays = calendar().businessDaysBetween(read(from), read(to));
    return { json: { businessDays }, lines: [String(businessDays)] };
  },
  holidays({ calendar, read, show }, [from = '', to]) {
    const isYear = (text: string): boolean => /^\d{4}$/.test(text);
    if (to === undefined && !isYear(from)) throw new CommandError('usage', 'Give a year, or two dates.');
    const last = to ?? from;
    const holidays = calendar().holidays(
      isYear(from) ? `${from}-01-01` : read(from),
      isYear(last) ? `${last}-12-31` : read(last),
    );
    return {
      json: holidays,
      headings: ['Date', 'Holiday'],
      rows: holidays.map(({ date, name }) => [show(date), name]),
    };
  },
  calendars({ desk, show }) {
    const all = desk.calendarNames.map((name) => ({ name, ...desk.calendar(name).range }));
    const rows = all.map(({ name, from, to }) => [name, show(from), show(to)]);
    return { json: all, headings: ['Calendar', 'From', 'To'], rows };
  },
  convert({ read, options: { to, style } }, [text]) {
    const date = read(text);
    if (style !== undefined && to === undefined)
      throw new CommandError('usage', '--style needs a culture in --to.');
    const written = formatDate(date, to, style);
    return { json: { date, text: written }, lines: [written] };
  },
} satisfies Record<string, (context: Context, args: readonly string[]) => Answer>;

export type Question = keyof typeof questions;

export function answer(question: Question, args: readonly string[], options: Options): void {
  const { desk, hasCalendar } = openDesk(options);
  const context: Context = {
    desk,
    options,
    calendar() {
      if (options.calendar || hasCalendar) return desk.calendar(...(options.calendar ?? []));
      throw new CommandError('usage', `Choose a calendar with --calendar: ${desk.calendarNames.join(', ')}.`);
    },
    read: (text = '') => parseDate(text, options.culture),
    show: (date) => formatDate(date, options.culture),
  };
  const result: Answer = questions[question](context, args);
  if (options.json) printJson(result.json);
  else if ('rows' in result) printTable(result.headings, result.rows);
  else print(result.lines.map(printable).join('\n'));
}
