import { createEvent } from '@keelson/language';
import type { Setting } from '../definition.js';
import { SettingsError } from '../errors.js';
import type { ChangedEvent, ChangingEvent, Explanation, Origin, SavingEvent } from './api.js';
import type { Reading, SettingsProblem, StoredValue } from './reading.js';
import { isEncrypted } from './secrets.js';
import type { Source } from './source.js';
import {
  accept,
  areEqual,
  describeRefusal,
  inspectCustom,
  mask,
  valueOf,
  type Accepted,
  type Held,
} from './values.js';

type Values = Record<string, unknown>;

/** A setting and its value now. */
export interface Cell extends Held {
  readonly setting: Setting;
  /** Strongest first. */
  readonly sources: Source[];
  assigned: Accepted | undefined;
  value: unknown;
  copy: Held['copy'];
}

/** The values in memory: what was assigned, over what the sources hold, over the defaults. */
export class State {
  readonly cells = new Map<string, Cell>();
  readonly changing = createEvent<ChangingEvent<Values>>();
  readonly changed = createEvent<ChangedEvent<Values>>();
  readonly saving = createEvent<SavingEvent<Values>>();
  readonly loaded = createEvent<{ readonly problems: readonly SettingsProblem[] }>();

  constructor(
    readonly group: string,
    settings: readonly Setting[],
    readonly sources: readonly Source[],
  ) {
    for (const setting of settings) {
      const { value, copy } = setting.default;
      this.cells.set(setting.name, { setting, sources: [], assigned: undefined, value, copy });
    }
    for (const source of sources)
      for (const { name } of source.settings) this.cell(name).sources.unshift(source);
  }

  get problems(): readonly SettingsProblem[] {
    return this.sources.flatMap(({ reading }) => reading.problems);
  }

  get unsaved(): Cell[] {
    return [...this.cells.values()].filter(({ assigned, setting }) => assigned && setting.scope === 'user');
  }

  cell(name: string): Cell {
    const cell = this.cells.get(name);
    if (cell) return cell;
    const names = [...this.cells.keys()];
    const near = names.find((each) => each.toLowerCase() === String(name).toLowerCase());
    const remedy = near
      ? `Write it as "${near}".`
      : `Use one of: ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : '.'}`;
    throw new SettingsError('unknown-setting', `"${this.group}" has no setting "${name}". ${remedy}`, {
      setting: name,
    });
  }

  /** Validates a new value and offers it to the `changing` handlers. Undefined if one cancels. */
  propose(cell: Cell, input: unknown, old: Held = cell): Accepted | undefined {
    const { setting } = cell;
    const accepted = accept(setting.type, input);
    if (accepted.issues || (setting.secret && isEncrypted(accepted.json))) {
      const issues = accepted.issues ?? [{ message: 'must not itself be an encrypted value' }];
      const message = `${describeRefusal(setting, issues, input, 'was given')}. The setting is unchanged; give it a value that fits.`;
      throw new SettingsError('invalid-value', message, { setting: setting.name });
    }
    let isCancelled = false;
    const cancel = (): void => void (isCancelled = true);
    if (this.changing.hasHandlers)
      this.changing.raise(Object.assign(changeEvent(setting, old, accepted), { cancel }));
    return isCancelled ? undefined : accepted;
  }

  /** Raises `saving`, and says whether the save may go on. */
  maySave(cells: readonly Cell[]): boolean {
    let isCancelled = false;
    this.saving.raise({
      names: cells.map(({ setting }) => setting.name),
      cancel: () => void (isCancelled = true),
    });
    return !isCancelled;
  }

  /** Works out each value again, then raises `changed`, so that handlers see the whole new state. */
  settle(cells: Iterable<Cell> = this.cells.values()): boolean {
    const changes: [Setting, Held, Held][] = [];
    for (const cell of cells) {
      const next = cell.assigned ?? strongestStored(cell, cell.sources) ?? cell.setting.default;
      if (areEqual(cell.value, next.value)) continue;
      changes.push([cell.setting, { value: cell.value, copy: cell.copy }, next]);
      cell.value = next.value;
      cell.copy = next.copy;
    }
    if (this.changed.hasHandlers) for (const change of changes) this.changed.raise(changeEvent(...change));
    return changes.length > 0;
  }

  explain(name: string, reveal: boolean): Explanation<unknown> {
    const cell = this.cell(name);
    const origin = (held: Held, provider: string, location?: string): Origin<unknown> => ({
      value: cell.setting.secret && !reveal ? mask : valueOf(held),
      provider,
      location,
    });
    const [first, ...overridden] = [
      ...(cell.assigned ? [origin(cell.assigned, 'assigned')] : []),
      ...cell.sources
        .flatMap(({ reading }) => reading.values.get(cell.setting) ?? [])
        .map((stored) => origin(stored, stored.provider, stored.location)),
      origin(cell.setting.default, 'default'),
    ];
    return { ...first, overridden };
  }
}

export function strongestStored(
  { setting }: Cell,
  sources: readonly { readonly reading: Reading }[],
): StoredValue | undefined {
  for (const { reading } of sources) {
    const values = reading.values.get(setting);
    if (values) return values[0];
  }
  return undefined;
}

/** Makes `console.log` and `JSON.stringify` of an object show something else in its place. */
export function printAs<Target extends object>(
  target: Target,
  printed: () => unknown,
  json = printed,
): Target {
  return Object.defineProperties(target, { [inspectCustom]: { value: printed }, toJSON: { value: json } });
}

function changeEvent({ name, secret }: Setting, before: Held, after: Held): ChangedEvent<Values> {
  const event = { name, oldValue: valueOf(before), newValue: valueOf(after) };
  return secret ? printAs(event, () => ({ name, oldValue: mask, newValue: mask })) : event;
}
