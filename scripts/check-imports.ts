// Holds each package's source and manifest to the table in docs/architecture.md, and the root package to them all.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { conclude, filesIn, packages, readJson, root, type Manifest } from './workspace.js';

/** For each package, what it may import, and whether only for types. */
function readRules(): Map<string, Map<string, boolean>> {
  const rows = readFileSync(join(root, 'docs/architecture.md'), 'utf8').matchAll(
    /^\| `([\w-]+)` +\|[^|]+\|([^|]+)\|$/gm,
  );
  return new Map(
    [...rows].map(([, name = '', cell = '']) => {
      const allowed = cell.trim() === 'any' ? packages.map((each) => `\`${each.name}\``).join() : cell;
      const entries = [...allowed.matchAll(/`([\w-]+)`( for types only)?/g)].filter(
        ([, other]) => other !== name,
      );
      return [name, new Map(entries.map(([, other = '', typesOnly]) => [other, typesOnly !== undefined]))];
    }),
  );
}

function importsOf(code: string): string[] {
  return ts.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => fileName);
}

const rules = readRules();
const faults: string[] = [];

function reaches(from: string, target: string, seen = new Set<string>()): boolean {
  return [...(rules.get(from)?.keys() ?? [])].some(
    (next) => next === target || (!seen.has(next) && reaches(next, target, seen.add(next))),
  );
}

for (const { name, folder, manifest } of packages) {
  const allowed = rules.get(name);
  if (!allowed) faults.push(`${name} is not in the table in docs/architecture.md.`);
  if (reaches(name, name)) faults.push(`${name} is part of a cycle in the table in docs/architecture.md.`);
  for (const dependency of Object.keys(manifest.dependencies ?? {})) {
    if (dependency.startsWith('@keelson/') && !allowed?.has(dependency.slice('@keelson/'.length)))
      faults.push(`${name} may not depend on ${dependency}.`);
  }

  for (const file of filesIn(join(folder, 'src'), /(?<!\.test|\.test-d)\.ts$/)) {
    const code = readFileSync(file, 'utf8');
    const atRunTime = importsOf(
      ts.transpile(code, { module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true }),
    );
    for (const specifier of importsOf(code).filter((each) => !isBuiltin(each))) {
      const fault = (rule: string): number =>
        faults.push(`${relative(root, file)} imports ${specifier}, which ${rule}.`);
      const dependency = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
      if (specifier.startsWith('.')) {
        if (relative(folder, resolve(dirname(file), specifier)).startsWith('..'))
          fault('is outside its package');
      } else if (
        dependency !== manifest.name &&
        !{ ...manifest.dependencies, ...manifest.peerDependencies }[dependency]
      )
        fault("is not among its package's dependencies");
      else if (allowed?.get(dependency.replace('@keelson/', '')) && atRunTime.includes(specifier))
        fault('it may use for types only');
    }
  }
}

// A dependency that is loaded late would otherwise be missed only by the user who reaches it.
const whole = readJson<Manifest>(root, 'package.json');
for (const { name, manifest } of packages) {
  for (const dependency of Object.keys(manifest.dependencies ?? {}))
    if (!whole.dependencies?.[dependency])
      faults.push(`The root package must list ${dependency}, or npm will not bundle it for ${name}.`);
  for (const path of Object.keys(manifest.exports))
    if (name !== 'cli' && !whole.exports[`./${name}${path.slice(1)}`])
      faults.push(`The root package must re-export ${name}${path.slice(1)}.`);
}
conclude(faults, `The imports of ${packages.length} packages follow the table.`);
