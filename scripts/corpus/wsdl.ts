// Checks against the WSDL of real services: a folder for each, whose expected.json names its first file and its operations.
import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Contract } from '@keelson/services';
import { importService } from '@keelson/services/import';
import { compile, inProject, linkPackages } from '../samples.js';
import { conclude, filesIn, readJson, root } from '../workspace.js';

interface Expected {
  readonly entry: string;
  /** The operations of each portType, callbacks included. */
  readonly contracts: Record<string, string[]>;
}

const corpus = resolve(process.argv[2] ?? join(root, '../shared/corpus/wsdl'));
const faults: string[] = [];

function operationsOf({ operations, callbacks }: Contract): string[] {
  return [...Object.entries(operations), ...Object.entries(callbacks ?? {})]
    .map(([key, { name = key }]) => name)
    .sort();
}

async function checkOperations(module: string, expected: Expected): Promise<number> {
  const exported = Object.values((await import(pathToFileURL(module).href)) as Record<string, Contract>);
  for (const [name, operations] of Object.entries(expected.contracts)) {
    const contract = exported.find((each) => each.name === name && 'operations' in each);
    assert.ok(contract, `The contract ${name} is missing.`);
    assert.deepEqual(operationsOf(contract), operations.toSorted());
  }
  return Object.values(expected.contracts).flat().length;
}

if (existsSync(corpus)) {
  const sets = filesIn(corpus, /(^|[\\/])expected\.json$/).map((path) => ({
    folder: dirname(path),
    name: basename(dirname(path)),
    expected: readJson<Expected>(path),
  }));
  let operations = 0;
  await inProject(async (project) => {
    linkPackages(project);
    for (const { folder, name, expected } of sets)
      writeFileSync(join(project, `${name}.ts`), (await importService(join(folder, expected.entry))).code);
    const modules = sets.map(({ name }) => join(project, `${name}.ts`));
    if (modules.length > 0) compile(project, modules, '--skipLibCheck', '--noUnusedLocals', '--declaration');
    for (const { name, expected } of sets) {
      try {
        operations += await checkOperations(join(project, `${name}.js`), expected);
      } catch (error) {
        faults.push(`${name}: ${(error as Error).message}`);
      }
    }
  });
  if (operations === 0) faults.push(`${corpus} holds nothing to check.`);
  conclude(
    faults,
    `${sets.length} sets of WSDL give code that compiles and loads, with all ${operations} operations.`,
  );
} else {
  console.log(`The corpus was not checked, as there is no folder ${corpus}.`);
}
