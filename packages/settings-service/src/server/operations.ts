import { Fault, type Implementation, type ValueOf } from '@keelson/services';
import { SettingsError, type Json } from '@keelson/settings';
import { migrationsKey, type Place, type SettingsStorage, type Snapshot } from '@keelson/settings/shared';
import { SettingsFault, textOf, type PlaceChoice, type settingsContract, type Stored } from '../contract.js';
import { parsedJson } from '../options.js';
import { visitorOf } from './front.js';
import type { Group } from './group.js';
import { isName, type Caller } from './tokens.js';

export type Locate = (choice: ValueOf<typeof PlaceChoice>, caller: Caller) => { group: Group; place: Place };

function storedOf({ revision, values, below }: Snapshot): ValueOf<typeof Stored> {
  return {
    Revision: revision,
    Values: JSON.stringify(values),
    Below: below.map((each) => JSON.stringify(each)),
  };
}

function valueOf(text: string | null): Json | undefined {
  const json = text === null ? undefined : (parsedJson(text) as Json | undefined);
  if (text === null || json !== undefined) return json;
  throw new SettingsError('invalid-value', 'A value is not JSON. Send each as its JSON text.');
}

export function toFault(error: unknown): Fault | undefined {
  if (!(error instanceof SettingsError)) return undefined;
  return new Fault(error.message, { type: SettingsFault, detail: { Code: error.code } });
}

export function operationsOver(
  storage: SettingsStorage,
  locate: Locate,
): Implementation<typeof settingsContract> {
  return {
    Read: async ({ place }, { httpHeaders }) =>
      storedOf(await storage.read(locate(place, visitorOf(httpHeaders)).place)),

    Versions: ({ place }, { httpHeaders }) => storage.versions(locate(place, visitorOf(httpHeaders)).place),

    async Write(input, { httpHeaders }) {
      const caller = visitorOf(httpHeaders);
      const { group, place } = locate(input.place, caller);
      const given = input.edits.map(({ Key, Value, Secret }) => ({
        key: Key,
        value: valueOf(Value),
        secret: Secret,
      }));
      // Where the revision has moved on, the edits may no longer make sense, and the caller will make them again.
      const current = given.some(({ key }) => key === migrationsKey) ? await storage.read(place) : undefined;
      if (current && current.revision !== input.revision) return { result: false, stored: storedOf(current) };
      const edits = group.checked(place, given, current?.values);
      const { isWritten, snapshot } = await storage.write(place, {
        revision: input.revision,
        edits,
        by: caller.user,
      });
      return { result: isWritten, stored: storedOf(snapshot) };
    },

    async History({ keys, before, limit, ...input }, { httpHeaders }) {
      const { group, place } = locate(input.place, visitorOf(httpHeaders));
      const query = {
        keys: keys?.filter(isName),
        before: before === null ? undefined : Number(before),
        limit,
      };
      return (await storage.history(place, query)).map(({ id, name, by, at, secret, oldValue, newValue }) => {
        const Secret = secret || group.isSecret(name);
        return {
          Id: id,
          Name: name,
          By: by,
          At: at,
          Secret,
          ...(!Secret && { OldValue: textOf(oldValue), NewValue: textOf(newValue) }),
        };
      });
    },
  };
}
