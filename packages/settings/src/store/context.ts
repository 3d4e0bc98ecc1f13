import type { Setting, SettingsDefinition } from '../definition.js';
import { messageOf, SettingsError } from '../errors.js';
import type { ProviderContext, StoredValues } from '../provider.js';
import { isEncrypted, type Secrets } from './secrets.js';
import { areEqual, withUnknownFields } from './values.js';

export interface Context extends ProviderContext {
  readonly settings: readonly Setting[];
  settingFor(key: string): Setting | undefined;
}

export interface Identity {
  readonly definition: SettingsDefinition;
  readonly app: string | undefined;
  readonly version: string | undefined;
  readonly instance: string | undefined;
  readonly secrets: Secrets | undefined;
}

export function createContext(
  { definition, app, version, instance, secrets }: Identity,
  settings: readonly Setting[],
): Context {
  const byKey = new Map(
    settings.flatMap((setting) =>
      [setting.name, ...setting.formerNames].map((key) => [key.toLowerCase(), setting]),
    ),
  );
  for (const setting of settings) byKey.set(setting.name, setting);
  const settingFor = (key: string): Setting | undefined => byKey.get(key) ?? byKey.get(key.toLowerCase());
  const isSecret = (key: string): boolean => settingFor(key)?.secret === true;

  const encryptSecrets = (values: StoredValues): StoredValues =>
    secrets
      ? mapValues(values, (key, value) =>
          isSecret(key) && !isEncrypted(value) ? secrets.encrypt(key, value) : value,
        )
      : values;

  const apply = (values: StoredValues, applied: number): StoredValues => {
    // A migration sees secrets decrypted, and each setting under the definition's spelling of its name.
    const plain = mapValues(values, (key, value) => {
      if (!isEncrypted(value) || settingFor(key)?.secret === false) return value;
      if (secrets) return secrets.decrypt(key, value, `"${definition.name}"`);
      throw new SettingsError(
        'wrong-key',
        `"${key}" is encrypted, and a migration of "${definition.name}" is due. Open it with its secretKey.`,
      );
    });
    const storedKeys = new Map<string, string>();
    let stored = mapKeys(structuredClone(plain), (key) => {
      const name = settingFor(key)?.name ?? key;
      if (name.toLowerCase() !== key.toLowerCase() || Object.hasOwn(plain, name) || storedKeys.has(name))
        return key;
      storedKeys.set(name, key);
      return name;
    });
    const hasSecrets = Object.keys(values).some((key) => isSecret(key) || isEncrypted(values[key]));
    for (let index = applied; index < definition.migrations.length; index++) {
      stored = runMigration(definition, index, stored, hasSecrets);
    }
    return mapValues(
      mapKeys(stored, (name) => storedKeys.get(name) ?? name),
      (key, value) => {
        if (Object.hasOwn(plain, key) && areEqual(value, plain[key])) return values[key];
        const wasEncrypted = Object.hasOwn(values, key) && isEncrypted(values[key]) && !settingFor(key);
        return secrets && value !== undefined && (isSecret(key) || wasEncrypted)
          ? secrets.encrypt(key, value)
          : value;
      },
    );
  };

  const keepUnknownFields = (key: string, value: unknown, stored: unknown): unknown => {
    const setting = settingFor(key);
    if (!setting) return value;
    if (!setting.secret || !secrets || !isEncrypted(value))
      return withUnknownFields(setting.type, value, stored);
    const plain = (json: unknown): unknown =>
      isEncrypted(json) ? secrets.decrypt(key, json, `"${definition.name}"`) : json;
    return secrets.encrypt(key, withUnknownFields(setting.type, plain(value), plain(stored)));
  };

  const migrations = { count: definition.migrations.length, apply };
  return {
    app,
    version,
    group: definition.name,
    instance,
    sync: false,
    settings,
    settingFor,
    migrations,
    encryptSecrets,
    keepUnknownFields,
    isEncrypted,
  };
}

function runMigration(
  { name, migrations }: SettingsDefinition,
  index: number,
  stored: Record<string, unknown>,
  hasSecrets: boolean,
): Record<string, unknown> {
  const failure = (reason: string, cause?: unknown): SettingsError =>
    new SettingsError(
      'migration-failed',
      `Migration ${index + 1} of "${name}" failed: ${reason}. Nothing stored was changed. Correct the migration and open again.`,
      { cause },
    );
  let result: unknown;
  try {
    result = migrations[index]?.(stored);
    // As it would be stored: a Date becomes text, and a bigint throws.
    if (!(result instanceof Promise)) return JSON.parse(JSON.stringify(stored)) as Record<string, unknown>;
  } catch (cause) {
    if (!hasSecrets) throw failure(messageOf(cause), cause);
    const { name: kind = 'an error', stack = '' } = Object(cause) as Partial<Error>;
    const place = /^ +(at .*:\d+:\d+\)?)$/m.exec(stack)?.[1];
    throw failure(`${kind} ${place ?? 'in it'}, whose message is left out as it could quote a secret`);
  }
  result.catch(() => undefined);
  throw failure('it returned a promise, and a migration must be synchronous');
}

function mapValues(values: StoredValues, map: (key: string, value: unknown) => unknown): StoredValues {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, map(key, value)]));
}

function mapKeys(values: StoredValues, map: (key: string) => string): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [map(key), value]));
}
