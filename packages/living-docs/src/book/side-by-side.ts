import { StepKeywordType, type Step, type Tag } from '@cucumber/messages';

/** The ids of the steps to draw on the right of the step before. Both have doc strings, and the second is an And or a But. */
export function stepsBeside(steps: readonly Step[], tags: readonly Tag[]): ReadonlySet<string> {
  const ids = new Set<string>();
  if (!tags.some(({ name }) => name === '@side-by-side')) return ids;
  for (const [index, step] of steps.entries()) {
    const before = steps[index - 1];
    const continues = step.keywordType === StepKeywordType.CONJUNCTION;
    if (continues && step.docString && before?.docString && !ids.has(before.id)) ids.add(step.id);
  }
  return ids;
}
