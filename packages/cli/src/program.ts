import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { printNotice } from './output.js';
import type { DefinitionOptions } from './settings/load.js';

// Each action imports its own module, so that a subcommand loads only the packages that it needs.

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  keelson ${line}`).join('\n')}`;
}

function subcommand(parent: Command, usage: string, description: string, ...uses: string[]): Command {
  return parent
    .command(usage)
    .description(description)
    .option('--json', 'print JSON')
    .addHelpText('after', examples(...uses));
}

function addConfigCommands(program: Command): void {
  const config = program
    .command('config')
    .description('look into .NET config files')
    .addHelpText('after', examples('config show App.config'));
  subcommand(
    config,
    'show <file>',
    'print what an App.config, Web.config or user.config holds',
    'config show App.config',
    'config show Web.config --json',
  ).action(async (file: string, options: { json?: boolean }) =>
    (await import('./config-show.js')).showConfig(file, options),
  );
}

const definitionHelp = `
<definition> is a JavaScript or TypeScript module that exports what defineSettings returns. It is run, as your
app would run it. If it also exports "options", those are passed to openSettings.`;

function addSettingsCommands(program: Command): void {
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
        await (await import('./settings/commands.js')).runOnStore(name, this.args, this.opts());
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
      (await import('./settings/schema.js')).writeSchema(path, options),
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
      (await import('./settings/import.js')).importSettings(file, options),
    );
}

function addDocsCommand(program: Command): void {
  subcommand(
    program,
    'docs [inputs...]',
    'write feature files, folders of them and Cucumber Messages files as a manual in one HTML file',
    'docs features',
    'docs features shard-1.ndjson shard-2.ndjson --out site/index.html',
  )
    .option('--out <file>', 'where to write it', 'reports/docs/index.html')
    .option('--title <text>', "the manual's title (default: the heading of the features' README.md)")
    .option('--coverage <file>', "c8's coverage-summary.json")
    .option(
      '--not-run <@tag=command>',
      'the command to show on scenarios with this tag that were not run',
      (pair, pairs?: string[]) => [...(pairs ?? []), pair],
    )
    .action(async (inputs: string[], options: { out: string }) =>
      (await import('./docs.js')).writeDocs(inputs, options),
    );
}

/** What looks like an unknown short option may be a secret that starts with a dash. */
function withoutValues(message: string): string {
  return message.replace(
    /unknown option '-[^-].+'/,
    'unknown option. Put -- before a value that starts with a dash.',
  );
}

function createProgram(wantsJson: boolean): Command {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
    version: string;
  };
  const program = new Command('keelson')
    .description('Typed settings, the config files of .NET applications, and living documentation.')
    .version(version)
    // Otherwise a --version meant for the app would print ours, and exit as if all were well.
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (message, write) =>
        wantsJson ? undefined : write(`${withoutValues(message)}Add --help to see the usage.\n`),
    })
    .addHelpText(
      'after',
      examples(
        'config show App.config',
        'settings list settings.ts --app my-app',
        'settings set settings.ts port 9090 --app my-app',
      ),
    );
  addConfigCommands(program);
  addSettingsCommands(program);
  addDocsCommand(program);
  return program;
}

/** Runs the `keelson` command and gives its exit status: 0, 1 for a failure, or 2 for wrong usage. */
export async function run(args: readonly string[]): Promise<number> {
  const wantsJson = args.includes('--json');
  // A reader such as head may close the pipe early, which is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    await createProgram(wantsJson).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    const isUsage = error instanceof CommanderError;
    if (isUsage && error.exitCode === 0) return 0;
    const { code = 'failed', message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
    if (wantsJson)
      process.stderr.write(
        `${JSON.stringify({ error: { code: isUsage ? 'usage' : code, message: withoutValues(message) } })}\n`,
      );
    else if (!isUsage) printNotice('error', message);
    return isUsage || code === 'usage' ? 2 : 1;
  }
}
