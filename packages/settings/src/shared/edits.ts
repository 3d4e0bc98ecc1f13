// Works out which keys a save or a migration must write.
import { isDeepStrictEqual } from 'node:util';
import type { Json, ProviderContext, SettingChange } from '@keelson/settings';
import type { Edit, Snapshot } from './storage.js';

type Values = Snapshot['values'];

/** The key that holds how many migrations a user's values have had. */
export const migrationsKey = '__keelsonMigrations';

const own = (values: Values, key: string): Json | undefined =>
  Object.hasOwn(values, key) ? values[key] : undefined;
const appliedTo = (values: Values): number => Number(values[migrationsKey]) || 0;

export function settingsIn(values: Values): Values {
  if (!Object.hasOwn(values, migrationsKey)) return values;
  return Object.fromEntries(Object.entries(values).filter(([key]) => key !== migrationsKey));
}

export function needsMigration(values: Values, { migrations }: ProviderContext): boolean {
  return appliedTo(values) < migrations.count && Object.keys(settingsIn(values)).length > 0;
}

export function migrated(values: Values, context: ProviderContext): Values {
  if (!needsMigration(values, context)) return values;
  const { migrations } = context;
  return {
    ...(migrations.apply(settingsIn(values), appliedTo(values)) as Values),
    [migrationsKey]: migrations.count,
  };
}

function editOf(key: string, value: unknown, stored: Values, context: ProviderContext): Edit {
  const looksSecret = context.isEncrypted(value) || context.isEncrypted(own(stored, key));
  return {
    key,
    value: value as Json | undefined,
    secret: context.settingFor(key)?.secret === true || looksSecret,
  };
}

export function migrationEdits(stored: Values, context: ProviderContext): Edit[] {
  const after = migrated(stored, context);
  return Object.keys({ ...stored, ...after })
    .filter((key) => !isDeepStrictEqual(own(stored, key), own(after, key)))
    .map((key) => editOf(key, own(after, key), stored, context));
}

/** Removing a key that is already gone still has a storage wipe it from the history. */
function formerSecrets(keys: Iterable<string>, stored: Values, context: ProviderContext): Edit[] {
  return [...new Set([...keys].map((key) => context.settingFor(key)))]
    .flatMap((setting) => (setting?.secret ? setting.formerNames : []))
    .filter((key) => !Object.hasOwn(stored, key))
    .map((key) => ({ key, value: undefined, secret: true }));
}

export function saveEdits(
  changes: readonly SettingChange[],
  stored: Values,
  context: ProviderContext,
): Edit[] {
  const storedKeys = new Map(changes.map(({ name }) => [name, [] as string[]]));
  const edits = new Map<string, unknown>();
  const encrypted = context.encryptSecrets(stored);
  for (const key of Object.keys(stored)) {
    const setting = context.settingFor(key);
    const keys = setting && storedKeys.get(setting.name);
    if (keys) keys.push(key);
    else if (encrypted[key] !== stored[key] && setting?.scope === 'user') edits.set(key, encrypted[key]);
  }
  for (const { name, value } of changes) {
    // Another spelling or a former name could hide the new value. It goes just before, so the history can join the two.
    for (const key of storedKeys.get(name) ?? []) edits.set(key, undefined);
    if (value !== undefined) edits.set(name, context.keepUnknownFields(name, value, own(stored, name)));
  }
  // A user's first values need none of the migrations there have been.
  if (edits.size > 0 && appliedTo(stored) < context.migrations.count)
    edits.set(migrationsKey, context.migrations.count);
  return [
    ...[...edits].map(([key, value]) => editOf(key, value, stored, context)),
    ...formerSecrets(edits.keys(), stored, context),
  ];
}
