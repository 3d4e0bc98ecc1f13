import { compile } from '@cucumber/gherkin';
import type { Envelope } from '@cucumber/messages';
import { DocsError } from '../errors.js';
import { Run } from './run.js';
import { readLines } from './text.js';

/** Finds a broken message on its own line, rather than later when nothing says where it came from. */
function check(envelope: Envelope, run: Run): void {
  const {
    gherkinDocument,
    testCaseStarted,
    testStepFinished,
    stepDefinition,
    attachment,
    testRunHookFinished,
  } = envelope;
  const isSound =
    (!gherkinDocument || compile(gherkinDocument, '', () => '')) &&
    (!testCaseStarted || run.query.findPickleBy(testCaseStarted)?.astNodeIds) &&
    (!testStepFinished ||
      (run.query.findTestStepBy(testStepFinished) && testStepFinished.testStepResult.status)) &&
    (!testRunHookFinished || testRunHookFinished.result.status) &&
    (!stepDefinition || typeof stepDefinition.pattern.source === 'string') &&
    (!attachment || (typeof attachment.body === 'string' && typeof attachment.mediaType === 'string'));
  if (!isSound) throw new Error('The message is incomplete.');
}

/**
 * Reads a Cucumber Messages (NDJSON) file. Several runs may follow one another in it.
 *
 * @throws {DocsError} with the line, if the file is malformed or cut off.
 */
export async function readRuns(path: string): Promise<Run[]> {
  const runs: Run[] = [];
  let number = 0;
  const malformed = (problem: string, cause?: unknown): DocsError =>
    new DocsError(
      'malformed-file',
      `${path}:${Math.max(number, 1)}: ${problem}. Write it again with Cucumber's message formatter.`,
      { cause },
    );
  const requireFinished = (run: Run | undefined): void => {
    const hasBegun = run?.query.findMeta() ?? run?.query.findTestRunStarted();
    if (run && hasBegun && !run.query.findTestRunFinished() && run.parseErrors.length === 0) {
      throw malformed('the file is cut off here, before the end of the run');
    }
  };

  for await (const lines of readLines(path)) {
    for (const line of lines) {
      number++;
      if (line.trim() === '') continue;
      let envelope: Envelope | null;
      try {
        envelope = JSON.parse(line) as Envelope | null;
      } catch {
        throw malformed(
          line.startsWith('{') && line.length > 2
            ? 'this line is cut off, or is not JSON'
            : 'this line is not a Cucumber message',
        );
      }
      if (typeof envelope !== 'object' || envelope === null || Array.isArray(envelope))
        throw malformed('this line is not a Cucumber message');
      if (envelope.meta && runs.at(-1)?.query.findMeta()) requireFinished(runs.at(-1));
      if (runs.length === 0 || (envelope.meta && runs.at(-1)?.query.findMeta())) runs.push(new Run());
      const run = runs.at(-1) as Run;
      try {
        run.add(envelope);
        check(envelope, run);
      } catch (cause) {
        throw malformed(
          `this ${Object.keys(envelope)[0]} message is incomplete, or refers to one that is missing`,
          cause,
        );
      }
    }
  }
  requireFinished(runs.at(-1));
  if (!runs.some((run) => run.documents.length > 0 || run.query.findMeta()))
    throw malformed('the file holds no Cucumber messages');
  return runs;
}
