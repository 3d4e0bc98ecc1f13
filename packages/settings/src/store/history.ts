import { requireKnownKeys, SettingsError } from '../errors.js';
import type { HistoryEntry, HistoryQuery } from '../provider.js';
import { reset, type Call } from './operations.js';
import type { Task } from './task.js';
import { describeRefusal, hold } from './values.js';
import { write } from './writing.js';

export function* history({ state }: Call, query: HistoryQuery): Task<HistoryEntry[]> {
  requireKnownKeys(query, ['name', 'before', 'limit'], 'history');
  const { name, before, limit = 100 } = query;
  if (!Number.isInteger(limit) || limit < 1 || limit > 1000 || !Number.isSafeInteger(before ?? 0))
    throw new SettingsError(
      'invalid-options',
      "history cannot use that query. Give a limit from 1 to 1000, and an entry's id as before.",
    );
  const sources = name === undefined ? state.sources.toReversed() : state.cell(name).sources;
  const source = sources.find(({ provider }) => provider.history !== undefined);
  if (source) return yield* source.history({ name, before, limit });
  throw new SettingsError(
    'unsupported',
    `No provider of "${name ?? state.group}" keeps a history. The PostgreSQL and service providers do.`,
  );
}

export function* rollBack(call: Call, change: HistoryEntry): Task<boolean> {
  const { id, name, secret, oldValue } = Object(change) as Partial<HistoryEntry>;
  // Anything else that has a name would pass for a change with no earlier value, and reset the setting.
  if (typeof id !== 'number' || typeof name !== 'string' || typeof secret !== 'boolean')
    throw new SettingsError(
      'invalid-options',
      `rollBack was given no change of "${call.state.group}". Give it a whole entry from history(), which may have none.`,
    );
  const { state, at } = call;
  const cell = state.cell(name);
  const { setting } = cell;
  if (secret || setting.secret || setting.scope !== 'user') {
    const reason =
      setting.scope === 'user' ? "the history holds no secret's value" : `it has the scope ${setting.scope}`;
    throw new SettingsError(
      'unsupported',
      `"${name}" cannot be rolled back, as ${reason}. Set it again instead.`,
      {
        setting: name,
      },
    );
  }
  if (oldValue === undefined) {
    yield* reset(call, name);
    return true;
  }
  const held = hold(setting.type, 'fromJson', oldValue);
  if (held.issues) {
    const refusal = describeRefusal(setting, held.issues, oldValue, 'before that change it was');
    throw new SettingsError('invalid-value', `${refusal}. Set it to a value that fits instead.`, {
      setting: name,
    });
  }
  // What was stored goes back as it was, since a schema that transforms could not take its own output.
  const restored = { ...held, json: oldValue };
  if (!state.mayChange(cell, restored) || !state.maySave(new Map([[cell, restored]]))) return false;
  yield* write(state, new Map([[cell, { json: oldValue, at }]]), false);
  return true;
}
