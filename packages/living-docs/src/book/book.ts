import { TimeConversion, type GherkinDocument } from '@cucumber/messages';
import { readCoverage } from '../input/coverage.js';
import type { Project } from '../input/project.js';
import type { Run } from '../input/run.js';
import { casesOf, totalsOf, type Book } from '../model.js';
import { buildChapter, rootFolderOf } from './chapters.js';
import { Definitions } from './definitions.js';
import { FeatureBuilder } from './feature.js';
import { Pages } from './ids.js';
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

/** A run made in a subfolder knows a feature file by the end of its path. */
function pathFinder(
  files: readonly GherkinDocument[],
  project: Project,
): (document: GherkinDocument) => string {
  const known = new Set(files.map(({ uri = '' }) => project.pathOf(uri)));
  return ({ uri = '' }) => {
    const path = project.pathOf(uri);
    const [longer, rival] =
      known.has(path) || project.locate(path) ? [] : [...known].filter((each) => each.endsWith(`/${path}`));
    return longer !== undefined && rival === undefined ? longer : path;
  };
}

/** Of two documents with one path, a feature file wins over a run's copy, and a later run over an earlier. */
export function buildBook(
  runs: readonly Run[],
  files: readonly GherkinDocument[],
  project: Project,
  options: BookOptions,
): Book {
  const pathOf = pathFinder(files, project);
  const documents = new Map(
    [...runs.flatMap((run) => run.documents), ...files].map((document) => [pathOf(document), document]),
  );
  const paths = [...documents.keys()].sort();
  const pages = new Pages(paths);
  const markup = new Markup(project, pages);
  const definitions = new Definitions(project);
  const results = new Results(project, definitions);
  for (const run of runs) results.add(run, pathOf);
  const surroundings = { pages, markup, results, notRun: new Map(Object.entries(options.notRun ?? {})) };
  const features = [...documents].flatMap(
    ([path, document]) => new FeatureBuilder(document, path, surroundings).build(pages.idOf(path)) ?? [],
  );
  const root = buildChapter(rootFolderOf(paths), features, project, surroundings);
  return {
    root: { ...root, id: '', name: options.title ?? root.name },
    totals: totalsOf(casesOf(root)),
    runs: runs.flatMap(describeRun),
    notices: [...results.notices, ...results.untaken()],
    definitions: definitions.all,
    coverage: options.coverage === undefined ? [] : readCoverage(options.coverage, project),
  };
}
