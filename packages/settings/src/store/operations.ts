import type { Json } from '@keelson/types';
import { SettingsError } from '../errors.js';
import type { SettingChange } from '../provider.js';
import type { Reading } from './reading.js';
import type { Source } from './source.js';
import { strongestStored, type Assignment, type Cell, type State } from './state.js';
import { isPromise, type Task } from './task.js';
import { accept, areEqual, valueOf } from './values.js';
import { dropAssignment, markStored, requireWriter, write, writerOf, type Intent } from './writing.js';

/** How things stood when the app called an operation, which may then wait its turn behind others. */
export interface Call {
  readonly state: State;
  readonly sync: boolean;
  readonly at: number;
  readonly unsaved: ReadonlyMap<Cell, Assignment>;
}

export function callNow(state: State, sync: boolean): Call {
  return { state, sync, at: state.tick(), unsaved: state.unsaved };
}

/** Reads every source, and takes their values only if all of them answer. */
export function* load({ state, sync }: Call): Task<void> {
  const readings: [Source, Reading, Reading][] = [];
  for (const source of state.sources) {
    const reading = yield* source.load(sync);
    readings.push([source, source.reading, reading]);
  }
  // A synchronous save made meanwhile has left a later reading.
  for (const [source, before, reading] of readings) if (source.reading === before) source.reading = reading;
}

export function* reload(call: Call): Task<void> {
  const { state, at } = call;
  yield* load(call);
  for (const cell of state.cells.values()) if (cell.setting.scope !== 'transient') dropAssignment(cell, at);
  state.settle();
  state.announceLoad();
}

/** Applies outside changes under the assignments. A notice of this store's own save raises nothing. */
export function* refresh(call: Call): Task<void> {
  const { state } = call;
  const { problems } = state;
  yield* load(call);
  if (state.settle() || !areEqual(problems, state.problems)) state.announceLoad();
}

export function* save({ state, sync, unsaved }: Call): Task<boolean> {
  const intents = new Map([...unsaved].filter(([cell, { at }]) => at > cell.storedAt));
  if (state.saving.hasHandlers) {
    const before = state.tick();
    if (!state.maySave(intents)) return false;
    // What a saving handler assigns is part of this save.
    for (const [cell, assignment] of state.unsaved) if (assignment.at > before) intents.set(cell, assignment);
  }
  yield* write(state, intents, sync);
  return true;
}

export function* reset({ state, sync, at }: Call, name: string | undefined): Task<void> {
  const cells = name === undefined ? [...state.cells.values()] : [state.cell(name)];
  const stored = cells.filter((cell) => cell.setting.scope === 'user' && writerOf(cell));
  yield* write(state, new Map(stored.map((cell) => [cell, { json: undefined, at }])), sync);
  for (const cell of cells) dropAssignment(cell, at);
  state.settle(cells);
}

export function* update(
  { state, sync, at, unsaved }: Call,
  name: string,
  change: (current: never) => unknown,
): Task<unknown> {
  const cell = state.cell(name);
  const { setting } = cell;
  const unsupported = (message: string): SettingsError =>
    new SettingsError('unsupported', message, { setting: name });
  if (setting.scope !== 'user') {
    throw unsupported(
      `"${name}" has the scope ${setting.scope}, so it is never stored. Assign to it instead.`,
    );
  }
  const writer = requireWriter(cell);
  if (!writer.provider.update) {
    throw unsupported(
      `The ${writer.provider.name} provider has no update, so "${name}" cannot be changed in one step. Assign and save instead.`,
    );
  }

  const below = cell.sources.slice(cell.sources.indexOf(writer) + 1);
  const assigned = unsaved.get(cell);
  let decision: SettingChange | undefined;
  const decide = (reading: Reading): SettingChange | undefined => {
    const old =
      assigned && assigned.at > cell.storedAt
        ? assigned
        : (strongestStored(cell, [{ reading }, ...below]) ?? setting.default);
    const input = change(valueOf(old) as never);
    if (isPromise(input)) {
      throw unsupported(
        `The function that updates "${name}" returned a promise. It runs under a lock, so make it synchronous.`,
      );
    }
    const accepted = state.propose(cell, input, old);
    decision =
      accepted && state.maySave(new Map([[cell, accepted]]))
        ? writer.changeOf(setting, accepted.json)
        : undefined;
    return decision;
  };
  try {
    yield* writer.update(name, decide, sync);
    if (decision) markStored(cell, at);
  } finally {
    state.settle();
  }
  return valueOf(cell);
}

export function* previous({ state, sync }: Call, name: string): Task<unknown> {
  const { setting, sources } = state.cell(name);
  for (const source of setting.scope === 'user' ? sources : []) {
    const found = (yield* source.previous(sync)).values.get(setting)?.[0];
    if (found) return valueOf(found);
  }
  return undefined;
}

export function* upgrade({ state, sync, at }: Call): Task<string[]> {
  const intents = new Map<Cell, Intent>();
  for (const source of state.sources) {
    for (const [setting, [found]] of (yield* source.previous(sync)).values) {
      if (!found || setting.scope !== 'user' || !setting.upgrade) continue;
      const accepted = accept(setting.type, found.value);
      const isSame = !accepted.issues && areEqual(accepted.value, found.value);
      intents.set(state.cell(setting.name), { json: isSame ? accepted.json : (found.stored as Json), at });
    }
  }
  yield* write(state, intents, sync);
  state.announceLoad();
  return [...intents.keys()].map(({ setting }) => setting.name);
}
