import { generateDocs } from '@keelson/living-docs';
import { CommandError, print, printable, printJson, printNotice } from './output.js';
import { writeOutput } from './write-output.js';

interface Options {
  readonly out: string;
  readonly title?: string;
  readonly coverage?: string;
  readonly notRun?: readonly string[];
  readonly json?: boolean;
}

function commandsByTag(pairs: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, tag, command] = /^(@[^=]+)=(.+)$/s.exec(pair) ?? [];
      if (!tag || !command)
        throw new CommandError(
          'usage',
          `--not-run cannot read "${pair}". Write it as "@interop=npm run test:interop".`,
        );
      return [tag, command];
    }),
  );
}

export async function writeDocs(
  inputs: readonly string[],
  { out, title, coverage, notRun = [], json }: Options,
): Promise<void> {
  const { html, totals, warnings } = await generateDocs({
    inputs: inputs.length > 0 ? inputs : ['features'],
    title,
    coverage,
    notRun: commandsByTag(notRun),
  });
  const isPage = (existing: string): boolean =>
    existing === '' || existing.includes('<script type="application/json" id="book">');
  writeOutput(out, html, isPage, 'Delete it, or give --out another file.');
  if (json) return printJson({ out, totals, warnings });
  for (const warning of warnings) printNotice('warning', warning);
  const counts = Object.entries(totals).flatMap(([status, count]) =>
    count > 0 ? [`${count} ${status === 'notRun' ? 'not run' : status}`] : [],
  );
  print(printable(`Wrote ${out}: ${counts.join(', ') || 'no scenarios'}`));
}
