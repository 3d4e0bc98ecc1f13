import { InvalidArgumentError, type Command } from 'commander';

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

export function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}
