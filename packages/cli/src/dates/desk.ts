import { dirname } from 'node:path';
import { dotnetConfigProvider } from '@keelson/dotnet-config';
import { confProvider, openSettingsSync, type SettingsLayer, type SettingsProvider } from '@keelson/settings';
import { createDesk, tradeDateSettings, type Desk } from '@keelson/trade-dates';
import { types } from '@keelson/types';
import { CommandError } from '../output.js';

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
function deskFile(path: string): SettingsProvider {
  const conf = confProvider({ applicationFile: path, cwd: dirname(path) });
  const names = Object.keys(tradeDateSettings.settings);
  const isKnown = (key: string): boolean =>
    key.startsWith('$') || names.some((name) => name.toLowerCase() === key.toLowerCase());
  return {
    name: conf.name,
    load(context) {
      const [deployed] = conf.load(context) as [SettingsLayer];
      const unknown = Object.keys(deployed.values).find((key) => !isKnown(key));
      if (unknown === undefined) return deployed;
      const message = `${path}: there is no setting "${unknown}". Choose from ${names.join(', ')}.`;
      return { ...deployed, problems: [{ code: 'invalid-setting', message }] };
    },
  };
}

export function openDesk({
  settings: path,
  now,
}: {
  readonly settings?: string;
  readonly now?: string;
}): Desk {
  const clock = clockAt(now);
  if (path === undefined) return createDesk({}, { clock });
  const provider: SettingsProvider = /\.config$/i.test(path)
    ? dotnetConfigProvider({ appConfig: path })
    : deskFile(path);
  return createDesk(openSettingsSync(tradeDateSettings, { providers: [provider] }), {
    clock,
    cwd: dirname(path),
  });
}
