import { Before, type ITestCaseHookParameter } from '@cucumber/cucumber';

export interface RunningScenario {
  readonly feature: string;
  /** An outline's row has two: the outline's own, and that with its placeholders filled in. */
  readonly names: readonly string[];
  /** Outermost first. */
  readonly tags: readonly string[];
  readonly featureCulture: string | undefined;
  readonly runCulture: unknown;
  now: Date | undefined;
}

const outside: RunningScenario = {
  feature: '',
  names: [],
  tags: [],
  featureCulture: undefined,
  runCulture: undefined,
  now: undefined,
};

// Cucumber runs one scenario at a time in each worker, and each worker has its own copy of this module.
let running = outside;

export function currentScenario(): RunningScenario {
  return running;
}

function begin(
  this: { parameters?: { culture?: unknown } },
  { gherkinDocument, pickle }: ITestCaseHookParameter,
): void {
  const { feature, comments } = gherkinDocument;
  const scenarios = (feature?.children ?? [])
    .flatMap((child) => child.rule?.children ?? [child])
    .map(({ scenario }) => scenario);
  const header = comments.filter(({ location }) => location.line < (feature?.location.line ?? 0));
  running = {
    feature: feature?.name ?? '',
    names: [
      pickle.name,
      scenarios.find((scenario) => scenario?.id === pickle.astNodeIds[0])?.name ?? pickle.name,
    ],
    tags: pickle.tags.map(({ name }) => name),
    featureCulture: header.map(({ text }) => /^\s*#\s*culture\s*:\s*(\S+)/i.exec(text)?.[1]).find(Boolean),
    runCulture: this.parameters?.culture,
    now: undefined,
  };
}

try {
  // On import, so that it comes before any hook that uses this package.
  Before({ name: 'Note the scenario for @keelson/steps' }, begin);
} catch {
  // Cucumber refuses hooks when it is not running. Tables and the clock still work there, as in a unit test.
}
