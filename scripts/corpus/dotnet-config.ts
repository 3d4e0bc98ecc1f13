// Checks against the config files of real projects: a folder for each, with FILE.expected.json beside each config.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  dotnetConfigProvider,
  generateDefinition,
  readConfig,
  type DotnetConfig,
} from '@keelson/dotnet-config';
import { openSettings, type SettingsDefinition } from '@keelson/settings';
import { compile, inProject, linkPackages } from '../samples.js';
import { conclude, filesIn, root } from '../workspace.js';

const corpus = resolve(process.argv[2] ?? join(root, '../shared/corpus/dotnet-config'));
const faults: string[] = [];

async function check(path: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    faults.push(`${relative(corpus, path)}: ${(error as Error).message}`);
  }
}

/** Blanks between the attributes of a tag mean nothing in XML. */
function comparable(json: string): unknown {
  return JSON.parse(json, (_key, value: Partial<DotnetConfig['userSettings'][string][string]> | null) =>
    value?.serializeAs === 'Xml'
      ? {
          ...value,
          text: value.text?.replace(/<[^>]*>/g, (tag) => tag.replace(/\s+/g, ' ').replace(' />', '/>')),
        }
      : value,
  );
}

/** Settings.settings goes with App.config, and Name.Settings.settings with Name.App.config. */
function configOf(settingsFile: string): string | undefined {
  const prefix = /^(.*\.)?[^.]+\.settings$/.exec(basename(settingsFile))?.[1] ?? '';
  return ['App.config', 'app.config']
    .map((name) => join(dirname(settingsFile), prefix + name))
    .find((path) => existsSync(path));
}

async function checkOpens(definition: SettingsDefinition, appConfig: string): Promise<number> {
  const settings = await openSettings(definition, { providers: [dotnetConfigProvider({ appConfig })] });
  assert.deepEqual(settings.problems, []);
  const expected = JSON.parse(readFileSync(`${appConfig}.expected.json`, 'utf8')) as DotnetConfig;
  const stored = Object.entries(definition.settings).filter(
    ([name, { scope }]) =>
      expected[scope === 'user' ? 'userSettings' : 'applicationSettings'][definition.name]?.[name] ??
      expected.connectionStrings[`${definition.name}.${name}`],
  );
  for (const [name] of stored)
    assert.equal(settings.explain(name).provider, 'dotnet-config', `${name} was not taken from the config.`);
  return stored.length;
}

if (existsSync(corpus)) {
  const expectations = filesIn(corpus, /\.expected\.json$/);
  for (const path of expectations) {
    const config = path.replace(/\.expected\.json$/, '');
    await check(config, () =>
      assert.deepEqual(
        comparable(JSON.stringify(readConfig(config))),
        comparable(readFileSync(path, 'utf8')),
      ),
    );
  }

  const settingsFiles = filesIn(corpus, /\.settings$/);
  let values = 0;
  await inProject(async (project) => {
    linkPackages(project);
    const modules = settingsFiles.map((path, index) => {
      const module = join(project, `settings-${index}.ts`);
      writeFileSync(module, generateDefinition(path, { config: configOf(path) }).code);
      return module;
    });
    compile(project, modules, '--skipLibCheck', '--noUnusedLocals');
    for (const [index, path] of settingsFiles.entries()) {
      await check(path, async () => {
        const { definition } = (await import(pathToFileURL(join(project, `settings-${index}.js`)).href)) as {
          definition: SettingsDefinition;
        };
        const config = configOf(path);
        if (config !== undefined) values += await checkOpens(definition, config);
      });
    }
  });
  if (expectations.length === 0 || values === 0) faults.push(`${corpus} holds nothing to check.`);
  conclude(
    faults,
    `${expectations.length} config files read as expected. ${settingsFiles.length} definitions compile, and take ${values} values from their configs.`,
  );
} else {
  console.log(`The corpus was not checked, as there is no folder ${corpus}.`);
}
