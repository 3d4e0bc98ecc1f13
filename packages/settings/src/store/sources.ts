import { isVersion } from '@keelson/files';
import type { Setting, SettingsDefinition } from '../definition.js';
import { requireKnownKeys, SettingsError } from '../errors.js';
import type { SettingsProvider } from '../provider.js';
import { confProvider } from '../providers/conf/provider.js';
import { environmentProvider } from '../providers/environment.js';
import type { OpenOptions } from './api.js';
import { Secrets } from './secrets.js';
import { Source } from './source.js';

const invalid = (message: string): SettingsError => new SettingsError('invalid-options', message);

function checkOptions(options: OpenOptions): void {
  requireKnownKeys(
    options,
    ['app', 'providers', 'version', 'instance', 'autoSave', 'watch', 'secretKey'],
    'openSettings',
  );
  const { app, providers, version, instance } = options;
  for (const [name, value] of Object.entries({ app, version, instance })) {
    if (value !== undefined && (typeof value !== 'string' || value === ''))
      throw invalid(`The option ${name} is not a name. Give text, or leave it out.`);
  }
  if (version !== undefined && !isVersion(version))
    throw invalid(`"${version}" is not a version. Give one such as 1.2.0.`);
  if (providers === undefined && app === undefined) {
    throw invalid(
      "openSettings does not know where the settings are kept. Give the app's name, as in { app: 'my-app' }, or a list of providers.",
    );
  }
  if (providers !== undefined && !Array.isArray(providers))
    throw invalid('The option providers is not a list. Put them in [ ], weakest first.');
}

function ownProvider(
  { name, provider }: Setting,
  listed: readonly SettingsProvider[],
): SettingsProvider | undefined {
  if (typeof provider !== 'string') return provider;
  const matches = listed.filter((each) => each.name === provider);
  if (matches.length === 1) return matches[0];
  const names = listed.map((each) => each.name).join(', ');
  throw invalid(
    `"${name}" names the provider "${provider}", and the list (${names}) has ${matches.length} of that name. It must have one.`,
  );
}

function requireProvider(provider: Partial<SettingsProvider> | undefined): void {
  if (typeof provider?.name !== 'string' || typeof provider.load !== 'function') {
    throw invalid(
      'A provider needs a name and a load function. If it comes from a function, call that, as in confProvider().',
    );
  }
}

/** Binds each provider to the settings that it serves, weakest first. */
export function createSources(
  definition: SettingsDefinition,
  settings: readonly Setting[],
  options: OpenOptions,
): Source[] {
  checkOptions(options);
  const {
    app,
    version,
    instance,
    secretKey,
    providers: listed = [confProvider(), environmentProvider()],
  } = options;
  const identity = {
    definition,
    app,
    version,
    instance,
    secrets: secretKey === undefined ? undefined : new Secrets(secretKey),
  };
  listed.forEach(requireProvider);
  const stored = settings.filter(({ scope }) => scope !== 'transient');
  const owners = new Map(stored.map((setting) => [setting, ownProvider(setting, listed)]));
  const providers = new Set([...listed, ...owners.values()].filter((provider) => provider !== undefined));
  providers.forEach(requireProvider);
  return [...providers].map((provider) => {
    const serves = (setting: Setting): boolean =>
      owners.get(setting) === provider || (!owners.get(setting) && listed.includes(provider));
    return new Source(provider, stored.filter(serves), identity);
  });
}
