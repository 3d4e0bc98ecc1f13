import type { Json } from '@keelson/types';
import { SettingsError } from '../errors.js';
import type { SettingChange } from '../provider.js';
import { isFileError, type Source } from './source.js';
import type { Cell, State } from './state.js';
import type { Task } from './task.js';

/** A value to store, or undefined to remove one, and the moment at which the app asked for that. */
export interface Intent {
  readonly json: Json | undefined;
  readonly at: number;
}

export function writerOf(cell: Cell): Source | undefined {
  return cell.sources.find(({ provider }) => provider.save !== undefined);
}

export function requireWriter(cell: Cell): Source {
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

/** Drops the cell's assignment, unless that was made after the moment `at`. */
export function dropAssignment(cell: Cell, at: number): void {
  if (cell.assigned && cell.assigned.at <= at) cell.assigned = undefined;
}

export function markStored(cell: Cell, at: number): void {
  dropAssignment(cell, at);
  cell.storedAt = Math.max(cell.storedAt, at);
}

/** Stores each intent with its setting's writer, except any that a later one has overtaken. */
export function* write(state: State, intents: ReadonlyMap<Cell, Intent>, sync: boolean): Task<void> {
  const batches = new Map<Source, SettingChange[]>();
  for (const [cell, { json, at }] of intents) {
    if (at <= cell.storedAt) continue;
    const writer = requireWriter(cell);
    if (!batches.has(writer)) batches.set(writer, []);
    batches.get(writer)?.push(writer.changeOf(cell.setting, json));
  }
  const done = (name: string): void => markStored(state.cell(name), intents.get(state.cell(name))?.at ?? 0);
  const written = new Set<string>();
  try {
    for (const [writer, changes] of batches) {
      try {
        yield* writer.save(changes, sync);
      } catch (error) {
        const { cause } = error as Error;
        if (isFileError(cause) && cause.saved.length > 0) {
          writer.reading = yield* writer.load(sync);
          cause.saved.forEach(done);
        }
        throw withWritten(error, [...written]);
      }
      for (const { name } of changes) {
        done(name);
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
