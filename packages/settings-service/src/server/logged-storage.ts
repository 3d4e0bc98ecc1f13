import { SettingsError } from '@keelson/settings';
import type { SettingsStorage } from '@keelson/settings/shared';
import { detailsOf, type Log } from './log.js';

/** The same storage, with its saves and failures logged. Callers learn nothing of its paths or its database. */
export function loggedStorage(storage: SettingsStorage, log: Log): SettingsStorage {
  const hide = (error: unknown): never => {
    log('failed', detailsOf(error));
    const { code } = Object(error) as Partial<SettingsError>;
    if (code === 'limit-exceeded')
      throw new SettingsError(code, 'The settings would be too large for the server. Store less.');
    if (code === 'unreachable')
      throw new SettingsError(code, 'The server cannot reach its database. Try again later.');
    throw new SettingsError('provider-failed', "The server's storage failed. See its log.");
  };
  return {
    location: 'the service',
    read: (place) => storage.read(place).catch(hide),
    versions: (place) => storage.versions(place).catch(hide),
    history: (place, query) => storage.history(place, query).catch(hide),
    watch: (place, notify, signal) => storage.watch(place, notify, signal),
    async write(place, change) {
      const outcome = await storage.write(place, change).catch(hide);
      const names = change.edits.map(({ key }) => key);
      if (outcome.isWritten && names.length > 0)
        log('saved', {
          user: change.by,
          group: place.group,
          scope: place.user ? 'user' : 'application',
          names,
        });
      return outcome;
    },
  };
}
