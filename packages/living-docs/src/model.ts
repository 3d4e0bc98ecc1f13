// What the generator embeds in the page as JSON, and the page's script shows. Only `Html` is ever parsed as markup.

/** Markup made by the generator, in which all of the users' text is already escaped. */
export type Html = string;

/** Worst first. `flaky` passed only on a retry, and `unknown` did not finish or has a status from a newer Cucumber. */
export const statuses = [
  'failed',
  'ambiguous',
  'undefined',
  'pending',
  'unknown',
  'flaky',
  'passed',
  'skipped',
  'notRun',
] as const;

export type Status = (typeof statuses)[number];

/** Scenarios by result. Each row of an outline counts as one. */
export type Totals = Record<Status, number>;

export interface Attachment {
  readonly kind: 'text' | 'image' | 'video' | 'links' | 'file';
  readonly name: string;
  /** Text, URLs one to a line, or a data URL. */
  readonly content: string;
}

export interface Outcome {
  readonly status?: Status;
  readonly message?: string;
  readonly stack?: string;
  readonly attachments?: readonly Attachment[];
}

export interface Step extends Outcome {
  readonly keyword: string;
  readonly text: string;
  readonly table?: readonly (readonly string[])[];
  readonly docString?: Html;
  /** Drawn on the right of the step before, where there is room. */
  readonly isBeside?: true;
  /** Indexes into the book's definitions. More than one means that the step is ambiguous. */
  readonly definitions?: readonly number[];
  /** Set for a step that is not the scenario's own, and is shown because it has something to say. */
  readonly from?: 'background' | 'hook';
}

/** One run of a scenario, or of one row of an outline. */
export interface Case {
  readonly id: string;
  readonly status: Status;
  readonly cells?: readonly string[];
  readonly steps: readonly Step[];
  /** Attempts that were retried, and results from other runs. */
  readonly others?: readonly { readonly status: Status; readonly steps: readonly Step[] }[];
  /** The command that runs it, if it was not run. */
  readonly command?: string;
}

export interface Section {
  readonly id: string;
  readonly keyword: string;
  readonly name: string;
  readonly description: Html;
  /** Its own tags. It also has those of the sections around it. */
  readonly tags: readonly string[];
}

export interface Examples extends Section {
  readonly header: readonly string[];
  readonly cases: readonly Case[];
}

export interface Scenario extends Section {
  readonly kind: 'scenario';
  /** An outline's steps, with their placeholders. */
  readonly template?: readonly Step[];
  readonly examples?: readonly Examples[];
  /** A plain scenario's one case. */
  readonly only?: Case;
}

export interface Background extends Section {
  readonly kind: 'background';
  readonly steps: readonly Step[];
}

export interface Rule extends Section {
  readonly kind: 'rule';
  readonly children: readonly (Scenario | Background)[];
}

export interface Feature extends Section {
  readonly kind: 'feature';
  readonly path: string;
  readonly language: string;
  readonly children: readonly (Rule | Scenario | Background)[];
}

export interface Chapter {
  readonly kind: 'chapter';
  readonly id: string;
  readonly name: string;
  readonly description: Html;
  readonly children: readonly (Chapter | Feature)[];
}

export interface Definition {
  readonly pattern: string;
  readonly place: string;
  /** The scope of a scoped step. */
  readonly scope?: string;
  readonly source?: Html;
}

export interface Coverage {
  readonly name: string;
  readonly covered: number;
  readonly total: number;
  readonly files?: readonly Coverage[];
}

export interface Book {
  readonly root: Chapter;
  readonly totals: Totals;
  readonly runs: readonly { readonly started: string; readonly seconds: number; readonly tool: string }[];
  /** Failures and attachments of a run as a whole. */
  readonly notices: readonly Step[];
  readonly definitions: readonly Definition[];
  readonly coverage: readonly Coverage[];
}

export function worstOf(all: Iterable<Status>): Status {
  const present = new Set(all);
  return statuses.find((status) => present.has(status)) ?? 'notRun';
}

export function casesOf(part: Chapter | Feature | Rule | Scenario | Background): readonly Case[] {
  if (part.kind === 'background') return [];
  if (part.kind !== 'scenario') return part.children.flatMap(casesOf);
  return part.only ? [part.only] : (part.examples ?? []).flatMap(({ cases }) => cases);
}

export function totalsOf(cases: readonly Case[]): Totals {
  const totals = Object.fromEntries(statuses.map((status) => [status, 0])) as Totals;
  for (const { status } of cases) totals[status]++;
  return totals;
}
