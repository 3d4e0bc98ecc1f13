import type { Command } from 'commander';
import { examples, subcommand } from '../subcommand.js';
import type { DefinitionOptions } from './load.js';

const definitionHelp = `
<definition> is a JavaScript or TypeScript module that exports what defineSettings returns. It is run, as your
app would run it. If it also exports "options", those are passed to openSettings.`;

export function addSettingsCommands(program: Command): void {
  const settings = program
    .command('settings')
    .description("read and change an app's settings, or generate their definition")
    .addHelpText(
      'after',
      `${definitionHelp}\n${examples('settings list settings.ts --app my-app', 'settings import Settings.settings --out settings.ts')}`,
    );
  const onDefinition = (usage: string, description: string, ...uses: string[]): Command =>
    subcommand(settings, usage, description, ...uses)
      .option('--export <name>', 'the definition to use, where the module exports several')
      .addHelpText('after', definitionHelp);
  const onStore = (
    name: 'list' | 'get' | 'set' | 'reset' | 'explain' | 'paths',
    usage: string,
    description: string,
    ...uses: string[]
  ): Command =>
    onDefinition(
      `${name} <definition> ${usage}`,
      description,
      ...uses.map((use) => `settings ${name} settings.ts ${use}`),
    )
      .option('--app <name>', "the app's name, as given to openSettings")
      .option('--instance <name>', 'one of several instances of the group')
      .option('--app-version <version>', 'the version, where the app keeps settings for each')
      .option('--app-config <file>', 'use .NET files, with this App.config or Web.config')
      .option('--user-config <file>', 'use .NET files, with this user.config')
      .action(async function (this: Command) {
        await (await import('./commands.js')).runOnStore(name, this.args, this.opts());
      });
  const reveal = ['--reveal', 'show secret values'] as const;

  onStore('list', '', 'print every setting and where its value comes from', '--app my-app').option(...reveal);
  onStore('get', '<name>', "print one setting's value", 'port --app my-app').option(...reveal);
  onStore(
    'set',
    '<name> <value>',
    'store a user setting; the value - is read from standard input',
    'port 9090 --app my-app',
    `recent '["a.txt"]' --app my-app`,
  );
  onStore(
    'reset',
    '[name]',
    'remove the stored value of one setting, or of all',
    'port --app my-app',
    '--all --app my-app',
  ).option('--all', 'reset every setting');
  onStore(
    'explain',
    '<name>',
    'print where a value comes from and what it hides',
    'port --app my-app',
  ).option(...reveal);
  onStore('paths', '', 'print the paths of the application, roaming and local files', '--app my-app');

  onDefinition(
    'schema <definition>',
    'write JSON Schema for the settings file, for editors',
    'settings schema settings.ts --out settings.schema.json',
  )
    .option('--out <file>', 'write to this file, not to standard output')
    .action(async (path: string, options: DefinitionOptions) =>
      (await import('./schema.js')).writeSchema(path, options),
    );

  subcommand(
    settings,
    'import <file>',
    'generate a typed definition from a Settings.settings',
    'settings import Properties/Settings.settings --out settings.ts',
  )
    .option('--out <file>', 'write to this file, not to standard output')
    .option(
      '--config <file>',
      "the project's App.config, which has the section's real name (default: one nearby)",
    )
    .option('--section <name>', "the section's name, where no config file gives it")
    .option('--force', 'replace --out even if it was written or changed by hand')
    .action(async (file: string, options: object) =>
      (await import('./import.js')).importSettings(file, options),
    );
}
