// Turns a storage's changes to keys into changes to settings.
import type { HistoryEntry, HistoryQuery, ProviderContext } from '@keelson/settings';
import { migrationsKey } from './edits.js';
import type { Place, SettingsStorage } from './storage.js';

const largestPage = 1000;

/** The first save under a new name removes one key and adds another. */
function isMove(older: HistoryEntry, newer: HistoryEntry, context: ProviderContext): boolean {
  const setting = context.settingFor(newer.name);
  const isOneSave = older.at === newer.at && older.by === newer.by;
  const isReplaced =
    older.name !== newer.name && older.newValue === undefined && newer.oldValue === undefined;
  return isOneSave && isReplaced && setting !== undefined && setting === context.settingFor(older.name);
}

export async function historyAt(
  storage: SettingsStorage,
  place: Place,
  { name, before, limit }: HistoryQuery & { readonly limit: number },
  context: ProviderContext,
): Promise<HistoryEntry[]> {
  const setting = name === undefined ? undefined : context.settingFor(name);
  const keys = setting && [setting.name, ...setting.formerNames];
  // One more than is wanted shows whether the last is half of a move.
  const pageSize = Math.min(limit + 1, largestPage);
  const shown: HistoryEntry[] = [];
  while (shown.length <= limit) {
    const page = await storage.history(place, { keys, before, limit: pageSize });
    for (const entry of page.filter((each) => each.name !== migrationsKey)) {
      const newer = shown.at(-1);
      // A move has the lower id, so that the next page starts after both halves.
      if (newer && isMove(entry, newer, context))
        shown[shown.length - 1] = {
          ...newer,
          id: entry.id,
          oldValue: entry.oldValue,
          secret: newer.secret || entry.secret,
        };
      else shown.push(entry);
    }
    if (page.length < pageSize) break;
    before = page.at(-1)?.id;
  }
  return shown.slice(0, limit);
}
