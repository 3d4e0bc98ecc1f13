// What a provider and a server say to each other. Values travel as JSON text, and the token says who the user is.
import { dataContract, defineContract, types } from '@keelson/services';

export const paths = { contract: '/settings', changes: '/changes' } as const;

const named = { namespace: 'urn:keelson:settings:1' };
const text = types.string();
const optionalText = types.nullable(text);

export const PlaceChoice = dataContract(
  'Place',
  { App: text, Group: text, Instance: text, Version: text, IsApplication: types.boolean() },
  named,
);
export const Stored = dataContract(
  'Stored',
  { Revision: text, Values: text, Below: types.array(text) },
  named,
);
const Edit = dataContract('Edit', { Key: text, Value: optionalText, Secret: types.boolean() }, named);
const Change = dataContract(
  'Change',
  {
    Id: types.int64(),
    Name: text,
    By: text,
    At: text,
    Secret: types.boolean(),
    OldValue: optionalText,
    NewValue: optionalText,
  },
  named,
);
/** `Code` is that of a SettingsError. */
export const SettingsFault = dataContract('SettingsFault', { Code: text }, named);

export const settingsContract = defineContract(
  'ISettings',
  {
    Read: { input: { place: PlaceChoice }, output: Stored },
    Write: {
      input: { place: PlaceChoice, revision: text, edits: types.array(Edit) },
      output: types.boolean(),
      out: { stored: Stored },
    },
    Versions: { input: { place: PlaceChoice }, output: types.array(text) },
    History: {
      input: {
        place: PlaceChoice,
        keys: types.nullable(types.array(text)),
        before: types.nullable(types.int64({ min: -Number.MAX_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER })),
        limit: types.int32({ min: 1, max: 1000 }),
      },
      output: types.array(Change),
    },
  },
  { ...named, faults: [SettingsFault] },
);

export function textOf(json: unknown): string | null {
  return json === undefined ? null : JSON.stringify(json);
}
