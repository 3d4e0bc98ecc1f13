import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { addDatesCommands } from './dates/usage.js';
import { printNotice } from './output.js';
import { addQueueCommands } from './queue/usage.js';
import { addServiceCommands } from './service/usage.js';
import { addSettingsCommands } from './settings/usage.js';
import { examples, subcommand } from './subcommand.js';

// Each action imports its own module, so that a subcommand loads only the packages that it needs.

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
    .description(
      'Typed settings, the config files of .NET applications, services, trade dates and living documentation.',
    )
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
  addServiceCommands(program);
  addQueueCommands(program);
  addDatesCommands(program);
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
