import type { Book, Chapter, Feature, Rule, Scenario } from '../src/model.js';

export const book = JSON.parse(document.getElementById('book')?.textContent ?? '') as Book;

export interface Page {
  readonly part: Chapter | Feature;
  /** The chapters above it, outermost first. */
  readonly trail: readonly Chapter[];
}

function pagesIn(part: Chapter | Feature, trail: readonly Chapter[]): Page[] {
  return [
    { part, trail },
    ...(part.kind === 'chapter' ? part.children.flatMap((child) => pagesIn(child, [...trail, part])) : []),
  ];
}

/** In reading order. */
export const pages = pagesIn(book.root, []);
const pagesById = new Map(pages.toReversed().map((page) => [page.part.id, page]));

/** The page that an id is on. A link to something that has since been renamed falls back to what was around it. */
export function pageOf(id: string): Page | undefined {
  for (let rest = id; ; rest = rest.slice(0, Math.max(rest.lastIndexOf('/'), 0))) {
    const page = pagesById.get(rest) ?? pagesById.get(`${rest}/`);
    if (rest === '') return id === '' ? page : undefined;
    if (page) return page;
  }
}

export interface Placed {
  readonly feature: Feature;
  readonly rule: Rule | undefined;
  readonly scenario: Scenario;
}

export const features = pages.flatMap(({ part }) => (part.kind === 'feature' ? [part] : []));

export const scenarios = features.flatMap((feature) =>
  feature.children.flatMap((child): Placed[] => {
    const rule = child.kind === 'rule' ? child : undefined;
    return (rule?.children ?? [child]).flatMap((scenario) =>
      scenario.kind === 'scenario' ? [{ feature, rule, scenario }] : [],
    );
  }),
);
