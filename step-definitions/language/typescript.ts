import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { start } from '../support/processes.js';
import { checkout, environment, type KeelsonWorld } from '../support/world.js';
import { chapterPrograms, keyOf, type Outcome, type Program } from './programs.js';

const compilerOptions = {
  strict: true,
  noImplicitOverride: true,
  target: 'es2023',
  lib: ['es2023', 'esnext.disposable'],
  module: 'nodenext',
  types: ['node'],
  skipLibCheck: true,
  rootDir: '.',
};

let compiled: Map<string, { errors: string[]; entry: string }> | undefined;

function compileChapter() {
  const project = join(checkout, 'reports/phrasebook', environment.CUCUMBER_WORKER_ID ?? '0');
  rmSync(project, { recursive: true, force: true });
  const programs = chapterPrograms('TypeScript');
  for (const [index, files] of programs.entries()) {
    mkdirSync(join(project, `${index}`), { recursive: true });
    for (const { name = 'main.ts', code } of files) writeFileSync(join(project, `${index}`, name), code);
  }
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));

  const tsc = [join(checkout, 'node_modules/typescript/bin/tsc'), '--pretty', 'false'];
  const env = { ...process.env, NODE_V8_COVERAGE: '', NODE_OPTIONS: '' };
  const { stdout, stderr, status } = spawnSync(process.execPath, tsc, {
    cwd: project,
    env,
    encoding: 'utf8',
  });
  assert.ok(status !== null && stderr === '' && !/^(error|\.\.)/m.test(stdout), stdout + stderr);
  const errors = [...stdout.matchAll(/^(\d+)\/.*?: error (.*)/gm)];
  return new Map(
    programs.map((program, index) => [
      keyOf(program),
      {
        errors: errors.filter(([, folder]) => folder === `${index}`).map(([, , message]) => message),
        entry: join(project, `${index}`, (program.at(-1).name ?? 'main.ts').replace(/ts$/, 'js')),
      },
    ]),
  );
}

export async function runTypeScript(world: KeelsonWorld, program: Program): Promise<Outcome> {
  const { errors, entry } = (compiled ??= compileChapter()).get(keyOf(program));
  if (errors.length > 0) return { errors, output: '', failure: '' };
  const measured = program.some(({ code }) => code.includes('@keelson/language'));
  const { status, stdout, stderr } = await start(world, process.execPath, [entry], { measured }).ended;
  const [thrown = stderr] = /^\w*Error: .*/m.exec(stderr) ?? [];
  return { errors, output: stdout, failure: status === 0 ? '' : thrown || `Exit code ${status}` };
}
