import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { generateMessages } from '@cucumber/gherkin';
import { IdGenerator, SourceMediaType, type GherkinDocument } from '@cucumber/messages';
import { DocsError } from '../errors.js';
import { readText } from './text.js';

export const featureExtension = /\.feature(\.md)?$/i;

export function isFeatureInput(path: string): boolean {
  return featureExtension.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}

function featureFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === 'node_modules' || entry.name.startsWith('.')) return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? featureFiles(path) : featureExtension.test(entry.name) ? [path] : [];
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
