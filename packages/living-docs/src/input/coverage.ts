import { posix } from 'node:path';
import { DocsError } from '../errors.js';
import type { Coverage } from '../model.js';
import type { Project } from './project.js';
import { readText } from './text.js';

function parseSummary(path: string): [string, { covered: number; total: number }][] {
  const text = readText(path);
  try {
    const entries = Object.entries(
      JSON.parse(text) as Record<string, { lines: { covered: number; total: number } }>,
    );
    if (
      entries.length > 0 &&
      entries.every(([, { lines }]) => Number.isInteger(lines.covered) && Number.isInteger(lines.total))
    ) {
      return entries.filter(([file]) => file !== 'total').map(([file, { lines }]) => [file, lines]);
    }
  } catch {
    // The one error below serves for every way of not being a summary.
  }
  throw new DocsError(
    'malformed-file',
    `${path}: this is not a coverage summary. Give the coverage-summary.json that c8 --reporter=json-summary writes.`,
  );
}

/** Line coverage from c8's JSON summary, by the package that each file is in. */
export function readCoverage(path: string, project: Project): Coverage[] {
  const owners = new Map<string, string>();
  const packageOf = (folder: string): string => {
    let name =
      owners.get(folder) ??
      /"name"\s*:\s*"([^"]+)"/.exec(project.read(posix.join(folder, 'package.json')) ?? '')?.[1];
    name ??= folder === '.' ? 'Project' : packageOf(posix.dirname(folder));
    owners.set(folder, name);
    return name;
  };
  const packages = new Map<string, Coverage[]>();
  for (const [file, { covered, total }] of parseSummary(path)) {
    const name = project.pathOf(file);
    const owner = packageOf(posix.dirname(name));
    if (!packages.get(owner)?.push({ name, covered, total })) packages.set(owner, [{ name, covered, total }]);
  }
  const sum = (files: readonly Coverage[], key: 'covered' | 'total'): number =>
    files.reduce((all, file) => all + file[key], 0);
  return [...packages].map(([name, files]) => ({
    name,
    covered: sum(files, 'covered'),
    total: sum(files, 'total'),
    files,
  }));
}
