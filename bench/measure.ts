import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { capture } from '../scripts/workspace.js';

/** Runs code in a new process, with the folder as its own and as conf's home, and gives what it printed. */
export function runModule(folder: string, code: string, ...flags: string[]): string {
  writeFileSync(join(folder, 'program.mjs'), code);
  return capture(process.execPath, [...flags, 'program.mjs'], folder, { XDG_CONFIG_HOME: folder });
}

function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN;
}

/** Each subject's median over rounds in which they take turns, so that a busy moment slows all alike. */
export async function takingTurns<Subject>(
  subjects: readonly Subject[],
  rounds: number,
  measure: (subject: Subject) => number | Promise<number>,
): Promise<number[]> {
  const samples = subjects.map((): number[] => []);
  // The first round only warms up.
  for (let round = 0; round <= rounds; round++) {
    for (const [index, subject] of subjects.entries()) {
      const sample = await measure(subject);
      if (round > 0) samples[index]?.push(sample);
    }
  }
  return samples.map(median);
}

export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  console.log(`\n${title}`);
  for (const row of rows)
    console.log(
      `  ${row.map((cell, column) => (column === 0 ? cell.padEnd(22) : cell.padStart(14))).join('')}`,
    );
}

export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}
