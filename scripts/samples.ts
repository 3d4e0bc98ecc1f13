import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { capture, root, tools } from './workspace.js';

/** Runs `work` in an empty project outside the checkout, which is then removed. */
export async function inProject(work: (folder: string) => unknown): Promise<void> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'keelson-check-')));
  try {
    writeFileSync(join(folder, 'package.json'), '{ "name": "check", "type": "module" }');
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Lets a project import the checkout's packages as if they were installed. */
export function linkPackages(project: string): void {
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(root, join(project, 'node_modules/keelson'), 'junction');
  for (const name of ['@keelson', '@types', '@cucumber', 'jose', 'zod'])
    symlinkSync(join(root, 'node_modules', name), join(project, 'node_modules', name), 'junction');
}

/** Compiles under strict TypeScript, leaving each JavaScript file beside its source. */
export function compile(project: string, files: readonly string[], ...flags: string[]): void {
  const strict = ['--strict', '--module', 'nodenext', '--target', 'es2023', '--types', 'node'];
  capture(process.execPath, [tools.tsc, '--ignoreConfig', ...strict, ...flags, ...files], project);
}
