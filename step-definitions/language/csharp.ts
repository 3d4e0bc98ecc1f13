import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { built } from '../support/dotnet.js';
import { chapterPrograms, keyOf, type Outcome, type Program } from './programs.js';

let outcomes: Map<string, Outcome> | undefined;

function runChapter() {
  const programs = chapterPrograms('C#');
  const input = JSON.stringify(programs.map((files) => files.map(({ code }) => code)));
  const runner = join(built('csharp-runner', 'CSharpRunner'), 'CSharpRunner.dll');
  const results = JSON.parse(execFileSync('dotnet', [runner], { input, encoding: 'utf8', timeout: 300_000 }));
  return new Map<string, Outcome>(programs.map((program, index) => [keyOf(program), results[index]]));
}

export const runCSharp = (program: Program) => (outcomes ??= runChapter()).get(keyOf(program));
