import { toIso, type Day } from '../day.js';
import { isOpen, outsideCalendar, type Closures } from './closures.js';

/** Numbers a calendar's business days, so that adding or counting any amount of them is two look-ups. */
export class BusinessDays {
  readonly #closures: Closures;
  readonly #days: Int32Array;
  /** How many business days come before each day of the range, and before the day after it. */
  readonly #counts: Int32Array;

  constructor(closures: Closures) {
    const { first, last } = closures;
    const days: Day[] = [];
    this.#counts = new Int32Array(last - first + 2);
    for (let day = first; day <= last; day++) {
      if (isOpen(closures, day)) days.push(day);
      this.#counts[day - first + 1] = days.length;
    }
    this.#days = Int32Array.from(days);
    this.#closures = closures;
  }

  #before(day: Day): number {
    return this.#counts[day - this.#closures.first] as number;
  }

  add(day: Day, amount: number): Day {
    const result = this.#days[amount > 0 ? this.#before(day + 1) + amount - 1 : this.#before(day) + amount];
    if (result !== undefined) return result;
    const sum = `${amount < 0 ? 'minus' : 'plus'} ${Math.abs(amount)} business day${Math.abs(amount) === 1 ? '' : 's'}`;
    throw outsideCalendar(this.#closures, `${toIso(day)} ${sum}`);
  }

  between(from: Day, to: Day): number {
    return from <= to ? this.#before(to) - this.#before(from) : this.#before(to + 1) - this.#before(from + 1);
  }
}
