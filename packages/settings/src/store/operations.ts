import type { Json } from '@keelson/types';
import { SettingsError } from '../errors.js';
import type { SettingChange } from '../provider.js';
import type { Reading } from './reading.js';
import { isFileError, type Source } from './source.js';
import { strongestStored, type Cell, type State } from './state.js';
import { isPromise, type Task } from './task.js';
import { accept, areEqual, valueOf } from './values.js';

/** Makes the function that drops these cells' assignments, except any made after this call. */
function assignmentsOf(cells: readonly Cell[]): (only?: ReadonlySet<string>) => void {
  const assignments = cells.map((cell) => [cell, cell.assigned] as const);
  return (only) => {
    for (const [cell, assigned] of assignments) {
      if (cell.assigned === assigned && only?.has(cell.setting.name) !== false) cell.assigned = undefined;
    }
  };
}

function writerOf(cell: Cell): Source | undefined {
  return cell.sources.find(({ provider }) => provider.save !== undefined);
}

function requireWriter(cell: Cell): Source {
  const { name } = cell.setting;
  const writer = writerOf(cell);
  if (writer) return writer;
  const remedy = 'Add one, such as confProvider(), or give the .NET provider a userConfig.';
  throw new SettingsError(
    'unsupported',
    `"${name}" cannot be saved, as none of its providers can write. ${remedy}`,
    { setting: name },
  );
}

/** Stores each value with its setting's writer. Undefined removes the stored value. */
function* write(state: State, values: ReadonlyMap<Cell, Json | undefined>, sync: boolean): Task<void> {
  const batches = new Map<Source, SettingChange[]>();
  for (const [cell, json] of values) {
    const writer = requireWriter(cell);
    if (!batches.has(writer)) batches.set(writer, []);
    batches.get(writer)?.push(writer.changeOf(cell.setting, json));
  }
  const dropAssignments = assignmentsOf([...values.keys()]);
  const written = new Set<string>();
  try {
    for (const [writer, changes] of batches) {
      try {
        yield* writer.save(changes, sync);
      } catch (error) {
        const { cause } = error as Error;
        if (isFileError(cause) && cause.saved.length > 0) {
          writer.reading = yield* writer.load(sync);
          dropAssignments(new Set(cause.saved));
        }
        throw withWritten(error, [...written]);
      }
      dropAssignments(new Set(changes.map(({ name }) => name)));
      for (const { name } of changes) {
        written.add(
          writer.reading.values.get(state.cell(name).setting)?.[0]?.location ??
            `the ${writer.provider.name} provider`,
        );
      }
    }
  } finally {
    state.settle();
  }
}

function withWritten(error: unknown, earlier: readonly string[]): unknown {
  if (!(error instanceof SettingsError) || earlier.length === 0) return error;
  const written = [...earlier, ...(error.written ?? [])];
  const { code, message, setting, location, line, column, cause } = error;
  return new SettingsError(code, `${message} Already written: ${earlier.join(', ')}.`, {
    setting,
    location,
    line,
    column,
    cause,
    written,
  });
}

/** Reads every source, and takes their values only if all of them answer. */
export function* load(state: State, sync: boolean): Task<void> {
  const readings: [Source, Reading, Reading][] = [];
  for (const source of state.sources) {
    const reading = yield* source.load(sync);
    readings.push([source, source.reading, reading]);
  }
  // A synchronous save made meanwhile has left a later reading.
  for (const [source, before, reading] of readings) if (source.reading === before) source.reading = reading;
}

export function* reload(state: State, sync: boolean): Task<void> {
  const dropAssignments = assignmentsOf(
    [...state.cells.values()].filter(({ setting }) => setting.scope !== 'transient'),
  );
  yield* load(state, sync);
  dropAssignments();
  state.settle();
  state.loaded.raise({ problems: state.problems });
}

/** Applies outside changes under the assignments. A notice of this store's own save raises nothing. */
export function* refresh(state: State): Task<void> {
  const { problems } = state;
  yield* load(state, false);
  if (state.settle() || !areEqual(problems, state.problems)) state.loaded.raise({ problems: state.problems });
}

export function* save(state: State, sync: boolean): Task<boolean> {
  if (!state.maySave(state.unsaved)) return false;
  yield* write(state, new Map(state.unsaved.map((cell) => [cell, cell.assigned?.json])), sync);
  return true;
}

export function* reset(state: State, name: string | undefined, sync: boolean): Task<void> {
  const cells = name === undefined ? [...state.cells.values()] : [state.cell(name)];
  const dropAssignments = assignmentsOf(cells);
  const stored = cells.filter((cell) => cell.setting.scope === 'user' && writerOf(cell));
  yield* write(state, new Map(stored.map((cell) => [cell, undefined])), sync);
  dropAssignments();
  state.settle(cells);
}

export function* update(
  state: State,
  name: string,
  change: (current: never) => unknown,
  sync: boolean,
): Task<unknown> {
  const cell = state.cell(name);
  const { setting } = cell;
  const unsupported = (message: string): SettingsError =>
    new SettingsError('unsupported', message, { setting: name });
  if (setting.scope !== 'user')
    throw unsupported(
      `"${name}" has the scope ${setting.scope}, so it is never stored. Assign to it instead.`,
    );
  const writer = requireWriter(cell);
  if (!writer.provider.update) {
    throw unsupported(
      `The ${writer.provider.name} provider has no update, so "${name}" cannot be changed in one step. Assign and save instead.`,
    );
  }
  if (!state.maySave([cell])) return valueOf(cell);

  const below = cell.sources.slice(cell.sources.indexOf(writer) + 1);
  const { assigned } = cell;
  let dropAssignment: (() => void) | undefined;
  const dropThisAssignment = assignmentsOf([cell]);
  const decide = (reading: Reading): SettingChange | undefined => {
    const unsaved = cell.assigned === assigned ? assigned : undefined;
    const old = unsaved ?? strongestStored(cell, [{ reading }, ...below]) ?? setting.default;
    const input = change(valueOf(old) as never);
    if (isPromise(input))
      throw unsupported(
        `The function that updates "${name}" returned a promise. It runs under a lock, so make it synchronous.`,
      );
    const accepted = state.propose(cell, input, old);
    dropAssignment = accepted && dropThisAssignment;
    return accepted && writer.changeOf(setting, accepted.json, reading);
  };
  try {
    yield* writer.update(name, decide, sync);
    dropAssignment?.();
  } finally {
    state.settle();
  }
  return valueOf(cell);
}

export function* previous(state: State, name: string, sync: boolean): Task<unknown> {
  const { setting, sources } = state.cell(name);
  for (const source of setting.scope === 'user' ? sources : []) {
    const found = (yield* source.previous(sync)).values.get(setting)?.[0];
    if (found) return valueOf(found);
  }
  return undefined;
}

export function* upgrade(state: State, sync: boolean): Task<string[]> {
  const values = new Map<Cell, Json>();
  for (const source of state.sources) {
    for (const [setting, [found]] of (yield* source.previous(sync)).values) {
      if (!found || setting.scope !== 'user' || !setting.upgrade) continue;
      const accepted = accept(setting.type, found.value);
      const isSame = !accepted.issues && areEqual(accepted.value, found.value);
      values.set(state.cell(setting.name), isSame ? accepted.json : (found.stored as Json));
    }
  }
  yield* write(state, values, sync);
  state.loaded.raise({ problems: state.problems });
  return [...values.keys()].map(({ setting }) => setting.name);
}
