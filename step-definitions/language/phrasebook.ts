import assert from 'node:assert/strict';
import { Before, Given, Then } from '@cucumber/cucumber';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';
import { runCSharp } from './csharp.js';
import { sourceStep, type Language, type Outcome, type Program } from './programs.js';
import { runTypeScript } from './typescript.js';

interface PhrasebookWorld extends KeelsonWorld {
  programs: Record<Language, Program>;
}

// The first of these steps compiles the whole chapter.
const slow = { timeout: 400_000 };

/** Only the interop profile has .NET. Elsewhere the step says that it did not look at the C#. */
async function check(world: PhrasebookWorld, language: Language, expect: (outcome: Outcome) => void) {
  const program = world.programs[language];
  assert.ok(program.length > 0, `The scenario has no ${language}.`);
  if (language === 'TypeScript') expect(await runTypeScript(world, program));
  else if (world.parameters.hasDotnet) expect(runCSharp(program));
  else world.log('The C# was not run here. npm run test:interop runs it.');
}

const prints = (output: string) => (outcome: Outcome) =>
  assert.deepEqual({ ...outcome, output: outcome.output.trimEnd() }, { errors: [], output, failure: '' });

Before(function (this: PhrasebookWorld) {
  this.programs = { 'C#': [], TypeScript: [] };
});

Given(sourceStep, function (this: PhrasebookWorld, language: Language, name: string | null, code: string) {
  this.programs[language].push({ name: name ?? undefined, code });
});

Then('both print:', slow, async function (this: PhrasebookWorld, output: string) {
  await check(this, 'C#', prints(output));
  await check(this, 'TypeScript', prints(output));
});

Then(
  /^the (C#|TypeScript) prints:$/,
  slow,
  function (this: PhrasebookWorld, language: Language, output: string) {
    return check(this, language, prints(output));
  },
);

Then(
  /^the (C#|TypeScript) does not compile:$/,
  slow,
  function (this: PhrasebookWorld, language: Language, expected: string) {
    return check(this, language, ({ errors }) => {
      // A long message is folded onto indented lines.
      const phrases = expected.replace(/\n +/g, ' ').split('\n');
      assert.equal(errors.length, phrases.length, errors.join('\n') || 'It compiles.');
      for (const [index, phrase] of phrases.entries()) assertSays(errors[index], phrase);
    });
  },
);

Then(
  /^the (C#|TypeScript) fails as it runs:$/,
  slow,
  function (this: PhrasebookWorld, language: Language, expected: string) {
    return check(this, language, ({ errors, failure }) => {
      assert.deepEqual(errors, []);
      assertSays(failure, expected.replace(/\n +/g, ' '));
    });
  },
);
