import { addMonths } from 'date-fns/addMonths';
import { addWeeks } from 'date-fns/addWeeks';
import { fromDate, toDate, type Day } from '../day.js';
import { quoted, requireOptions, TradeDateError } from '../errors.js';
import type { TenorOptions } from './api.js';
import type { Closures } from './closures.js';
import { lastBusinessDayOfMonth, requireConvention, roll } from './rolling.js';

interface Tenor {
  readonly amount: number;
  readonly unit: 'days' | 'weeks' | 'months';
}

function parseTenor(text: string): Tenor {
  const pattern = /^([+-]?)(?:(\d{1,5})D|(\d{1,4})W|(?=\d)(?:(\d{1,3})Y)?(?:(\d{1,4})M)?)$/i;
  const parts = typeof text === 'string' ? pattern.exec(text.trim()) : null;
  if (!parts)
    throw new TradeDateError(
      'invalid-argument',
      `${quoted(text)} is not a tenor. Give one such as 2D, 1W, 3M, 1Y or 1Y6M.`,
    );
  const [, sign, days, weeks, years = 0, months = 0] = parts;
  const amount = Number(days ?? weeks ?? Number(years) * 12 + Number(months));
  return { amount: sign === '-' ? -amount : amount, unit: days ? 'days' : weeks ? 'weeks' : 'months' };
}

export function addTenor(
  closures: Closures,
  day: Day,
  tenor: string,
  options: TenorOptions,
  addBusinessDays: (amount: number) => Day,
): Day {
  requireOptions(options, ['convention', 'endOfMonth'], 'addTenor');
  const convention = requireConvention(options.convention ?? 'following');
  if (typeof (options.endOfMonth ?? false) !== 'boolean')
    throw new TradeDateError('invalid-argument', 'The endOfMonth of addTenor must be true or false.');
  const { amount, unit } = parseTenor(tenor);
  if (amount === 0) return roll(closures, day, convention);
  if (unit === 'days') return addBusinessDays(amount);
  const end = fromDate((unit === 'weeks' ? addWeeks : addMonths)(toDate(day), amount));
  return unit === 'months' && options.endOfMonth && day >= lastBusinessDayOfMonth(closures, day)
    ? lastBusinessDayOfMonth(closures, end)
    : roll(closures, end, convention);
}
