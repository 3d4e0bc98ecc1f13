import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateMessages } from '@cucumber/gherkin';
import { IdGenerator, SourceMediaType } from '@cucumber/messages';
import { checkout } from '../support/world.js';

export type Language = 'C#' | 'TypeScript';

/** The last file is the one that runs. */
export type Program = { name: string | undefined; code: string }[];

export interface Outcome {
  errors: string[];
  output: string;
  /** The error that ended it, if one did. */
  failure: string;
}

export const sourceStep = /^this (C#|TypeScript)(?:, in "(.+)")?:$/;

export const keyOf = (program: Program) => JSON.stringify(program);

/** Every program of the chapter in one language, so that they can be compiled together. */
export function chapterPrograms(language: Language): Program[] {
  const folder = join(checkout, 'features/language');
  const options = { includePickles: true, newId: IdGenerator.incrementing() };
  return readdirSync(folder)
    .filter((name) => name.endsWith('.feature'))
    .flatMap((name) => {
      const text = readFileSync(join(folder, name), 'utf8');
      return generateMessages(text, name, SourceMediaType.TEXT_X_CUCUMBER_GHERKIN_PLAIN, options);
    })
    .map(({ pickle }) =>
      (pickle?.steps ?? []).flatMap(({ text, argument }) => {
        const [, written, name] = sourceStep.exec(text) ?? [];
        return written === language ? [{ name, code: argument.docString.content }] : [];
      }),
    )
    .filter((program) => program.length > 0);
}
