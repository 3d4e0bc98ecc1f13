import { lastDayOfMonth } from 'date-fns/lastDayOfMonth';
import { startOfMonth } from 'date-fns/startOfMonth';
import { fromDate, toDate, type Day } from '../day.js';
import { quoted, TradeDateError } from '../errors.js';
import { conventions, type Convention } from './api.js';
import { isOpen, type Closures } from './closures.js';

type Step = 1 | -1;

function nearestOpen(closures: Closures, from: Day, step: Step): Day {
  let day = from;
  while (!isOpen(closures, day)) day += step;
  return day;
}

function nearestOpenInMonth(closures: Closures, from: Day, step: Step): Day {
  const edge = fromDate((step > 0 ? lastDayOfMonth : startOfMonth)(toDate(from)));
  for (let day = from; day !== edge + step; day += step) if (isOpen(closures, day)) return day;
  return nearestOpen(closures, from, -step as Step);
}

export function requireConvention(convention: Convention): Convention {
  if (conventions.includes(convention)) return convention;
  throw new TradeDateError(
    'invalid-argument',
    `${quoted(convention)} is not a convention. Choose from ${conventions.join(', ')}.`,
  );
}

export function roll(closures: Closures, day: Day, convention: Convention): Day {
  if (isOpen(closures, day)) return day;
  switch (convention) {
    case 'following':
      return nearestOpen(closures, day, 1);
    case 'modifiedFollowing':
      return nearestOpenInMonth(closures, day, 1);
    case 'preceding':
      return nearestOpen(closures, day, -1);
    case 'modifiedPreceding':
      return nearestOpenInMonth(closures, day, -1);
    case 'unadjusted':
      return day;
  }
}

export function lastBusinessDayOfMonth(closures: Closures, day: Day): Day {
  return nearestOpen(closures, fromDate(lastDayOfMonth(toDate(day))), -1);
}
