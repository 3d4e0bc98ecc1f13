import { resolve } from 'node:path';
import type { Calendar } from '../calendar/api.js';
import { createCalendar } from '../calendar/calendar.js';
import { fallsOn, usualWeekend } from '../calendar/closures.js';
import { defineCalendar, widestRange, type CalendarDefinition } from '../calendar/define.js';
import { joinCalendars } from '../calendar/join.js';
import { calendars } from '../calendar/markets.js';
import { quoted, TradeDateError } from '../errors.js';
import { invalidSetting, type DeskSettings } from './settings.js';

const builtIn = new Map(Object.entries(calendars));

const mondayToFriday = createCalendar({
  name: 'Monday to Friday',
  ...widestRange,
  isWeekend: fallsOn(usualWeekend),
  holidayOn: () => undefined,
});

/** The calendars that a desk knows by name: its own, over the built-in ones. */
export class DeskCalendars {
  readonly names: readonly string[];
  readonly #custom: Map<string, DeskSettings['customCalendars'][string]>;
  readonly #defined = new Map<string, Calendar>();
  readonly #folder: string;

  constructor(custom: DeskSettings['customCalendars'], folder: string) {
    this.#custom = new Map(Object.entries(custom));
    this.#folder = folder;
    this.names = Object.freeze([...new Set([...builtIn.keys(), ...this.#custom.keys()])]);
    for (const name of this.#custom.keys()) {
      const meant = [...builtIn.keys()].find(
        (each) => each !== name && each.toLowerCase() === name.toLowerCase(),
      );
      if (meant)
        throw invalidSetting(`The calendar "${name}" would not amend "${meant}". Spell it so, or rename it.`);
      this.#named(name, []);
    }
  }

  join(names: readonly string[]): Calendar {
    return names.length === 0 ? mondayToFriday : joinCalendars(...names.map((name) => this.#named(name, [])));
  }

  #named(name: string, dependants: readonly string[]): Calendar {
    const custom = this.#custom.get(name);
    const known = custom ? this.#defined.get(name) : builtIn.get(name);
    if (known) return known;
    if (!custom)
      throw new TradeDateError(
        dependants.length > 0 ? 'invalid-setting' : 'invalid-argument',
        `There is no calendar ${quoted(name)}. Choose from ${this.names.join(', ')}, or add it to customCalendars.`,
      );
    if (dependants.includes(name))
      throw invalidSetting(
        `The calendars ${dependants.join(' and ')} are based on each other. Change a "base".`,
      );
    const { base = name, file } = custom;
    const calendar = defineCalendar({
      ...(custom as Partial<CalendarDefinition>),
      name,
      base: base === name ? builtIn.get(name) : this.#named(base, [...dependants, name]),
      file: file === undefined ? undefined : resolve(this.#folder, file),
    });
    this.#defined.set(name, calendar);
    return calendar;
  }
}
