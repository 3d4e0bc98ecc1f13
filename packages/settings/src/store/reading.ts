import type { Issue } from '@keelson/types';
import type { Setting } from '../definition.js';
import type { Layers, SettingsLayer } from '../provider.js';
import type { Context } from './context.js';
import { isEncrypted, type Secrets } from './secrets.js';
import { describeRefusal, hold, type Held } from './values.js';

/** Something stored that could not be used. The layer below it applies instead. */
export interface SettingsProblem {
  /** `invalid-value`, `ambiguous-key`, `missing-key`, `damaged-file`, `malformed-file`, or a provider's own. */
  readonly code: string;
  readonly message: string;
  readonly provider: string;
  readonly location?: string;
  readonly line?: number;
  readonly column?: number;
  readonly setting?: string;
}

export interface StoredValue extends Held {
  /** As the provider gave it. */
  readonly raw: unknown;
  /** The same, once decrypted. */
  readonly stored: unknown;
  readonly provider: string;
  readonly location: string | undefined;
}

/** What one provider holds: for each setting its usable values, strongest first. */
export interface Reading {
  readonly values: ReadonlyMap<Setting, readonly StoredValue[]>;
  readonly problems: readonly SettingsProblem[];
}

/** Turns one provider's layers into checked values and problems. */
export class LayerReader {
  constructor(
    private readonly provider: string,
    private readonly context: Context,
    private readonly secrets: Secrets | undefined,
  ) {}

  /** A value that `last` found in the same place, stored the same, is not checked or decrypted again. */
  read(layers: Layers, last: Reading): Reading {
    const values = new Map<Setting, StoredValue[]>();
    const problems: SettingsProblem[] = [];
    for (const layer of [layers].flat()) {
      const { location, rejected = {} } = layer;
      for (const problem of layer.problems ?? [])
        problems.push({ ...problem, provider: this.provider, location });
      for (const [setting, keys] of keysBySetting(layer, this.context)) {
        const key = keys[0] as string;
        const raw = layer.values[key];
        const isComparable = keys.length === 1 && typeof raw !== 'object' && !Object.hasOwn(rejected, key);
        const known =
          isComparable &&
          last.values.get(setting)?.find((each) => Object.is(each.raw, raw) && each.location === location);
        const outcome = known || this.#readValue(layer, setting, keys);
        if ('code' in outcome) problems.push(outcome);
        else if (!values.get(setting)?.unshift(outcome)) values.set(setting, [outcome]);
      }
    }
    return { values, problems };
  }

  #readValue(layer: SettingsLayer, setting: Setting, keys: readonly string[]): StoredValue | SettingsProblem {
    const { provider, secrets } = this;
    const { location, rejected = {} } = layer;
    const key = keys[0] as string;
    const raw = layer.values[key];
    const where = location ?? `the ${provider} provider`;
    const problem = (code: string, describe: (place: string) => string): SettingsProblem => {
      const line = layer.lineOf?.(key);
      return {
        code,
        message: describe(line === undefined ? where : `${where}:${line}`),
        provider,
        location,
        line,
        setting: setting.name,
      };
    };
    const refuse = (issues: readonly Issue[], value: unknown): SettingsProblem =>
      problem(
        'invalid-value',
        (place) =>
          `${describeRefusal(setting, issues, value, `${place} holds`)}. Change it there, or remove it.`,
      );

    if (keys.length > 1) {
      const spellings = keys.map((each) => `"${each}"`).join(' and ');
      return problem(
        'ambiguous-key',
        (place) => `${place} holds "${setting.name}" twice, as ${spellings}. Neither is used. Remove one.`,
      );
    }
    if (Object.hasOwn(rejected, key)) return refuse([{ message: rejected[key] as string }], raw);
    const needsKey = setting.secret && isEncrypted(raw);
    if (needsKey && !secrets) {
      return problem(
        'missing-key',
        (place) => `"${setting.name}" in ${place} is encrypted. Open the settings with their secretKey.`,
      );
    }
    const stored = needsKey ? secrets?.decrypt(key, raw, where) : this.#formerSecret(key, raw);
    const held = hold(setting.type, layer.text && stored === raw ? 'fromText' : 'fromJson', stored);
    return held.issues
      ? refuse(held.issues, stored)
      : { value: held.value, copy: held.copy, raw, stored, provider, location };
  }

  /** A setting that is no longer secret may still be stored encrypted. Text that only looks so is text. */
  #formerSecret(key: string, raw: unknown): unknown {
    try {
      return this.secrets && isEncrypted(raw) ? this.secrets.decrypt(key, raw, '') : raw;
    } catch {
      return raw;
    }
  }
}

/** Each setting's keys under its latest name that the layer has. More than one means rival spellings. */
function keysBySetting(layer: SettingsLayer, context: Context): Map<Setting, string[]> {
  const found = new Map<Setting, string[]>();
  for (const key of Object.keys(layer.values)) {
    const setting = layer.values[key] === undefined ? undefined : context.settingFor(key);
    if (!setting) continue;
    const rivals = found.get(setting);
    const order = rivals ? ageOf(setting, key) - ageOf(setting, rivals[0] as string) : -1;
    if (order < 0) found.set(setting, [key]);
    else if (order === 0) rivals?.push(key);
  }
  return found;
}

function ageOf({ name, formerNames }: Setting, key: string): number {
  return [name, ...formerNames].findIndex((each) => each.toLowerCase() === key.toLowerCase());
}
