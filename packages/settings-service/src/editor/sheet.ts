import { createHmac } from 'node:crypto';
import {
  openApplicationSettings,
  openSettings,
  SettingsError,
  type OpenOptions,
  type SettingDefinition,
  type Settings,
  type SettingsDefinition,
} from '@keelson/settings';
import { asType } from '@keelson/types';
import { HttpError } from '../server/front.js';
import { controlFor } from './controls.js';
import type { Entry, GroupView, SettingView } from './model.js';

/** One group of settings as the editor shows and changes it. */
export class Sheet {
  constructor(
    readonly definition: SettingsDefinition,
    readonly options: OpenOptions,
    readonly isApplication: boolean,
    readonly stampKey: string,
  ) {}

  /** Each request opens the store anew, so it works on what is stored now. */
  async using<Result>(
    work: (settings: Settings) => Result | Promise<Result>,
    { watch = false } = {},
  ): Promise<Result> {
    const open = this.isApplication ? openApplicationSettings : openSettings;
    await using settings = (await open(this.definition, {
      ...this.options,
      autoSave: false,
      watch,
    })) as Settings;
    return await work(settings);
  }

  view(settings: Settings): GroupView {
    const shown = Object.keys(this.definition.settings).filter(
      (name) => this.#settingOf(name).scope !== 'transient',
    );
    return {
      settings: shown.map((name) => this.#viewOf(name, settings)),
      problems: settings.problems
        .filter(({ setting }) => setting === undefined)
        .map(({ message }) => message),
      hasHistory: this.options.providers?.some((provider) => provider.history !== undefined) ?? false,
    };
  }

  /** What to assign for an entry, or why it does not fit. */
  read({ name, value, text }: Entry): { readonly input?: unknown; readonly issue?: string } {
    const type = asType(this.#settingOf(name).type);
    const result = text === undefined ? type.fromJson(value) : type.fromText(text);
    // A schema that transforms must be given what was typed, and not its own result.
    if (!result.issues) return { input: type.check(text ?? value).issues ? result.value : (text ?? value) };
    const [{ message, path = [] } = { message: 'is not valid' }] = result.issues;
    const part =
      path.map((key) => (typeof key === 'number' ? `item ${key + 1}` : `"${String(key)}"`)).join(', ') ||
      'this';
    return { issue: `${part[0]?.toUpperCase()}${part.slice(1)} ${message}.` };
  }

  async save(settings: Settings, entries: readonly Entry[]): Promise<GroupView> {
    const stampOf = (name: string): string => this.#viewOf(name, settings).stamp;
    const moved = entries.filter(({ name, stamp }) => stamp !== stampOf(name)).map(({ name }) => `"${name}"`);
    if (moved.length > 0)
      throw new HttpError(
        409,
        `Someone else has changed ${moved.join(' and ')} meanwhile. Nothing was saved.`,
      );
    const fixed = entries.find(({ name }) => !this.#isEditable(name));
    if (fixed)
      throw new SettingsError(
        'unauthorized',
        `"${fixed.name}" is not a user setting, so it cannot be stored from here.`,
      );

    const resets = entries.filter(({ value, text }) => value === undefined && text === undefined);
    const assigned = new Map<string, string>();
    for (const entry of entries.filter((each) => !resets.includes(each))) {
      const { input, issue } = this.read(entry);
      if (issue) throw new SettingsError('invalid-value', `"${entry.name}": ${issue} Nothing was saved.`);
      settings.values[entry.name] = input;
      assigned.set(entry.name, this.#textOf(entry.name, settings));
    }
    await settings.save();
    for (const { name } of resets) await settings.reset(name);

    const sourceOf = (name: string): string =>
      settings.explain(name).location ?? settings.explain(name).provider;
    const notes = [
      ...[...assigned]
        .filter(([name, text]) => text !== this.#textOf(name, settings))
        .map(([name]) => `"${name}" was stored, but ${sourceOf(name)} hides it.`),
      ...resets
        .filter(({ name }) => sourceOf(name) !== 'default')
        .map(({ name }) => `"${name}" now has the value from ${sourceOf(name)}.`),
    ];
    return { ...this.view(settings), notes };
  }

  #settingOf(name: string): SettingDefinition {
    const { settings, name: group } = this.definition;
    if (Object.hasOwn(settings, name)) return settings[name] as SettingDefinition;
    throw new SettingsError('unknown-setting', `"${group}" has no setting "${name}". Load the page again.`);
  }

  #isEditable(name: string): boolean {
    const { scope } = this.#settingOf(name);
    return scope === 'user' || (scope === 'application' && this.isApplication);
  }

  #textOf(name: string, { values }: Settings): string {
    return JSON.stringify(asType(this.#settingOf(name).type).toJson(values[name]));
  }

  #viewOf(name: string, settings: Settings): SettingView {
    const { description, scope, secret = false, type: schema } = this.#settingOf(name);
    const type = asType(schema);
    const { overridden, ...first } = settings.explain(name, { reveal: true });
    const own = settings.problems.filter(({ setting }) => setting === name);
    // The server has not the app's key, so a value that the app encrypted is no problem here.
    const encrypted = own.filter(({ code }) => code === 'missing-key').reverse();
    const origins = [first, ...overridden].map(({ provider, location, value }) => ({
      provider,
      location,
      value: type.toJson(value),
    }));
    const all = [...encrypted, ...origins];
    return {
      ...{ name, description, scope, secret, isEditable: this.#isEditable(name), control: controlFor(type) },
      origins: secret ? all.map(({ provider, location }) => ({ provider, location })) : origins,
      // Keyed, as a plain hash would let a short secret be guessed.
      stamp: createHmac('sha256', this.stampKey)
        .update(JSON.stringify([name, all]))
        .digest('base64url'),
      problems: own.filter((problem) => !encrypted.includes(problem)).map(({ message }) => message),
    };
  }
}
