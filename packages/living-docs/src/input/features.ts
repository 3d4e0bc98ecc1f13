import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { generateMessages } from '@cucumber/gherkin';
import { IdGenerator, SourceMediaType, type GherkinDocument } from '@cucumber/messages';
import { DocsError } from '../errors.js';
import { readText } from './text.js';

export const featureExtension = /\.feature(\.md)?$/i;

export function isFeatureInput(path: string): boolean {
  return featureExtension.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}

function featureFiles(folder: string, above: readonly string[] = []): string[] {
  const real = realpathSync(folder);
  if (above.includes(real)) return [];
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    if (name === 'node_modules' || name.startsWith('.') || !isFeatureInput(path)) return [];
    return featureExtension.test(name) ? [path] : featureFiles(path, [...above, real]);
  });
}

function parseFeature(path: string): GherkinDocument {
  const type = /\.md$/i.test(path)
    ? SourceMediaType.TEXT_X_CUCUMBER_GHERKIN_MARKDOWN
    : SourceMediaType.TEXT_X_CUCUMBER_GHERKIN_PLAIN;
  const [first] = generateMessages(readText(path), resolve(path), type, {
    includeGherkinDocument: true,
    newId: IdGenerator.incrementing(),
  });
  if (first?.gherkinDocument) return first.gherkinDocument;
  const { source, message = '' } = first?.parseError ?? {};
  const problem = message.replace(/^\(\d+:\d+\): /, '');
  throw new DocsError(
    'malformed-file',
    `${path}:${source?.location?.line ?? 1}: this is not Gherkin (${problem}). Correct that line.`,
  );
}

/** Parses a feature file, or all that are in a folder. */
export function readFeatures(path: string): GherkinDocument[] {
  return (featureExtension.test(path) ? [path] : featureFiles(path)).map(parseFeature);
}
