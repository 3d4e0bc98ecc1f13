import { dirname } from 'node:path';
import { dotnetConfigProvider, readConfig } from '@keelson/dotnet-config';
import { confProvider, openSettingsSync, type SettingsLayer, type SettingsProvider } from '@keelson/settings';
import { createDesk, tradeDateSettings, type Desk } from '@keelson/trade-dates';
import { types } from '@keelson/types';
import { CommandError } from '../output.js';

type DeskStore = Extract<Parameters<typeof createDesk>[0], { values: unknown }>;

function clockAt(now: string | undefined): () => Date {
  if (now === undefined) return () => new Date();
  const instant = types.dateTime().check(now);
  if (instant.issues || !/(Z|[+-]\d\d:\d\d)$/.test(instant.value))
    throw new CommandError(
      'usage',
      `--now needs a time and a zone, as in 2012-10-23T16:30Z, but is "${now}".`,
    );
  return () => new Date(instant.value);
}

/** The file is the desk's alone, so a key that is no setting is a misspelt one. */
function requireSettings(path: string, keys: readonly string[]): void {
  const names = Object.keys(tradeDateSettings.settings);
  const unknown = keys.find(
    (key) => !key.startsWith('$') && !names.some((name) => name.toLowerCase() === key.toLowerCase()),
  );
  if (unknown !== undefined)
    throw new CommandError(
      'invalid-setting',
      `${path}: there is no setting "${unknown}". Choose from ${names.join(', ')}.`,
    );
}

function openAppConfig(path: string): DeskStore {
  const section = readConfig(path).applicationSettings[tradeDateSettings.name];
  if (!section)
    throw new CommandError(
      'invalid-setting',
      `${path} has no <${tradeDateSettings.name}> in <applicationSettings>. Put the desk's settings there.`,
    );
  requireSettings(path, Object.keys(section));
  return openSettingsSync(tradeDateSettings, { providers: [dotnetConfigProvider({ appConfig: path })] });
}

function openJson(path: string): DeskStore {
  const conf = confProvider({ applicationFile: path, cwd: dirname(path) });
  let deployed: SettingsLayer = { values: {} };
  // The first layer is the deployed file. No user's file has a part in a desk's settings.
  const load: SettingsProvider['load'] = (context) => (deployed = (conf.load(context) as [SettingsLayer])[0]);
  const store = openSettingsSync(tradeDateSettings, { providers: [{ name: conf.name, load }] });
  requireSettings(path, Object.keys(deployed.values));
  return store;
}

export function openDesk({ settings: path, now }: { readonly settings?: string; readonly now?: string }): {
  desk: Desk;
  hasCalendar: boolean;
} {
  const clock = clockAt(now);
  if (path === undefined) return { desk: createDesk({}, { clock }), hasCalendar: false };
  const store = /\.config$/i.test(path) ? openAppConfig(path) : openJson(path);
  return {
    desk: createDesk(store, { clock, cwd: dirname(path) }),
    hasCalendar: store.values.calendars.length > 0,
  };
}
