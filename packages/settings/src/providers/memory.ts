import type {
  ProviderContext,
  SettingChange,
  SettingsLayer,
  SettingsProvider,
  StoredValues,
} from '../provider.js';

/**
 * Keeps values in this object only: for tests, or for values from the command line. Stores that share it see
 * each other's saves. `initial` is in JSON form, and every group and instance starts from it.
 * With `readOnly`, saves go to a provider below it.
 */
export function memoryProvider(
  initial: StoredValues = {},
  { name = 'memory', readOnly = false }: { readonly name?: string; readonly readOnly?: boolean } = {},
): SettingsProvider {
  const groups = new Map<string, Map<string, unknown>>();
  const watchers = new Set<() => void>();

  const valuesFor = ({ app, group, instance }: ProviderContext): Map<string, unknown> => {
    const id = JSON.stringify([app, group, instance]);
    const values = groups.get(id) ?? new Map(Object.entries(initial));
    groups.set(id, values);
    return values;
  };
  const load = (context: ProviderContext): SettingsLayer => ({
    values: Object.fromEntries(valuesFor(context)),
  });
  if (readOnly) return { name, load };

  const save = (changes: readonly SettingChange[], context: ProviderContext): void => {
    const values = valuesFor(context);
    const changed = new Set<string | undefined>(changes.map((change) => change.name));
    for (const key of values.keys()) if (changed.has(context.settingFor(key)?.name)) values.delete(key);
    for (const change of changes) if (change.value !== undefined) values.set(change.name, change.value);
    for (const notify of watchers) notify();
  };

  return {
    name,
    load,
    save,
    update(_name, decide, context) {
      const change = decide(load(context));
      if (change) save([change], context);
    },
    watch(notify) {
      watchers.add(notify);
      return () => void watchers.delete(notify);
    },
  };
}
