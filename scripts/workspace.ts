import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = join(dirname(fileURLToPath(import.meta.url)), '..');

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly bin?: Record<string, string>;
  readonly exports: Record<string, { readonly types: string; readonly default: string }>;
  readonly dependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
}

export function readJson<Value>(...path: string[]): Value {
  return JSON.parse(readFileSync(join(...path), 'utf8')) as Value;
}

export const packages = readdirSync(join(root, 'packages')).map((name) => {
  const folder = join(root, 'packages', name);
  return { name, folder, manifest: readJson<Manifest>(folder, 'package.json') };
});

/** The files under a folder whose path matches, as full paths. */
export function filesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => pattern.test(path) && !/(^|[\\/])(node_modules|dist)[\\/]/.test(path))
    .sort()
    .map((path) => join(folder, path));
}

export const tools = {
  c8: join(root, 'node_modules/c8/bin/c8.js'),
  cucumber: join(root, 'node_modules/@cucumber/cucumber/bin/cucumber.js'),
  tsc: createRequire(import.meta.url).resolve('typescript/bin/tsc'),
};

/** Clears earlier coverage, and gives the arguments that run a Node program under c8. */
export function underCoverage(): string[] {
  rmSync(join(root, 'reports/coverage'), { recursive: true, force: true });
  // Through a bundle's source map c8 counts every line as covered, so it measures the modules that tsc wrote.
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --conditions=keelson-unbundled`;
  return [tools.c8, '--clean=false', '--reporter=none', process.execPath];
}

/** Runs Node on the terminal, and says whether it succeeded. */
export function node(args: readonly string[], options: SpawnSyncOptions = {}): boolean {
  return spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}

/** Runs a program and gives what it printed. A failure throws with all of its output. */
export function capture(
  command: string,
  args: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv = {},
): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  if (status !== 0)
    throw new Error(
      `${[command, ...args].join(' ')} failed in ${cwd}:\n${error?.message ?? stdout + stderr}`,
    );
  return stdout;
}

/** Ends a check: prints its faults, or else its summary. */
export function conclude(faults: readonly string[], summary: string): void {
  console.log(faults.length > 0 ? faults.join('\n') : summary);
  if (faults.length > 0) process.exitCode = 1;
}
