import { posix } from 'node:path';
import type { SourceReference } from '@cucumber/messages';
import { DocsError } from '../errors.js';
import type { Project } from '../input/project.js';
import type { Definition } from '../model.js';
import { highlight } from './markup.js';

/** A messages file names the files to show, so only program text is ever taken. */
const codeFile = /\.([cm]?[jt]sx?|rb|py|java|kt|groovy|scala|cs|go|php|rs|cpp)$/;

/** A transpiler without source maps gives a line that is a little off, so a call that spells out the phrase is trusted more. */
function findStart(lines: readonly string[], line: number, pattern: string): number {
  const bare = (text: string): string => text.replaceAll('\\', '');
  const quoted = [...'\'"`/'].map((quote) => bare(quote + pattern.replace(/^\/|\/[a-z]*$/g, '') + quote));
  const [nearest = line] = [...lines.keys()]
    .filter((index) => quoted.some((each) => bare(lines[index] as string).includes(each)))
    .map((index) => opening(lines, index))
    .filter((index) => /\b(Given|When|Then|defineStep)\b/.test(lines[index] as string))
    .sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
  return nearest;
}

/** A long call has its phrase on the line after its name. */
function opening(lines: readonly string[], index: number): number {
  return lines[index - 1]?.trimEnd().endsWith('(') ? index - 1 : index;
}

/** The statement that starts on a line, judged by indents so that it works in any language. */
function statementAt(lines: readonly string[], start: number): string {
  const indentOf = (text: string): number => text.search(/\S/);
  const indent = Math.max(indentOf(lines[start] ?? ''), 0);
  let end = start + 1;
  while (end < lines.length && end < start + 80) {
    const text = lines[end] as string;
    const followsAnnotation =
      /^\s*[@[]/.test(lines[end - 1] as string) && indentOf(lines[end - 1] as string) === indent;
    const isInTemplate =
      lines.slice(start, end).join('').split('`').length % 2 === 0 &&
      !/^\s*([)}]|(Given|When|Then)\b)/.test(text);
    const isInside = isInTemplate || indentOf(text) < 0 || indentOf(text) > indent || followsAnnotation;
    if (!isInside && !(indentOf(text) === indent && /^\s*([)}\]{]|end\b)/.test(text))) break;
    end++;
    if (!isInside && !/[({[]\s*$/.test(text)) break;
  }
  return lines
    .slice(start, end)
    .map((text) => text.slice(Math.min(indent, Math.max(indentOf(text), 0))))
    .join('\n')
    .trimEnd();
}

/** Every step definition of every run, each listed once. */
export class Definitions {
  readonly #project: Project;
  readonly #indexes = new Map<string, number>();
  readonly #files = new Map<string, string[] | undefined>();
  readonly all: Definition[] = [];

  constructor(project: Project) {
    this.#project = project;
  }

  indexOf(
    pattern: string,
    { uri, location, javaMethod, javaStackTraceElement: frame }: SourceReference = {},
    scope?: string,
  ): number {
    const path = uri === undefined ? undefined : this.#project.pathOf(uri);
    const key = JSON.stringify([pattern, path, location?.line, javaMethod]);
    let index = this.#indexes.get(key);
    if (index === undefined) {
      const lines = path === undefined || !location ? undefined : this.#linesOf(path);
      const start =
        lines && location ? findStart(lines, location.line - 1, pattern) : (location?.line ?? 0) - 1;
      const code = lines && this.#project.scrub(statementAt(lines, start));
      const owner =
        path ?? (javaMethod ? `${javaMethod.className}.${javaMethod.methodName}` : (frame?.fileName ?? ''));
      const source = code ? highlight(code, posix.extname(owner).slice(1)) : undefined;
      index = this.all.push({ pattern, place: start >= 0 ? `${owner}:${start + 1}` : owner, source }) - 1;
      this.#indexes.set(key, index);
    }
    if (scope !== undefined) this.all[index] = { ...(this.all[index] as Definition), scope };
    return index;
  }

  #linesOf(path: string): string[] | undefined {
    try {
      if (!this.#files.has(path))
        this.#files.set(path, codeFile.test(path) ? this.#project.read(path)?.split('\n') : undefined);
    } catch (error) {
      // Source that cannot be read costs only its display.
      if (!(error instanceof DocsError)) throw error;
    }
    return this.#files.get(path);
  }
}
