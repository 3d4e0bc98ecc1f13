import type { Command } from 'commander';
import { addServerCommands } from './server-usage.js';
import { examples, subcommand, wholeNumber } from '../subcommand.js';
import type { DefinitionOptions } from './load.js';

const definitionHelp = `
<definition> is a JavaScript or TypeScript module that exports what defineSettings returns. It is run, as your
app would run it. If it also exports "options", those are passed to openSettings.`;

export function addSettingsCommands(program: Command): void {
  const settings = program
    .command('settings')
    .description("read, change and serve an app's settings, or generate their definition")
    .addHelpText(
      'after',
      `${definitionHelp}\n${examples('settings list settings.ts --app my-app', 'settings import Settings.settings --out settings.ts')}`,
    );
  const onDefinition = (usage: string, description: string, ...uses: string[]): Command =>
    subcommand(settings, usage, description, ...uses)
      .option('--export <name>', 'the definition to use, where the module exports several')
      .addHelpText('after', definitionHelp);
  const onApp = (name: string, usage: string, description: string, ...uses: string[]): Command =>
    onDefinition(
      `${name} <definition> ${usage}`,
      description,
      ...uses.map((use) => `settings ${name} settings.ts ${use}`),
    )
      .option('--app <name>', "the app's name, as given to openSettings")
      .option('--instance <name>', 'one of several instances of the group')
      .option('--app-version <version>', 'the version, where the app keeps settings for each')
      .option('--app-config <file>', 'use .NET files, with this App.config or Web.config')
      .option('--user-config <file>', 'use .NET files, with this user.config');
  const onStore = (
    name: 'list' | 'get' | 'set' | 'reset' | 'explain' | 'history' | 'roll-back' | 'paths',
    usage: string,
    description: string,
    ...uses: string[]
  ): Command =>
    onApp(name, usage, description, ...uses)
      .option('--application', "use a shared provider's application values, as an administrator")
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
  onStore(
    'history',
    '[name]',
    'print who changed what and when, where the provider records it',
    'port --limit 5',
  ).option('--limit <count>', 'how many changes to print (default: 100)', wholeNumber);
  onStore('roll-back', '<id>', 'store the value from before a change in the history', '42');
  onStore('paths', '', 'print the paths of the application, roaming and local files', '--app my-app');

  onApp('edit', '', "open a page that edits the app's settings", '--app my-app')
    .option('--port <number>', 'the port on 127.0.0.1 (default: any that is free)', wholeNumber)
    .option('--no-open', 'print the address, and start no browser')
    .action(async (path: string, options: { open: boolean }) =>
      (await import('./edit.js')).edit(path, options),
    );
  addServerCommands(settings, onDefinition);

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
