import { casesOf, type Case, type Status, type Step } from '../src/model.js';
import { features, pages, scenarios, type Placed } from './book.js';
import { append, count, h, hrefOf, textOf, type Child } from './dom.js';
import { sign, statusOfAll } from './status.js';

export interface Filter {
  readonly words: string;
  readonly tag: string;
  readonly result: Status | '';
}

export interface Found extends Placed {
  readonly cases: readonly Case[];
}

/** Search ignores letter case and accents. */
function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

function stepText({ text, table, docString, message = '' }: Step): string {
  return `${text} ${table?.flat().join(' ') ?? ''} ${textOf(docString)} ${message}`;
}

const texts = new Map<object, string>();

/** Each part's text is gathered when it is first searched. */
function searchable(part: object, gather: () => readonly string[]): string {
  if (!texts.has(part)) texts.set(part, fold(gather().join(' ')));
  return texts.get(part) ?? '';
}

export const allTags = [
  ...new Set([
    ...features.flatMap(({ tags }) => tags),
    ...scenarios.flatMap(({ rule, scenario }) =>
      [rule, scenario, ...(scenario.examples ?? [])].flatMap((part) => part?.tags ?? []),
    ),
  ]),
].sort();

function findScenarios({ tag, result }: Filter, words: readonly string[]): Found[] {
  return scenarios.flatMap((placed) => {
    const { feature, rule, scenario } = placed;
    const around = rule ? [feature, rule, scenario] : [feature, scenario];
    const hasTag = tag === '' || around.some(({ tags }) => tags.includes(tag));
    const tagged = hasTag
      ? casesOf(scenario)
      : (scenario.examples ?? []).flatMap(({ tags, cases }) => (tags.includes(tag) ? cases : []));
    const missing = words.filter(
      (word) =>
        !around.some((part) =>
          searchable(part, () => [
            part.name,
            ...part.tags,
            part === scenario ? textOf(part.description) : '',
          ]).includes(word),
        ),
    );
    const cases = tagged.filter(
      (each) =>
        (result === '' || each.status === result) &&
        missing.every((word) =>
          searchable(each, () => [...(each.cells ?? []), ...each.steps.map(stepText)]).includes(word),
        ),
    );
    return cases.length > 0 ? [{ ...placed, cases }] : [];
  });
}

function resultItem({ feature, rule, scenario, cases }: Found): HTMLElement {
  const rows = casesOf(scenario).length;
  const target = cases.length < rows ? cases[0]?.id : undefined;
  const trail = [feature.name, rule?.name, !scenario.only && `${cases.length} of ${count(rows, 'row')}`]
    .filter(Boolean)
    .join(' · ');
  return h(
    'li',
    {},
    sign(statusOfAll(cases)),
    h(
      'div',
      {},
      h('a', { href: hrefOf(target ?? scenario.id) }, scenario.name || scenario.keyword),
      h('p', {}, trail),
    ),
  );
}

export function resultList(found: readonly Found[], batch: number): Child {
  const list = h('ol', { class: 'results' });
  const more = h('button', { class: 'button', click: () => showMore() }, 'Show more');
  const showMore = (): void => {
    append(list, found.slice(list.childElementCount, list.childElementCount + batch).map(resultItem));
    more.hidden = list.childElementCount === found.length;
  };
  showMore();
  return [list, more];
}

/** Chapters and features whose own prose or background has the words. */
function findPages(words: readonly string[]): Child[] {
  return pages.flatMap(({ part }) => {
    const within =
      part.kind === 'feature'
        ? part.children.flatMap((child) => (child.kind === 'rule' ? [child, ...child.children] : [child]))
        : [];
    const text = searchable(part.children, () => [
      part.name,
      textOf(part.description),
      ...within.flatMap((child) =>
        child.kind === 'background'
          ? child.steps.map(stepText)
          : child.kind === 'rule'
            ? textOf(child.description)
            : [],
      ),
    ]);
    return words.every((word) => text.includes(word))
      ? [h('a', { class: 'button', href: hrefOf(part.id) }, part.name)]
      : [];
  });
}

export function searchPage(filter: Filter): { page: HTMLElement; summary: string } {
  const words = fold(filter.words).split(/\s+/).filter(Boolean);
  const found = findScenarios(filter, words);
  const inPages = words.length > 0 && filter.tag + filter.result === '' ? findPages(words) : [];
  const summary = `${count(
    found.reduce((sum, { cases }) => sum + cases.length, 0),
    'scenario',
  )} found`;
  const page = h(
    'article',
    {},
    h('h1', {}, summary),
    inPages.length > 0 &&
      h('p', { class: 'facts' }, `${count(inPages.length, 'page')}:`, inPages.slice(0, 20)),
    found.length === 0 && inPages.length === 0 && h('p', {}, 'Try fewer words, or another tag or result.'),
    resultList(found, 100),
  );
  return { page, summary };
}
