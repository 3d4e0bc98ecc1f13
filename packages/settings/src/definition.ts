import { asType, type StandardSchemaV1, type Type } from '@keelson/types';
import { messageOf, requireKnownKeys, SettingsError } from './errors.js';
import type { SettingInfo, SettingsProvider } from './provider.js';
import { accept, describeRefusal, type Accepted } from './store/values.js';

export interface SettingDefinition<Schema extends StandardSchemaV1 = StandardSchemaV1> {
  /**
   * `user` values are stored by `save`. `application` values come from deployed configuration, and an
   * assignment lasts until `reload`. `transient` values live in memory only.
   */
  readonly scope: 'application' | 'user' | 'transient';
  /** One of `types`, or any synchronous Standard Schema. */
  readonly type: Schema;
  readonly default: NoInfer<StandardSchemaV1.InferInput<Schema>>;
  /** Shown by the editor page, and by text editors that use the JSON Schema. */
  readonly description?: string;
  /** Stored in the roaming file, where the provider has one. */
  readonly roaming?: boolean;
  /** Masked wherever the store prints, and encrypted if the app gives a key. */
  readonly secret?: boolean;
  /** The only provider for this setting: the name of one in the list, or a provider of its own. */
  readonly provider?: string | SettingsProvider;
  /** Names under which earlier releases stored it, latest first. */
  readonly formerNames?: readonly string[];
  /** False keeps `upgrade` from carrying it over. */
  readonly upgrade?: boolean;
}

export type Schemas = Record<string, StandardSchemaV1>;

/** Changes one file's stored values, in their JSON form, in place. It must be synchronous. */
export type Migration = (stored: Record<string, unknown>) => void;

export interface SettingsDefinition<Types extends Schemas = Schemas> {
  readonly name: string;
  readonly settings: { readonly [Name in keyof Types]: SettingDefinition<Types[Name]> };
  readonly migrations: readonly Migration[];
}

export type DeepReadonly<Value> = Value extends Uint8Array | Date
  ? Value
  : Value extends ReadonlyMap<infer Key, infer Item>
    ? ReadonlyMap<Key, DeepReadonly<Item>>
    : Value extends ReadonlySet<infer Item>
      ? ReadonlySet<DeepReadonly<Item>>
      : Value extends string | number | bigint | boolean | ((...args: never[]) => unknown)
        ? Value
        : Value extends object
          ? { readonly [Key in keyof Value]: DeepReadonly<Value[Key]> }
          : Value;

/** The type of `values` for a definition: `ValuesOf<typeof proxy>`. */
export type ValuesOf<Definition extends Pick<SettingsDefinition, 'settings'>> = {
  -readonly [Name in keyof Definition['settings']]: DeepReadonly<
    StandardSchemaV1.InferOutput<Definition['settings'][Name]['type']>
  >;
};

/** A setting as the store uses it. */
export interface Setting extends SettingInfo {
  readonly default: Accepted;
  readonly provider: string | SettingsProvider | undefined;
  readonly upgrade: boolean;
}

const compiled = new WeakMap<object, readonly Setting[]>();

/**
 * Declares a group of settings. `name` names its file, or its section of a .NET config file.
 * `migrations` run in order, each once for each stored file, so only ever add to the end of the list.
 *
 * @throws {SettingsError} `invalid-definition`, naming the setting.
 * @example
 * const proxy = defineSettings('proxy', {
 *   port: { scope: 'user', type: types.int32({ min: 1, max: 65535 }), default: 8080 },
 * });
 */
export function defineSettings<Types extends Schemas>(
  name: string,
  settings: { readonly [Name in keyof Types]: SettingDefinition<Types[Name]> },
  options: { readonly migrations?: readonly Migration[] } = {},
): SettingsDefinition<Types> {
  requireKnownKeys(options, ['migrations'], 'defineSettings', 'invalid-definition');
  const definition = Object.freeze({ name, settings, migrations: options.migrations ?? [] });
  settingsOf(definition);
  return definition;
}

export function settingsOf(definition: SettingsDefinition): readonly Setting[] {
  let settings = compiled.get(definition);
  if (!settings) compiled.set(definition, (settings = compile(definition)));
  return settings;
}

function compile(definition: Partial<SettingsDefinition> | undefined): Setting[] {
  const { name: group, settings, migrations } = definition ?? {};
  if (
    typeof group !== 'string' ||
    group === '' ||
    typeof settings !== 'object' ||
    (settings as unknown) === null
  ) {
    throw new SettingsError(
      'invalid-definition',
      "A definition needs a name and its settings. Make one with defineSettings('name', { … }).",
    );
  }
  if (!Array.isArray(migrations) || migrations.some((migration) => typeof migration !== 'function')) {
    throw new SettingsError(
      'invalid-definition',
      `The migrations of "${group}" are not a list of functions. Give them in order, oldest first.`,
    );
  }
  const owners = new Map<string, string>();
  return Object.entries(settings).map(([name, entry]) => {
    const setting = compileSetting(`"${name}" in "${group}"`, name, entry);
    for (const key of [name, ...setting.formerNames]) {
      const owner = owners.get(key.toLowerCase()) ?? name;
      if (owner !== name) {
        const message = `"${name}" and "${owner}" in "${group}" would both read the stored key "${key}", as letter case is ignored. Rename one.`;
        throw new SettingsError('invalid-definition', message, { setting: name });
      }
      owners.set(key.toLowerCase(), name);
    }
    return setting;
  });
}

const settingKeys = [
  'scope',
  'type',
  'default',
  'description',
  'roaming',
  'secret',
  'provider',
  'formerNames',
  'upgrade',
];
const reservedNames = ['', 'toJSON', '__internal__', '$schema'];

function compileSetting(label: string, name: string, entry: SettingDefinition): Setting {
  const invalid = (message: string): SettingsError =>
    new SettingsError('invalid-definition', message, { setting: name });
  requireKnownKeys(entry, settingKeys, label, 'invalid-definition');
  const { scope, roaming = false, secret = false, formerNames = [], provider, upgrade = true } = entry;
  if (reservedNames.includes(name)) throw invalid(`${label} has a reserved name. Choose another.`);
  if (!['application', 'user', 'transient'].includes(scope))
    throw invalid(`${label} has no valid scope. Use 'user', 'application' or 'transient'.`);
  if (roaming && scope !== 'user')
    throw invalid(`${label} cannot roam, as it is never stored. Remove roaming, or use the scope 'user'.`);
  if (!Array.isArray(formerNames) || formerNames.some((former) => typeof former !== 'string')) {
    throw invalid(`${label} has invalid formerNames. Give a list of names.`);
  }
  if (!('default' in entry))
    throw invalid(`${label} has no default. Add one; with types.nullable it can be null.`);
  let type: Type;
  try {
    type = asType(entry.type);
  } catch (error) {
    throw invalid(`${label}: ${messageOf(error)}.`);
  }
  const info = { name, scope, type, roaming, secret, formerNames };
  const accepted = accept(type, entry.default);
  if (accepted.issues) {
    throw invalid(
      `In ${label}, ${describeRefusal(info, accepted.issues, entry.default, 'the default is')}. Change the default or the type.`,
    );
  }
  return { ...info, default: accepted, provider, upgrade };
}
