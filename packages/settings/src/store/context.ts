import type { Migration, Setting, SettingsDefinition } from '../definition.js';
import { messageOf, SettingsError } from '../errors.js';
import type { ProviderContext, StoredValues } from '../provider.js';
import { isEncrypted, type Secrets } from './secrets.js';
import { areEqual } from './values.js';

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
    const stored = mapKeys(structuredClone(plain), (key) => {
      const name = settingFor(key)?.name ?? key;
      if (name.toLowerCase() !== key.toLowerCase() || Object.hasOwn(plain, name) || storedKeys.has(name))
        return key;
      storedKeys.set(name, key);
      return name;
    });
    definition.migrations.forEach(
      (migration, index) => index >= applied && runMigration(definition.name, index + 1, migration, stored),
    );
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
    isEncrypted,
  };
}

function runMigration(
  group: string,
  number: number,
  migration: (...args: Parameters<Migration>) => unknown,
  stored: Record<string, unknown>,
): void {
  try {
    const result = migration(stored);
    if (result instanceof Promise) {
      result.catch(() => undefined);
      throw new Error('it returned a promise, and a migration must be synchronous');
    }
    // Throws for what cannot be stored, such as a bigint.
    JSON.stringify(stored);
  } catch (cause) {
    const message = `Migration ${number} of "${group}" failed: ${messageOf(cause)}. Nothing stored was changed. Correct the migration and open again.`;
    throw new SettingsError('migration-failed', message, { cause });
  }
}

function mapValues(values: StoredValues, map: (key: string, value: unknown) => unknown): StoredValues {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, map(key, value)]));
}

function mapKeys(values: StoredValues, map: (key: string) => string): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [map(key), value]));
}
