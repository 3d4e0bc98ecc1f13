import { text as readText } from 'node:stream/consumers';
import {
  openApplicationSettings,
  openSettings,
  type Settings,
  type SettingsDefinition,
} from '@keelson/settings';
import { asType, type Json, type Type } from '@keelson/types';
import { CommandError, print, printable, printJson, printNotice, printTable } from '../output.js';
import { chooseOptions, loadDefinition, type StoreOptions } from './load.js';

interface Options extends StoreOptions {
  readonly application?: boolean;
  readonly limit?: number;
  readonly reveal?: boolean;
  readonly all?: boolean;
}

interface Origin {
  readonly value: Json;
  readonly provider: string;
  readonly location: string | undefined;
}

interface Described extends Origin {
  readonly name: string;
  readonly scope: string;
  readonly overridden: readonly Origin[];
}

interface Opened {
  readonly settings: Settings;
  readonly definition: SettingsDefinition;
  readonly options: Options;
}

function typeOf({ definition }: Opened, name: string): Type {
  return asType((definition.settings[name] as SettingsDefinition['settings'][string]).type);
}

function describe(opened: Opened, name: string): Described {
  const { settings, definition, options } = opened;
  const { overridden, ...winner } = settings.explain(name, { reveal: options.reveal });
  const { scope = '', secret } = definition.settings[name] ?? {};
  const toOrigin = ({ value, provider, location }: typeof winner): Origin => ({
    value: secret && !options.reveal ? (value as string) : typeOf(opened, name).toJson(value),
    provider,
    location,
  });
  return { name, scope, ...toOrigin(winner), overridden: overridden.map(toOrigin) };
}

function asText(value: Json): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function reportChange(opened: Opened, names: readonly string[]): void {
  const described = names.map((name) => describe(opened, name));
  if (opened.options.json) return printJson(opened.options.all ? described : described[0]);
  for (const { name, value, provider, location } of described)
    print(printable(`${name} = ${asText(value)} (${location ?? provider})`));
}

const commands = {
  list(opened: Opened): void {
    const all = Object.keys(opened.definition.settings).map((name) => describe(opened, name));
    if (opened.options.json) return printJson(all);
    printTable(
      ['Name', 'Scope', 'From', 'Value'],
      all.map(({ name, scope, provider, value }) => [name, scope, provider, asText(value)]),
    );
  },

  get(opened: Opened, name = ''): void {
    const { value } = describe(opened, name);
    if (opened.options.json) printJson(value);
    // A script gets the text exactly.
    else print(process.stdout.isTTY ? printable(asText(value)) : asText(value));
  },

  async set(opened: Opened, name = '', argument = ''): Promise<void> {
    const { scope } = describe(opened, name);
    if (scope !== 'user' && !(scope === 'application' && opened.options.application)) {
      const remedy =
        scope === 'application'
          ? 'Set it in the deployed configuration or the environment, or for shared settings give --application.'
          : 'Only the running app can set it.';
      throw new CommandError(
        'unsupported',
        `"${name}" has the scope ${scope}, so it is never stored. ${remedy}`,
      );
    }
    const text = argument === '-' ? (await readText(process.stdin)).replace(/\r?\n$/, '') : argument;
    const parsed = typeOf(opened, name).fromText(text);
    if (parsed.issues) {
      const [issue] = parsed.issues;
      const isSecret = opened.definition.settings[name]?.secret;
      const refusal = isSecret
        ? `"${name}" cannot take that value`
        : `"${[name, ...(issue?.path ?? []).map(String)].join('.')}" ${issue?.message}, but was given ${JSON.stringify(text)}`;
      throw new CommandError('invalid-value', `${refusal}. Nothing was stored; give it a value that fits.`);
    }
    const { settings } = opened;
    // A schema that transforms text must be given the text, not its own result.
    settings.values[name] = typeOf(opened, name).check(text).issues ? parsed.value : text;
    const assigned = JSON.stringify(typeOf(opened, name).toJson(settings.values[name]));
    await settings.save();
    reportChange(opened, [name]);
    if (assigned !== JSON.stringify(typeOf(opened, name).toJson(settings.values[name]))) {
      const { provider, location = provider } = settings.explain(name);
      printNotice('warning', `The value was stored, but ${location} hides it.`);
    }
  },

  async reset(opened: Opened, name?: string): Promise<void> {
    if ((name === undefined) !== Boolean(opened.options.all))
      throw new CommandError('usage', 'Name one setting to reset, or give --all.');
    await opened.settings.reset(name);
    reportChange(opened, name === undefined ? Object.keys(opened.definition.settings) : [name]);
  },

  explain(opened: Opened, name = ''): void {
    const described = describe(opened, name);
    if (opened.options.json) return printJson(described);
    const row = ({ provider, value, location = '' }: Origin, index: number): string[] => [
      index === 0 ? 'in use' : 'hidden',
      provider,
      asText(value),
      location,
    ];
    printTable(['State', 'From', 'Value', 'Location'], [described, ...described.overridden].map(row));
  },

  async history({ settings, options }: Opened, name?: string): Promise<void> {
    const entries = await settings.history({ name, limit: options.limit });
    if (options.json) return printJson(entries);
    const rows = entries.map(({ id, at, by, name, secret, oldValue, newValue }) => {
      const shown = (value: Json | undefined): string =>
        secret ? '[secret]' : value === undefined ? '[not set]' : asText(value);
      return [String(id), at, by, name, shown(oldValue), shown(newValue)];
    });
    printTable(['Id', 'When', 'Who', 'Name', 'Before', 'After'], rows);
  },

  async 'roll-back'(opened: Opened, id = ''): Promise<void> {
    const [entry] = /^\d{1,15}$/.test(id)
      ? await opened.settings.history({ before: Number(id) + 1, limit: 1 })
      : [];
    if (entry?.id !== Number(id))
      throw new CommandError(
        'usage',
        `The history has no change ${id}. Take an id from keelson settings history, with the same options.`,
      );
    await opened.settings.rollBack(entry);
    reportChange(opened, [entry.name]);
  },

  paths({ settings, options }: Opened): void {
    if (options.json) printJson(settings.paths);
    else printTable(['File', 'Path'], Object.entries(settings.paths));
  },
};

export async function runOnStore(
  command: keyof typeof commands,
  [path = '', ...args]: readonly string[],
  options: Options,
): Promise<void> {
  const { definition, openOptions } = await loadDefinition(path, options);
  const open = options.application ? openApplicationSettings : openSettings;
  await using settings = await open(definition, await chooseOptions(openOptions, options));
  await commands[command]({ settings, definition, options }, ...args);
  for (const { message } of settings.problems) printNotice('warning', message);
}
