import { isVersion } from '@keelson/files';
import {
  defineSettings,
  openSettingsSync,
  SettingsError,
  type ProviderContext,
  type SettingsDefinition,
} from '@keelson/settings';
import { migrationsKey, type Edit, type Place, type Snapshot } from '@keelson/settings/shared';
import { invalidOptions } from '../options.js';
import { isName, type Caller } from './tokens.js';

export interface PlaceWanted {
  readonly instance: string;
  readonly version: string;
  readonly isApplication: boolean;
}

/** A definition as the server uses it: to say who may reach what, and to check what they write. */
export class Group {
  /** Without the settings that ask for another provider. */
  readonly definition: SettingsDefinition;
  #context!: ProviderContext;

  constructor(
    readonly app: string,
    { name, settings, migrations }: SettingsDefinition,
  ) {
    const served = Object.entries(settings)
      .filter(
        ([, { provider = 'service' }]) =>
          (typeof provider === 'string' ? provider : provider.name) === 'service',
      )
      .map(([key, setting]) => [key, { ...setting, provider: undefined }] as const);
    this.definition = defineSettings(name, Object.fromEntries(served), { migrations });
    // A store tells its providers how keys match settings, so one is opened just to hear that.
    openSettingsSync(this.definition, {
      providers: [{ name, load: (context) => ((this.#context = context), []) }],
    });
  }

  /** The user is always the caller, so no request can name another's settings. */
  placeFor({ user, administrator }: Caller, { instance, version, isApplication }: PlaceWanted): Place {
    if (isApplication && !administrator)
      throw new SettingsError(
        'unauthorized',
        'Only an administrator can open the application values. Use a token made with --admin.',
      );
    if (instance !== '' && !isName(instance))
      throw invalidOptions(
        'That is no name for an instance. Give up to 200 characters, with no control characters.',
      );
    if (version !== '' && !(version.length <= 100 && isVersion(version)))
      throw invalidOptions('That is not a version. Give one such as 1.2.0.');
    const place = { app: this.app, group: this.definition.name, version };
    return isApplication ? { ...place, user: '', instance: '' } : { ...place, user, instance };
  }

  isSecret(key: string): boolean {
    return this.#context.settingFor(key)?.secret === true;
  }

  /** `stored` is needed only where an edit is to the count of migrations. */
  checked(place: Place, edits: readonly Edit[], stored: Snapshot['values'] = {}): Edit[] {
    const counts = edits.filter(({ key }) => key === migrationsKey);
    const isMigration = counts.length > 0 && this.#isMigration(counts, stored);
    for (const edit of edits) {
      if (!isName(edit.key))
        throw invalidOptions('A key must have 1 to 200 characters, and no control characters.');
      // A migration may leave a value that no longer fits. It is then a problem when read, as it would be in a file.
      if (!isMigration && edit.key !== migrationsKey && edit.value !== undefined) this.#check(edit, place);
    }
    return edits.map((edit) => ({ ...edit, secret: edit.secret || this.isSecret(edit.key) }));
  }

  #isMigration(counts: readonly Edit[], values: Snapshot['values']): boolean {
    const { count } = this.#context.migrations;
    const applied = Number(values[migrationsKey]) || 0;
    if (
      !counts.every(
        ({ value }) => Number.isInteger(value) && Number(value) > applied && Number(value) <= count,
      )
    )
      throw new SettingsError(
        'unsupported',
        `The app has other migrations of "${this.definition.name}" than the server's ${count}. Update the server first.`,
      );
    return Object.keys(values).some((key) => key !== migrationsKey);
  }

  #check({ key, value }: Edit, { user }: Place): void {
    const setting = this.#context.settingFor(key);
    if (!setting)
      throw new SettingsError(
        'unknown-setting',
        `The server's "${this.definition.name}" has no setting "${key}". Update the server first.`,
      );
    if (setting.scope === 'application' && user !== '')
      throw new SettingsError(
        'unauthorized',
        `"${key}" is an application setting. Only an administrator can store it.`,
      );
    if (setting.secret && this.#context.isEncrypted(value)) return;
    const [issue] = setting.type.fromJson(value).issues ?? [];
    if (issue)
      throw new SettingsError(
        'invalid-value',
        `"${key}" ${setting.secret ? "does not fit the server's definition" : issue.message}. Nothing was stored; give it a value that fits.`,
      );
  }
}

export function groupFinder(app: string, groups: readonly Group[]): (app: string, name: string) => Group {
  const byName = new Map(groups.map((group) => [group.definition.name, group]));
  if (byName.size === 0 || byName.size < groups.length)
    throw invalidOptions('Give at least one definition, and each a name of its own.');
  return (wanted, name) => {
    const group = wanted === app ? byName.get(name) : undefined;
    if (group) return group;
    throw invalidOptions(
      `This server has only the app "${app}", with ${[...byName.keys()].map((each) => `"${each}"`).join(', ')}. Check the option app and the definition's name.`,
    );
  };
}
