import { createEvent } from '@keelson/language';
import type { Issue } from '@keelson/types';
import type { Setting } from '../definition.js';
import { SettingsError } from '../errors.js';
import type { ChangedEvent, ChangingEvent, Explanation, Origin, SavingEvent } from './api.js';
import { maskSecrets, printAs } from './printing.js';
import type { Reading, SettingsProblem, StoredValue } from './reading.js';
import { isEncrypted } from './secrets.js';
import type { Source } from './source.js';
import { accept, areEqual, describeRefusal, mask, valueOf, type Accepted, type Held } from './values.js';

type Values = Record<string, unknown>;

export interface Assignment extends Accepted {
  readonly at: number;
}

/** A setting and its value now. */
export interface Cell extends Held {
  readonly setting: Setting;
  /** Strongest first. */
  readonly sources: Source[];
  assigned: Assignment | undefined;
  /** When the app asked for the last change that has been stored. An earlier one must not undo it. */
  storedAt: number;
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
  readonly failed = createEvent<Error>();
  readonly #untold: ChangedEvent<Values>[] = [];
  #moment = 0;

  constructor(
    readonly group: string,
    settings: readonly Setting[],
    readonly sources: readonly Source[],
  ) {
    for (const setting of settings) {
      const { value, copy } = setting.default;
      this.cells.set(setting.name, { setting, sources: [], assigned: undefined, storedAt: 0, value, copy });
    }
    for (const source of sources)
      for (const { name } of source.settings) this.cell(name).sources.unshift(source);
  }

  get problems(): readonly SettingsProblem[] {
    return this.sources.flatMap(({ reading }) => reading.problems);
  }

  get unsaved(): Map<Cell, Assignment> {
    const unsaved = new Map<Cell, Assignment>();
    for (const cell of this.cells.values())
      if (cell.assigned && cell.setting.scope === 'user') unsaved.set(cell, cell.assigned);
    return unsaved;
  }

  /** A new moment. Moments put the app's assignments and calls in order. */
  tick(): number {
    return ++this.#moment;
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
    const issues = accepted.issues ?? objectionsTo(setting, accepted);
    if (accepted.issues || issues.length > 0) {
      const message = `${describeRefusal(setting, issues, input, 'was given')}. The setting is unchanged; give it a value that fits.`;
      throw new SettingsError('invalid-value', message, { setting: setting.name });
    }
    return this.mayChange(cell, accepted, old) ? accepted : undefined;
  }

  /** Raises `changing`, and says whether the change may go on. */
  mayChange(cell: Cell, next: Held, old: Held = cell): boolean {
    let isCancelled = false;
    const cancel = (): void => void (isCancelled = true);
    if (this.changing.hasHandlers)
      this.changing.raise(Object.assign(changeEvent(cell.setting, old, next), { cancel }));
    return !isCancelled;
  }

  /** Raises `saving`, and says whether the save may go on. */
  maySave(changes: ReadonlyMap<Cell, Held>): boolean {
    if (!this.saving.hasHandlers) return true;
    const held = [...this.cells.values()].map((cell) => [cell.setting, changes.get(cell) ?? cell] as const);
    const values = Object.fromEntries(held.map(([{ name }, value]) => [name, valueOf(value)]));
    let isCancelled = false;
    this.saving.raise({
      names: [...changes.keys()].map(({ setting }) => setting.name),
      values: Object.freeze(maskSecrets(values, () => held)),
      cancel: () => void (isCancelled = true),
    });
    return !isCancelled;
  }

  announceLoad(): void {
    this.#tell(() => this.loaded.raise({ problems: this.problems }));
  }

  /** For an error that no caller is waiting for. A process warning is never printed once the exit has begun. */
  report(error: unknown, isExiting = false): void {
    if (this.failed.hasHandlers) this.failed.raise(error as Error);
    else if (isExiting) console.error(String(error));
    else process.emitWarning(error instanceof Error ? error : String(error));
  }

  /** What is being told has already happened, so a handler's error must not make the operation look failed. */
  #tell(raise: () => void): void {
    try {
      raise();
    } catch (error) {
      this.report(error);
    }
  }

  /** A handler may assign, and then its event waits for the others, so that all handlers hear changes in order. */
  #tellChanges(events: readonly ChangedEvent<Values>[]): void {
    const isTelling = this.#untold.length > 0;
    for (const event of events) this.#untold.push(event);
    if (isTelling) return;
    try {
      for (const event of this.#untold) this.#tell(() => this.changed.raise(event));
    } finally {
      this.#untold.length = 0;
    }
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
    if (this.changed.hasHandlers) this.#tellChanges(changes.map((change) => changeEvent(...change)));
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

function objectionsTo({ type, secret }: Setting, { value, json }: Accepted): Issue[] {
  if (secret && isEncrypted(json)) return [{ message: 'must not itself be an encrypted value' }];
  // Reading a value and assigning it back would change it each time.
  const again = type.check(value);
  return again.issues || areEqual(again.value, value)
    ? []
    : [{ message: 'cannot be assigned, as its schema would transform the value a second time' }];
}

function changeEvent({ name, secret }: Setting, before: Held, after: Held): ChangedEvent<Values> {
  const event = { name, oldValue: valueOf(before), newValue: valueOf(after) };
  return secret ? printAs(event, () => ({ name, oldValue: mask, newValue: mask })) : event;
}
