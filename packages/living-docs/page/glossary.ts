import { casesOf, type Section, type Step } from '../src/model.js';
import { book, features } from './book.js';
import { append, count, h, hrefOf, type Child } from './dom.js';
import { showSource } from './steps.js';

interface Use {
  readonly section: Section;
  readonly feature: string;
}

/** For each definition, the scenarios and backgrounds that use it. */
function findUses(): Use[][] {
  const uses = book.definitions.map((): Use[] => []);
  for (const feature of features) {
    for (const section of feature.children.flatMap((child) =>
      child.kind === 'rule' ? child.children : [child],
    )) {
      const steps: readonly Step[] =
        section.kind === 'background'
          ? section.steps
          : casesOf(section).flatMap((each) => each.steps.filter(({ from }) => !from));
      for (const index of new Set(steps.flatMap(({ definitions = [] }) => definitions)))
        uses[index]?.push({ section, feature: feature.name });
    }
  }
  return uses;
}

function entry(index: number, uses: readonly Use[]): Child {
  const { pattern = '', place, scope } = book.definitions[index] ?? {};
  const list = h('ul');
  const fill = (): void => {
    if (!list.firstChild)
      append(
        list,
        uses.map(({ section, feature }) =>
          h('li', {}, h('a', { href: hrefOf(section.id) }, `${feature}: ${section.name || section.keyword}`)),
        ),
      );
  };
  return h(
    'li',
    {},
    h('button', { class: 'pattern', click: () => showSource([index]) }, pattern),
    h('p', { class: 'place' }, place, scope && ` · for ${scope}`),
    uses.length > 0 && h('details', { toggle: fill }, h('summary', {}, count(uses.length, 'use')), list),
  );
}

export function glossaryPage(): HTMLElement {
  const uses = findUses();
  const sortKey = (index: number): string => book.definitions[index]?.pattern.replace(/^\W+/, '') ?? '';
  const indexes = [...uses.keys()].sort((a, b) => sortKey(a).localeCompare(sortKey(b), 'en'));
  const part = (id: string, title: string, chosen: readonly number[], note?: Child): Child =>
    chosen.length > 0 &&
    h(
      'section',
      { id },
      h('h2', {}, `${title} (${chosen.length})`),
      note,
      h(
        'ul',
        { class: 'glossary' },
        chosen.map((index) => entry(index, uses[index] ?? [])),
      ),
    );
  return h(
    'article',
    {},
    h('h1', {}, 'Step glossary'),
    indexes.length === 0 &&
      h('p', {}, 'Steps are known only from a run, and this page was made without one.'),
    part(
      'used',
      'Used',
      indexes.filter((index) => uses[index]?.length),
    ),
    part(
      'unused',
      'Unused',
      indexes.filter((index) => !uses[index]?.length),
      book.totals.notRun > 0 &&
        h('p', {}, `${count(book.totals.notRun, 'scenario')} did not run here, and may use these.`),
    ),
  );
}
