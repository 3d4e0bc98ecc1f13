import { requireKnownKeys, SettingsError } from '../errors.js';
import type { SettingsLayer, SettingsProvider } from '../provider.js';

export interface EnvironmentOptions {
  /** Put before each variable's name. Left out, it comes from the app's name: `my-app` gives `MY_APP_`. */
  readonly prefix?: string;
  /** Read in place of `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

function upperSnakeCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3_$2$4')
    .replace(/[^a-z\d\u0080-\uffff]+/gi, '_')
    .replace(/^_|_$/g, '')
    .toUpperCase();
}

/**
 * Reads `proxyPort` from `MY_APP_PROXY_PORT`, and the instance `left` from `MY_APP_LEFT_PROXY_PORT`. It never
 * writes. The group's name plays no part, so two groups with a `port` both read `MY_APP_PORT` unless each
 * has its own prefix.
 */
export function environmentProvider(options: EnvironmentOptions = {}): SettingsProvider {
  requireKnownKeys(options, ['prefix', 'env'], 'environmentProvider');
  return {
    name: 'environment',
    load({ app, instance, settings }) {
      const { env = process.env, prefix = app && `${upperSnakeCase(app)}_` } = options;
      if (prefix === undefined) {
        throw new SettingsError(
          'invalid-options',
          'environmentProvider has no prefix. Give it one, or give openSettings an app.',
        );
      }
      const start = prefix + (instance ? `${upperSnakeCase(instance)}_` : '');
      if (!Object.keys(env).some((variable) => variable.toUpperCase().startsWith(start.toUpperCase())))
        return [];

      const readers = new Map<string, Map<string, string>>();
      for (const { name, formerNames } of settings) {
        for (const key of [name, ...formerNames].reverse()) {
          const variable = start + upperSnakeCase(key);
          if (env[variable] !== undefined)
            readers.set(variable, (readers.get(variable) ?? new Map<string, string>()).set(name, key));
        }
      }
      return [...readers].map(([location, keys]): SettingsLayer => {
        if (keys.size === 1)
          return {
            location,
            text: true,
            values: Object.fromEntries([...keys.values()].map((key) => [key, env[location]])),
          };
        const message = `${location} could mean "${[...keys.keys()].join('" or "')}", so it is not used. Rename one of the settings.`;
        return { location, values: {}, problems: [{ code: 'ambiguous-key', message }] };
      });
    },
  };
}
