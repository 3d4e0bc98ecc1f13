import type * as messages from '@cucumber/messages';
import {
  worstOf,
  type Background,
  type Case,
  type Feature,
  type Rule,
  type Scenario,
  type Section,
  type Step,
} from '../model.js';
import { idsUnder, type Pages } from './ids.js';
import { highlight, type Markup } from './markup.js';
import { keyedPickles, type Attempt, type KeyedPickle, type Results } from './results.js';
import { stepsBeside } from './side-by-side.js';

export interface Surroundings {
  readonly pages: Pages;
  readonly markup: Markup;
  readonly results: Results;
  /** Commands by tag, for scenarios that were not run. */
  readonly notRun: ReadonlyMap<string, string>;
}

type Heading = Pick<messages.Scenario, 'keyword' | 'name' | 'description'> & {
  readonly tags?: readonly messages.Tag[];
};

/** Builds one feature's part of the book from its document and the results. */
export class FeatureBuilder {
  readonly #pickles: ReadonlyMap<string, KeyedPickle>;
  /** By the step's id. A background or outline step gets the definitions that its runs used. */
  readonly #steps = new Map<
    string,
    Pick<Step, 'keyword' | 'isBeside'> & { readonly isBackground: boolean; readonly definitions: number[] }
  >();
  readonly #highlighted = new Map<string, string>();

  constructor(
    private readonly document: messages.GherkinDocument,
    private readonly path: string,
    private readonly surroundings: Surroundings,
  ) {
    this.#pickles = keyedPickles(document, path);
  }

  build(id: string): Feature | undefined {
    const { feature } = this.document;
    if (!feature) return undefined;
    const nextId = idsUnder(id, this.surroundings.pages);
    const children = feature.children.flatMap<Feature['children'][number]>((child) =>
      child.rule
        ? this.#rule(child.rule, nextId(child.rule.name), feature.tags)
        : this.#child(child, nextId, 2, feature.tags),
    );
    return {
      ...this.#section(feature, id, 1),
      name: feature.name || id,
      kind: 'feature',
      path: this.path,
      language: feature.language,
      children,
    };
  }

  #section({ keyword, name, description, tags = [] }: Heading, id: string, level: number): Section {
    return {
      id,
      keyword,
      name,
      description: this.surroundings.markup.render(description ?? '', this.path, level),
      tags: tags.map((tag) => tag.name),
    };
  }

  #rule(rule: messages.Rule, id: string, tagsAbove: readonly messages.Tag[]): Rule {
    const nextId = idsUnder(id, this.surroundings.pages);
    return {
      ...this.#section(rule, id, 2),
      kind: 'rule',
      children: rule.children.flatMap((child) => this.#child(child, nextId, 3, [...tagsAbove, ...rule.tags])),
    };
  }

  #child(
    { background, scenario }: messages.RuleChild,
    nextId: (name: string) => string,
    level: number,
    tagsAbove: readonly messages.Tag[],
  ): (Background | Scenario)[] {
    if (background) {
      return [
        {
          ...this.#section(background, nextId(background.keyword), level),
          kind: 'background',
          steps: this.#written(background.steps, true, tagsAbove),
        },
      ];
    }
    if (!scenario) return [];
    const section = { ...this.#section(scenario, nextId(scenario.name), level), kind: 'scenario' as const };
    const template = this.#written(scenario.steps, false, [...tagsAbove, ...scenario.tags]);
    if (scenario.examples.length === 0) return [{ ...section, only: this.#case(section.id, scenario.id) }];

    const nextRowId = idsUnder(section.id, this.surroundings.pages);
    const cellsOf = (row: messages.TableRow | undefined): string[] =>
      row?.cells.map(({ value }) => value) ?? [];
    const examples = scenario.examples.map((each) => ({
      ...this.#section(each, section.id, level + 1),
      header: cellsOf(each.tableHeader),
      cases: each.tableBody.map((row) => ({
        ...this.#case(nextRowId(cellsOf(row).join(' ')), `${scenario.id},${row.id}`),
        cells: cellsOf(row),
      })),
    }));
    return [{ ...section, template, examples }];
  }

  #written(steps: readonly messages.Step[], isBackground: boolean, tags: readonly messages.Tag[]): Step[] {
    const besides = stepsBeside(steps, tags);
    return steps.map(({ id, keyword, text, ...argument }) => {
      const definitions: number[] = [];
      const isBeside = besides.has(id) || undefined;
      this.#steps.set(id, { keyword, isBeside, isBackground, definitions });
      return { keyword, text, isBeside, ...this.#argument(argument), definitions };
    });
  }

  #argument({ dataTable, docString }: messages.PickleStepArgument = {}): Pick<Step, 'table' | 'docString'> {
    const table = dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value));
    if (!docString) return { table };
    const key = `${docString.mediaType}\n${docString.content}`;
    if (!this.#highlighted.has(key))
      this.#highlighted.set(key, highlight(docString.content, docString.mediaType));
    return { table, docString: this.#highlighted.get(key) };
  }

  #case(id: string, nodeIds: string): Case {
    const { key, pickle } = this.#pickles.get(nodeIds) as KeyedPickle;
    const attempts = this.surroundings.results.take(key);
    const wasRetried = attempts.some((attempt) => attempt.wasRetried);
    const finals = attempts.filter((attempt) => !attempt.wasRetried);
    const worst = worstOf((finals.length > 0 ? finals : attempts).map(({ status }) => status));
    const shown = attempts.findLast(({ status }) => status === worst);
    const others = attempts
      .filter((attempt) => attempt !== shown && (attempt.wasRetried || attempt.status !== worst))
      .map((attempt) => ({ status: attempt.status, steps: this.#stepsOf(pickle, attempt) }));
    const command = shown
      ? undefined
      : pickle.tags.map(({ name }) => this.surroundings.notRun.get(name)).findLast(Boolean);
    const status = worst === 'passed' && wasRetried ? 'flaky' : worst;
    return {
      id,
      status,
      steps: this.#stepsOf(pickle, shown),
      others: others.length > 0 ? others : undefined,
      command,
    };
  }

  /** The background has its own place on the page, so its steps appear here only if they have something to say. */
  #stepsOf(pickle: messages.Pickle, attempt: Attempt | undefined): Step[] {
    let isStillPassing = attempt?.before.every(({ status }) => status === 'passed') ?? true;
    const steps = pickle.steps.flatMap(({ text, argument, astNodeIds }, index): Step[] => {
      const written = this.#steps.get(astNodeIds[0] ?? '');
      const result = attempt?.steps[index];
      for (const each of result?.definitions ?? [])
        if (!written?.definitions.includes(each)) written?.definitions.push(each);
      const isQuiet =
        !result ||
        (!result.attachments &&
          (result.status === 'passed' || (result.status === 'skipped' && !isStillPassing)));
      isStillPassing &&= result?.status === 'passed';
      if (written?.isBackground && isQuiet) return [];
      return [
        {
          keyword: written?.keyword ?? '',
          text,
          isBeside: written?.isBackground ? undefined : written?.isBeside,
          ...this.#argument(argument),
          ...result,
          from: written?.isBackground ? 'background' : undefined,
        },
      ];
    });
    return [...(attempt?.before ?? []), ...steps, ...(attempt?.after ?? [])];
  }
}
