import {
  defineSettings,
  settingsOf,
  type Schemas,
  type SettingsDefinition,
  type ValuesOf,
} from './definition.js';
import { SettingsError } from './errors.js';
import type { SettingsProvider } from './provider.js';
import type { OpenOptions, Settings } from './store/api.js';
import { openSettings } from './store/store.js';

/**
 * Opens, for an administrator, the values that every user of an app shares. It takes the app's own options. Saving
 * here stores application settings, and starting values for user settings. With a `version`, they apply to it alone.
 *
 * @throws {SettingsError} `unsupported` if no provider keeps such values, or `unauthorized`
 */
export async function openApplicationSettings<Types extends Schemas>(
  definition: SettingsDefinition<Types>,
  options: OpenOptions,
): Promise<Settings<ValuesOf<SettingsDefinition<Types>>>> {
  const twins = new Map<SettingsProvider, SettingsProvider>();
  // One that has no application values keeps its place and name, as a setting may ask for it.
  const twinOf = (provider: SettingsProvider): SettingsProvider => {
    const twin = twins.get(provider) ??
      provider.applicationValues?.() ?? { name: provider.name, load: () => [] };
    twins.set(provider, twin);
    return twin;
  };
  const providers = (options as OpenOptions | undefined)?.providers?.map(twinOf) ?? [];
  const entries = settingsOf(definition).map(({ name, scope, provider }) => [
    name,
    {
      ...definition.settings[name],
      scope: scope === 'application' ? 'user' : scope,
      provider: typeof provider === 'object' ? twinOf(provider) : provider,
    },
  ]);
  if (![...twins.values()].some((twin) => twin.save !== undefined))
    throw new SettingsError(
      'unsupported',
      `No provider of "${definition.name}" can store application values. Give the PostgreSQL or the service provider, or edit the deployed file.`,
    );
  const settings = Object.fromEntries(entries) as SettingsDefinition<Types>['settings'];
  return openSettings(defineSettings(definition.name, settings), { ...options, providers });
}
