import type { Command } from 'commander';

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  keelson ${line}`).join('\n')}`;
}

export function subcommand(parent: Command, usage: string, description: string, ...uses: string[]): Command {
  return parent
    .command(usage)
    .description(description)
    .option('--json', 'print JSON')
    .addHelpText('after', examples(...uses));
}
