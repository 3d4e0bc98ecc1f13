import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { CommandError } from './output.js';

/** Writes a generated file, and refuses to replace one that `isOurs` does not recognise. */
export function writeOutput(
  path: string,
  text: string,
  isOurs: (existing: string) => boolean,
  remedy: string,
): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    if (existsSync(path) && !isOurs(readFileSync(path, 'utf8'))) {
      throw new CommandError(
        'would-overwrite',
        `${path} was written or changed by hand, so it is left as it is. ${remedy}`,
      );
    }
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(temporary, text);
    renameSync(temporary, path);
  } catch (error) {
    if (error instanceof CommandError) throw error;
    if (existsSync(temporary)) rmSync(temporary);
    throw new CommandError(
      'write-failed',
      `${path} could not be written (${(error as NodeJS.ErrnoException).code}). Give --out a writable file.`,
    );
  }
}
