import type { Envelope } from '@cucumber/messages';
import { buildBook, type BookOptions } from './book/book.js';
import { DocsError } from './errors.js';
import { renderPage } from './html.js';
import { isFeatureInput, readFeatures } from './input/features.js';
import { readRuns } from './input/messages.js';
import { Project } from './input/project.js';
import { Run } from './input/run.js';
import type { Totals } from './model.js';

export interface DocsOptions extends BookOptions {
  /** Feature files, folders of them, and Cucumber Messages files. */
  readonly inputs?: readonly string[] | undefined;
}

export interface Docs {
  readonly html: string;
  readonly totals: Totals;
  /** Trouble that the totals do not show, such as a failed BeforeAll hook. The front page has the details. */
  readonly warnings: readonly string[];
}

function checkOptions(options: DocsOptions): void {
  const { inputs = [], title = '', coverage = '', notRun = {}, ...others } = options;
  const isText = (value: unknown): boolean => typeof value === 'string';
  const [unknown] = Object.keys(others);
  const isSound =
    Array.isArray(inputs) &&
    typeof notRun === 'object' &&
    [...(inputs as unknown[]), title, coverage, ...Object.values(notRun)].every(isText);
  if (unknown !== undefined || !isSound) {
    const problem = unknown === undefined ? 'has an option of the wrong type' : `has no option "${unknown}"`;
    throw new DocsError(
      'invalid-options',
      `The living documentation ${problem}. Give any of { inputs: [paths], title, coverage: path, notRun: { "@tag": command } }.`,
    );
  }
}

async function generate(ownRuns: readonly Run[], options: DocsOptions): Promise<Docs> {
  const { inputs = [] } = options;
  const runs: Run[] = [];
  for (const path of inputs.filter((each) => !isFeatureInput(each))) runs.push(...(await readRuns(path)));
  const files = inputs.filter(isFeatureInput).flatMap(readFeatures);
  if (ownRuns.length + runs.length + files.length === 0) {
    throw new DocsError(
      'missing-file',
      `There are no feature files in ${inputs.join(', ') || 'the inputs'}. Give their folder, or a messages file.`,
    );
  }
  const book = buildBook([...runs, ...ownRuns], files, new Project(process.cwd()), options);
  const warnings = book.notices
    .filter(({ status }) => status !== 'passed')
    .map(({ keyword, text, status }) => `${keyword}${text} (${status})`);
  return { html: renderPage(book), totals: book.totals, warnings };
}

/**
 * Builds the site. READMEs and step sources are looked for in the working folder, as Cucumber's paths are relative to it.
 *
 * @throws {DocsError} with the file and line, if an input is missing, malformed or cut off.
 */
export async function generateDocs(options: DocsOptions): Promise<Docs> {
  checkOptions(options);
  return generate([], options);
}

interface FormatterContext {
  readonly on: (event: 'message', handler: (envelope: never) => void) => void;
  readonly options?: DocsOptions;
  readonly write: (text: string) => void;
}

/** The cucumber-js formatter. It takes the same options, under `formatOptions.livingDocs`. */
export const formatter = {
  type: 'formatter',
  optionsKey: 'livingDocs',
  formatter({ on, options = {}, write }: FormatterContext): () => Promise<void> {
    checkOptions(options);
    const run = new Run();
    on('message', (envelope: Envelope) => run.add(envelope));
    return async () => write((await generate([run], options)).html);
  },
} as const;
