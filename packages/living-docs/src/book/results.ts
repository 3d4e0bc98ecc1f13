import { compile } from '@cucumber/gherkin';
import type * as messages from '@cucumber/messages';
import type { Project } from '../input/project.js';
import type { Run } from '../input/run.js';
import { worstOf, type Outcome, type Status, type Step } from '../model.js';
import type { Definitions } from './definitions.js';
import { toOutcome } from './outcomes.js';

interface StepResult extends Outcome {
  readonly definitions?: readonly number[];
}

export interface Attempt {
  readonly status: Status;
  readonly wasRetried: boolean;
  /** One for each of the pickle's steps. */
  readonly steps: readonly StepResult[];
  readonly before: readonly Step[];
  readonly after: readonly Step[];
}

export interface KeyedPickle {
  readonly key: string;
  readonly pickle: messages.Pickle;
}

/**
 * A document's pickles, by the ids of their scenario and row. The key is what the pickle says, so results merge
 * across runs and follow a scenario that has moved, but never land on one whose steps or tags have changed.
 */
export function keyedPickles(document: messages.GherkinDocument, path: string): Map<string, KeyedPickle> {
  const counts = new Map<string, number>();
  const rules = new Map(
    document.feature?.children.flatMap(
      ({ rule }) => rule?.children.map(({ scenario }) => [scenario?.id, rule.name]) ?? [],
    ),
  );
  const culture = document.comments?.find(({ text }) => /^\s*#\s*culture\s*:/i.test(text))?.text.trim();
  return new Map(
    compile(document, path, () => '').map((pickle) => {
      const content = JSON.stringify([
        path,
        culture,
        rules.get(pickle.astNodeIds[0]),
        pickle.tags.map(({ name }) => name),
        pickle.name,
        pickle.steps.map(({ text, argument }) => [text, argument]),
      ]).replaceAll('\\r\\n', '\\n');
      counts.set(content, (counts.get(content) ?? 0) + 1);
      return [pickle.astNodeIds.join(), { key: content + counts.get(content), pickle }];
    }),
  );
}

/** @keelson/steps attaches this to a scoped step, as Cucumber knows only one definition for each phrase. */
const bindingsType = 'application/vnd.keelson.step-bindings+json';

interface Bindings {
  readonly chosen: readonly number[];
  readonly bindings: readonly { readonly uri: string; readonly line: number; readonly scope: string }[];
}

/** The results of all runs, by pickle. */
export class Results {
  readonly #attempts = new Map<
    string,
    { readonly name: string; readonly all: Attempt[]; isTaken: boolean }
  >();
  /** A scoped step that was skipped never said which binding is its own, so it gets all that are known. */
  readonly #bindings = new Map<number | undefined, number[]>();
  readonly #unbound: number[][] = [];
  readonly notices: Step[] = [];

  constructor(
    private readonly project: Project,
    private readonly definitions: Definitions,
  ) {}

  take(key: string): readonly Attempt[] {
    const found = this.#attempts.get(key);
    if (found) found.isTaken = true;
    return found?.all ?? [];
  }

  /** A notice of the results that fit no scenario in the book. A failure among them must not just vanish. */
  untaken(): Step[] {
    const left = [...this.#attempts.values()].filter(({ isTaken }) => !isTaken);
    const statusOf = ({ all }: (typeof left)[number]): Status =>
      worstOf(all.filter(({ wasRetried }) => !wasRetried).map(({ status }) => status));
    if (left.length === 0) return [];
    const worst = worstOf(left.map(statusOf));
    const text = `Results left out, as their scenarios have changed or share a path with others: ${left.length}`;
    const message = left.map((each) => `${statusOf(each)}: ${each.name}`).join('\n');
    return [{ keyword: '', text, message, status: worst === 'passed' ? 'skipped' : worst }];
  }

  add(run: Run, pathOf: (document: messages.GherkinDocument) => string): void {
    const { query } = run;
    const indexes = new Map(
      query
        .findAllStepDefinitions()
        .map(({ id, pattern, sourceReference }) => [
          id,
          this.definitions.indexOf(pattern.source, sourceReference),
        ]),
    );
    const pickles = new Map(
      run.documents.map((document) => [document.uri, keyedPickles(document, pathOf(document))]),
    );
    for (const started of run.attempts) {
      const pickle = query.findPickleBy(started);
      const key = pickle && pickles.get(pickle.uri)?.get(pickle.astNodeIds.join())?.key;
      if (key === undefined) {
        this.notices.push({
          keyword: '',
          text: `A result is left out, as its feature is missing from the messages: ${pickle?.name}`,
          status: 'unknown',
        });
        continue;
      }
      const attempt = this.#attemptOf(run, started, indexes);
      const name = `${this.project.pathOf(pickle?.uri ?? '')}, ${pickle?.name}`;
      if (!this.#attempts.get(key)?.all.push(attempt))
        this.#attempts.set(key, { name, all: [attempt], isTaken: false });
    }
    for (const plain of this.#unbound.splice(0))
      plain.splice(0, 1, ...(this.#bindings.get(plain[0]) ?? plain));
    this.#addNotices(run);
  }

  #attemptOf(
    { query, externalAttachments }: Run,
    started: messages.TestCaseStarted,
    indexes: ReadonlyMap<string, number>,
  ): Attempt {
    const finished = new Map(query.findTestStepsFinishedBy(started).map((each) => [each.testStepId, each]));
    const [steps, before, after]: [StepResult[], Step[], Step[]] = [[], [], []];
    const all: Status[] = [];
    for (const testStep of query.findTestCaseBy(started)?.testSteps ?? []) {
      const end = finished.get(testStep.id);
      const attached = end ? query.findAttachmentsBy(end) : [];
      const external =
        externalAttachments.get(started.id)?.filter(({ testStepId }) => testStepId === testStep.id) ?? [];
      const shown = [...attached.filter(({ mediaType }) => mediaType !== bindingsType), ...external];
      const outcome = toOutcome(end?.testStepResult ?? {}, shown, this.project);
      const status = outcome.status ?? 'unknown';
      if (testStep.pickleStepId !== undefined) {
        const plain = (testStep.stepDefinitionIds ?? []).flatMap((id) => indexes.get(id) ?? []);
        const scoped = this.#scoped(attached, plain[0]);
        if (!scoped && plain.length === 1) this.#unbound.push(plain);
        steps.push({ ...outcome, definitions: scoped ?? plain });
      } else if (
        outcome.attachments ??
        (status !== 'passed' && (status !== 'skipped' || all.every((each) => each === 'passed')))
      ) {
        (steps.length === 0 ? before : after).push(
          this.#hook(query.findHookBy(testStep), steps.length === 0 ? 'Before' : 'After', outcome),
        );
      }
      all.push(status);
    }
    const end = query.findTestCaseFinishedBy(started);
    // Within a scenario, one skipped step makes it skipped.
    const worst = worstOf(all.map((status) => (status === 'passed' ? 'notRun' : status)));
    return {
      status: !end ? 'unknown' : worst === 'notRun' ? 'passed' : worst,
      wasRetried: end?.willBeRetried ?? false,
      steps,
      before,
      after,
    };
  }

  #scoped(attached: readonly messages.Attachment[], dispatcher: number | undefined): number[] | undefined {
    const body = attached.find(({ mediaType }) => mediaType === bindingsType)?.body;
    const pattern = this.definitions.all[dispatcher ?? -1]?.pattern;
    if (body === undefined || pattern === undefined) return undefined;
    try {
      const { chosen, bindings } = JSON.parse(body) as Bindings;
      const indexes = bindings.map(({ uri, line, scope }) =>
        this.definitions.indexOf(pattern, { uri, location: { line } }, String(scope)),
      );
      this.#bindings.set(dispatcher, indexes);
      return chosen.flatMap((each) => indexes[each] ?? []);
    } catch {
      return undefined;
    }
  }

  #hook(hook: messages.Hook | undefined, keyword: string, outcome: Outcome): Step {
    const { uri, location } = hook?.sourceReference ?? {};
    const place = uri === undefined ? '' : `${this.project.pathOf(uri)}:${location?.line ?? 1}`;
    return { ...outcome, keyword: `${keyword} `, text: hook?.name ?? place, from: 'hook' };
  }

  #addNotices({ query, parseErrors, externalAttachments }: Run): void {
    const { notices, project } = this;
    const count = notices.length;
    for (const { source, message } of parseErrors) {
      notices.push({
        keyword: '',
        text: `${project.pathOf(source.uri ?? '')} could not be parsed`,
        status: 'failed',
        message: project.scrub(message),
      });
    }
    for (const { name, expression } of query.findAllUndefinedParameterTypes()) {
      notices.push({
        keyword: '',
        text: `The parameter type {${name}} is not defined, in "${expression}"`,
        status: 'undefined',
      });
    }
    for (const end of query.findAllTestRunHookFinished()) {
      const outcome = toOutcome(
        end.result,
        [...query.findAttachmentsBy(end), ...(externalAttachments.get(end.testRunHookStartedId) ?? [])],
        project,
      );
      const hook = query.findHookBy(end);
      if (outcome.status !== 'passed' || outcome.attachments)
        notices.push(
          this.#hook(hook, String(hook?.type).startsWith('AFTER') ? 'After all' : 'Before all', outcome),
        );
    }
    const end = query.findTestRunFinished();
    const isExplained =
      notices.slice(count).some(({ status }) => status !== 'passed') ||
      Object.entries(query.countMostSevereTestStepResultStatus()).some(
        ([status, cases]) => cases > 0 && !['PASSED', 'SKIPPED'].includes(status),
      );
    if (end?.exception ?? (end?.success === false && !isExplained)) {
      notices.push({
        keyword: '',
        text: 'The run failed',
        ...toOutcome({ ...end, status: 'failed' }, [], project),
      });
    }
  }
}
