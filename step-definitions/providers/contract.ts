import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as cucumber from '@cucumber/cucumber';
import { confProvider, environmentProvider, memoryProvider } from '@keelson/settings';
import { dotnetConfigProvider } from '@keelson/dotnet-config';
import { defineProviderSteps } from '@keelson/settings/testing';

const subjects = {
  conf(folder) {
    const file = join(folder, 'settings.json');
    return {
      provider: () => confProvider({ cwd: folder, configName: 'settings' }),
      store: (name, text) =>
        writeFileSync(
          file,
          JSON.stringify({ ...(existsSync(file) && JSON.parse(readFileSync(file, 'utf8'))), [name]: text }),
        ),
    };
  },
  dotnet(folder) {
    const userConfig = join(folder, 'user.config');
    const entries = new Map();
    return {
      provider: () => dotnetConfigProvider({ userConfig }),
      store(name, text, group) {
        entries.set(name, `<setting name="${name}" serializeAs="String"><value>${text}</value> </setting>`);
        writeFileSync(
          userConfig,
          `<configuration><userSettings><${group}>${[...entries.values()].join('')}</${group}></userSettings></configuration>`,
        );
      },
    };
  },
  environment() {
    const env = {};
    return {
      provider: () => environmentProvider({ prefix: '', env }),
      store: (name, text) => (env[name.toUpperCase()] = text),
    };
  },
  memory() {
    const provider = memoryProvider();
    const context: any = { app: 'keelson-samples', settingFor: () => undefined };
    return {
      provider: () => provider,
      store: (name, value, group) => provider.save([{ name, value }], { ...context, group }),
    };
  },
  postgres: async () => (await import('./shared-subjects.js')).postgresSubject(),
  service: async (folder, definition) =>
    (await import('./shared-subjects.js')).serviceSubject(folder, definition),
};

// The features run on conf in the ordinary run, and on the others from features/providers/every-provider.feature.
defineProviderSteps(cucumber, subjects[process.env.KEELSON_PROVIDER ?? 'conf']);
