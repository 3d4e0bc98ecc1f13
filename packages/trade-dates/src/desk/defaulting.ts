import type { Calendar } from '../calendar/api.js';
import { fromIso, toIso } from '../day.js';
import { TradeDateError } from '../errors.js';
import type { LocalTime } from '../local-time.js';
import type { Rules } from './settings.js';

export interface PassedOver {
  readonly date: string;
  /** A weekend day's or a holiday's name, or `After the 17:00 cut-off`. */
  readonly reason: string;
}

/** Days are ISO text, such as `2012-10-23`. */
export interface TradeDates {
  readonly tradeDate: string;
  readonly startDate: string;
  /** The days that could not be used or were not counted, in order. */
  readonly passedOver: readonly PassedOver[];
  /** How each date came about, in sentences for people. Their wording may change. */
  readonly explanation: readonly string[];
}

/** Works out one trade's dates, and keeps an account of each step. */
export class Defaulting {
  readonly #passedOver = new Map<string, string>();
  readonly #explanation: string[] = [];

  constructor(
    private readonly rules: Rules,
    private readonly calendar: Calendar,
    private readonly show: (date: string) => string,
  ) {}

  dates(given: { tradeDate?: string; startDate?: string }, now: () => LocalTime): TradeDates {
    const tradeDate = given.tradeDate ? this.#keep('trade', given.tradeDate) : this.#tradeDate(now());
    const startDate = given.startDate ? this.#keep('start', given.startDate) : this.#startDate(tradeDate);
    if (startDate < tradeDate)
      throw new TradeDateError(
        'invalid-date',
        `The start date ${this.show(startDate)} is before the trade date ${this.show(tradeDate)}. Change one of them.`,
      );
    const passedOver = [...this.#passedOver].sort(([one], [other]) => (one < other ? -1 : 1));
    return {
      tradeDate,
      startDate,
      passedOver: passedOver.map(([date, reason]) => ({ date, reason })),
      explanation: this.#explanation,
    };
  }

  #keep(which: string, date: string): string {
    this.#explanation.push(`The ${which} date ${this.show(date)} was given${this.#closedNote(date)}.`);
    return date;
  }

  #closedNote(date: string): string {
    const reason = this.calendar.whyClosed(date);
    return reason === undefined ? '' : `, and stays although it is closed (${reason})`;
  }

  /** Notes the closed days from one date towards another, without the other. */
  #passOver(from: string, to: string): void {
    const step = from < to ? 1 : -1;
    for (let day = fromIso(from); toIso(day) !== to; day += step) {
      const date = toIso(day);
      const reason = this.calendar.whyClosed(date);
      if (reason === undefined) continue;
      this.#passedOver.set(date, reason);
      this.#explanation.push(`${this.show(date)} is passed over: ${reason}.`);
    }
  }

  #tradeDate({ day, time }: LocalTime): string {
    const { timeZone, cutOffTime } = this.rules;
    const today = toIso(day);
    const isOpen = this.calendar.isBusinessDay(today);
    if (cutOffTime === null || (isOpen && time < cutOffTime)) {
      this.#explanation.push(
        `The trade date is today, ${this.show(today)} in ${timeZone}${this.#closedNote(today)}.`,
      );
      return today;
    }
    if (isOpen) {
      this.#passedOver.set(today, `After the ${cutOffTime} cut-off`);
      this.#explanation.push(
        `${this.show(today)} is passed over: it is ${time} in ${timeZone}, and the cut-off is ${cutOffTime}.`,
      );
    }
    const next = this.calendar.addBusinessDays(today, 1);
    this.#passOver(today, next);
    this.#explanation.push(`The trade date is the next business day, ${this.show(next)}.`);
    return next;
  }

  #startDate(tradeDate: string): string {
    const { startOffsetDays: offset, startOffsetUnit, convention } = this.rules;
    const days = offset === 1 ? 'day' : 'days';
    if (startOffsetUnit === 'businessDays') {
      const start = this.calendar.addBusinessDays(tradeDate, offset);
      this.#passOver(offset === 0 ? tradeDate : toIso(fromIso(tradeDate) + 1), start);
      this.#explanation.push(`The start date is ${offset} business ${days} later, ${this.show(start)}.`);
      return start;
    }
    const due = toIso(fromIso(tradeDate) + offset);
    const adjusted = this.calendar.adjust(due, convention);
    if (adjusted === due) {
      this.#explanation.push(
        `The start date is ${offset} calendar ${days} later, ${this.show(due)}${this.#closedNote(due)}.`,
      );
      return due;
    }
    const isTooEarly = adjusted < tradeDate;
    const start = isTooEarly ? this.calendar.adjust(due, 'following') : adjusted;
    this.#explanation.push(`${offset} calendar ${days} later is ${this.show(due)}.`);
    this.#passOver(due, start);
    const why = isTooEarly
      ? `as ${convention} would put it before the trade date`
      : `by the ${convention} convention`;
    this.#explanation.push(`The start date moves to ${this.show(start)}, ${why}.`);
    return start;
  }
}
