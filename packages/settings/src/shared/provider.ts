import { SettingsError, type ProviderContext, type SettingsProvider } from '@keelson/settings';
import type { SettingsStorage } from './storage.js';
import { Tenant } from './tenant.js';

/** A database could refuse anything else, or store two different names as one. */
function requireName(what: string, name: unknown): string {
  if (typeof name === 'string' && /^[^\p{Cc}\p{Cs}]{1,200}$/u.test(name)) return name;
  throw new SettingsError(
    'invalid-options',
    `Shared settings need ${what}. Give 1 to 200 characters, with no control characters.`,
  );
}

function providerFor(storage: SettingsStorage, name: string, user: string, by: string): SettingsProvider {
  const tenants = new WeakMap<ProviderContext['settings'], Tenant>();
  const tenantOf = (context: ProviderContext): Tenant => {
    const known = tenants.get(context.settings);
    if (known) return known;
    const place = {
      app: requireName("the option app, as in { app: 'my-app' }", context.app),
      group: requireName("the definition's name", context.group),
      user,
      instance: user && context.instance ? requireName("the instance's name", context.instance) : '',
      version: context.version ?? '',
    };
    const tenant = new Tenant(storage, place, by, context);
    tenants.set(context.settings, tenant);
    return tenant;
  };
  // They are `async` so that a store's Sync forms refuse them before anything is sent.
  return {
    name,
    load: async (context) => tenantOf(context).load(),
    save: async (changes, context) => tenantOf(context).save(changes),
    update: async (_name, decide, context) => tenantOf(context).update(decide),
    previous: async (context) => tenantOf(context).previous(),
    history: async (query, context) => tenantOf(context).history(query),
    watch: (notify, context) => tenantOf(context).watch(notify),
  };
}

/** Makes a provider, with migrations, former names, watching and history, from a storage that only keeps keys and values. */
export function sharedProvider(
  storage: SettingsStorage,
  { name, user }: { readonly name: string; readonly user: string },
): SettingsProvider {
  requireName('the name of the user', user);
  return {
    ...providerFor(storage, name, user, user),
    applicationValues: () => providerFor(storage, name, '', user),
  };
}
