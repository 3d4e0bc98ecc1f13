import {
  casesOf,
  type Background,
  type Case,
  type Examples,
  type Feature,
  type Rule,
  type Scenario,
  type Section,
} from '../src/model.js';
import { h, heading, hrefOf, prose, tableCell, wideTable, type Child } from './dom.js';
import { badge, isTrouble, labelOf, sign, statusOfAll, tally } from './status.js';
import { stepList } from './steps.js';

function tagList(tags: readonly string[]): Child {
  return tags.map((tag) => h('a', { class: 'tag', href: `#~search?tag=${encodeURIComponent(tag)}` }, tag));
}

function title({ id, keyword, name, tags }: Section, level: number, ...after: Child[]): Child {
  return h(
    'header',
    {},
    heading(
      level,
      {},
      h('a', { href: hrefOf(id) }, h('span', { class: 'keyword' }, keyword), name && ` ${name}`),
    ),
    tagList(tags),
    after,
  );
}

function commandsFor(cases: readonly Case[]): Child {
  return [...new Set(cases.flatMap(({ command }) => command ?? []))].map((command) =>
    h('p', { class: 'command' }, 'Not run here. Run it with ', h('code', {}, command)),
  );
}

function caseBody({ steps, others = [] }: Case): Child {
  return [
    stepList(steps),
    others.map((other) =>
      h(
        'details',
        { class: 'attempt' },
        h('summary', {}, `Another attempt: ${labelOf(other.status).toLowerCase()}`),
        stepList(other.steps),
      ),
    ),
  ];
}

/** A row opens to its own steps, which are built only then. One with something to show starts open. */
function exampleRow(each: Case, columns: number): Child {
  const cell = h('td', { colspan: String(columns + 1) });
  const detail = h('tr', { class: 'detail', hidden: true }, cell);
  const toggle = (): void => {
    if (!cell.firstChild)
      cell.append(
        h('div', {}, caseBody(each), h('a', { class: 'aside', href: hrefOf(each.id) }, 'Link to this row')),
      );
    detail.hidden = !detail.hidden;
    button.setAttribute('aria-expanded', String(!detail.hidden));
  };
  const button = h(
    'button',
    { class: 'row-toggle', 'aria-expanded': 'false', title: 'Show this row’s steps', click: toggle },
    sign(each.status),
  );
  if (isTrouble(each.status) || each.steps.some(({ attachments }) => attachments)) toggle();
  return [
    h('tr', { id: each.id, 'data-status': each.status }, h('td', {}, button), each.cells?.map(tableCell)),
    detail,
  ];
}

function examplesBlock({ keyword, name, description, tags, header, cases }: Examples): Child {
  const headings = h(
    'tr',
    {},
    h('th', { scope: 'col' }, h('span', { class: 'unseen' }, 'Result')),
    header.map((text) => h('th', { scope: 'col' }, text)),
  );
  return h(
    'div',
    { class: 'examples' },
    h('p', {}, h('span', { class: 'keyword' }, keyword), name && ` ${name}`, ' ', tagList(tags)),
    prose(description),
    header.length > 0 &&
      wideTable(
        h('thead', {}, headings),
        h(
          'tbody',
          {},
          cases.map((each) => exampleRow(each, header.length)),
        ),
      ),
  );
}

function block(part: Rule | Scenario | Background, level: number): Child {
  if (part.kind === 'rule') {
    return h(
      'section',
      { class: 'rule', id: part.id },
      title(part, level),
      prose(part.description),
      part.children.map((child) => block(child, level + 1)),
    );
  }
  if (part.kind === 'background') {
    return h(
      'section',
      { class: 'card background', id: part.id },
      title(part, level),
      prose(part.description),
      stepList(part.steps),
    );
  }
  const cases = casesOf(part);
  const status = statusOfAll(cases);
  return h(
    'section',
    { class: 'card scenario', id: part.id, 'data-status': status },
    title(part, level, part.only ? badge(status) : tally(cases)),
    prose(part.description),
    commandsFor(cases),
    part.only ? caseBody(part.only) : [stepList(part.template ?? []), part.examples?.map(examplesBlock)],
  );
}

export function featurePage(feature: Feature): HTMLElement {
  // Gherkin's few invented languages have codes that are not language tags.
  const lang =
    /^[a-z]{2,3}(-[A-Z][A-Za-z]+)?$/.test(feature.language) && feature.language !== 'em'
      ? feature.language
      : undefined;
  return h(
    'article',
    { lang },
    h('h1', {}, feature.name),
    h(
      'p',
      { class: 'facts' },
      tally(casesOf(feature)),
      tagList(feature.tags),
      h('span', { class: 'place' }, feature.path),
    ),
    prose(feature.description),
    feature.children.map((child) => block(child, 2)),
  );
}
