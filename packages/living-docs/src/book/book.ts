import { posix } from 'node:path';
import { TimeConversion, type GherkinDocument } from '@cucumber/messages';
import { readCoverage } from '../input/coverage.js';
import type { Project } from '../input/project.js';
import type { Run } from '../input/run.js';
import { casesOf, totalsOf, type Book } from '../model.js';
import { buildChapter, chapterId, rootFolderOf } from './chapters.js';
import { Definitions } from './definitions.js';
import { FeatureBuilder } from './feature.js';
import { featureId } from './ids.js';
import { Markup } from './markup.js';
import { Results } from './results.js';

export interface BookOptions {
  /** The default is the heading of the features folder's README.md. */
  readonly title?: string | undefined;
  /** The path of c8's `coverage-summary.json`. */
  readonly coverage?: string | undefined;
  /** For each tag, the command that runs its scenarios, shown on those that were not run. */
  readonly notRun?: Readonly<Record<string, string>> | undefined;
}

function describeRun({ query }: Run): Book['runs'] {
  const [start, end] = [query.findTestRunStarted(), query.findTestRunFinished()].map(
    (each) => each?.timestamp && new Date(TimeConversion.timestampToMillisecondsSinceEpoch(each.timestamp)),
  );
  const { name = '', version = '' } = query.findMeta()?.implementation ?? {};
  return start?.toJSON() && end
    ? [{ started: start.toJSON(), seconds: (+end - +start) / 1000, tool: `${name} ${version}`.trim() }]
    : [];
}

/** Of two documents with one path, a feature file wins over a run's copy, and a later run over an earlier. */
export function buildBook(
  runs: readonly Run[],
  files: readonly GherkinDocument[],
  project: Project,
  options: BookOptions,
): Book {
  const documents = new Map(
    [...runs.flatMap((run) => run.documents), ...files].map((document) => [
      project.pathOf(document.uri ?? ''),
      document,
    ]),
  );
  const paths = [...documents.keys()].sort();
  const pages = new Set<string>();
  const ids = new Map<string, string>();
  for (const path of paths) {
    // Two features folders can hold the same name.
    ids.set(path, pages.has(featureId(path)) ? path : featureId(path));
    pages.add(ids.get(path) as string);
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder))
      pages.add(chapterId(folder));
  }

  const markup = new Markup(project, pages);
  const definitions = new Definitions(project);
  const results = new Results(project, definitions);
  for (const run of runs) results.add(run);
  const surroundings = { markup, results, notRun: new Map(Object.entries(options.notRun ?? {})) };
  const features = [...documents].flatMap(
    ([path, document]) =>
      new FeatureBuilder(document, path, surroundings).build(ids.get(path) as string) ?? [],
  );
  const root = buildChapter(rootFolderOf(paths), features, project, markup);
  return {
    root: { ...root, id: '', name: options.title ?? root.name },
    totals: totalsOf(casesOf(root)),
    runs: runs.flatMap(describeRun),
    notices: results.notices,
    definitions: definitions.all,
    coverage: options.coverage === undefined ? [] : readCoverage(options.coverage, project),
  };
}
