import type {
  Envelope,
  ExternalAttachment,
  GherkinDocument,
  ParseError,
  TestCaseStarted,
} from '@cucumber/messages';
import { Query } from '@cucumber/query';

/** One Cucumber run. Ids are unique only within a run, so each has its own. */
export class Run {
  readonly query = new Query();
  readonly documents: GherkinDocument[] = [];
  /** Retried attempts too, which the query leaves out. */
  readonly attempts: TestCaseStarted[] = [];
  readonly parseErrors: ParseError[] = [];
  /** By the id of the test case's attempt, or of the run hook. */
  readonly externalAttachments = new Map<string, ExternalAttachment[]>();

  /** Messages of a kind that is not known here are passed over. */
  add(envelope: Envelope): void {
    const { gherkinDocument, testCaseStarted, parseError, externalAttachment } = envelope;
    this.query.update(envelope);
    if (gherkinDocument) this.documents.push(gherkinDocument);
    if (testCaseStarted) this.attempts.push(testCaseStarted);
    if (parseError) this.parseErrors.push(parseError);
    if (externalAttachment) {
      const owner = externalAttachment.testCaseStartedId ?? externalAttachment.testRunHookStartedId ?? '';
      this.externalAttachments.set(owner, [
        ...(this.externalAttachments.get(owner) ?? []),
        externalAttachment,
      ]);
    }
  }
}
