import { casesOf, totalsOf, type Chapter, type Coverage, type Feature } from '../src/model.js';
import { book, features, scenarios } from './book.js';
import { count, h, hrefOf, prose, textOf, type Child } from './dom.js';
import { resultList } from './search.js';
import { bar, countBadge, isTrouble, present, statusOfAll, tally } from './status.js';
import { stepList } from './steps.js';

function firstSentence(html: string): string {
  const text = textOf(/<p>[^]*?<\/p>/.exec(html)?.[0]);
  return text.split(/(?<=[.!?])\s+(?=[A-Z])/)[0] ?? '';
}

function entry(part: Chapter | Feature): Child {
  return h(
    'li',
    {},
    h('div', {}, h('a', { href: hrefOf(part.id) }, part.name), h('p', {}, firstSentence(part.description))),
    tally(casesOf(part)),
  );
}

function contents({ children }: Chapter): Child {
  return [h('h2', {}, 'Contents'), h('ol', { class: 'contents' }, children.map(entry))];
}

function health(): Child {
  const cases = casesOf(book.root);
  const totals = totalsOf(cases);
  const troubled = scenarios.filter(({ scenario }) => isTrouble(statusOfAll(casesOf(scenario))));
  const hasFailedRun = book.notices.some(({ status }) => status === 'failed');
  const verdict =
    book.runs.length === 0 && !hasFailedRun
      ? `${count(cases.length, 'scenario')}, not run`
      : `${totals.passed.toLocaleString('en')} of ${count(cases.length, 'scenario')} passed`;
  const when = (started: string): string => `${started.slice(0, 16).replace('T', ' ')} UTC`;
  return [
    h(
      'section',
      { class: 'health', 'aria-label': 'Health' },
      h('p', { class: 'verdict' }, hasFailedRun && 'The run failed. ', verdict),
      bar(present(totals).map((status) => [status, totals[status]])),
      h(
        'p',
        { class: 'tally' },
        present(totals).map((status) =>
          h('a', { href: `#~search?result=${status}` }, countBadge(status, totals)),
        ),
      ),
      h(
        'p',
        { class: 'aside' },
        [
          count(features.length, 'feature'),
          ...book.runs.map(
            ({ started, seconds, tool }) =>
              `${when(started)}, in ${seconds.toFixed(1)} s${tool && `, by ${tool}`}`,
          ),
        ].join(' · '),
      ),
    ),
    book.notices.length > 0 && [h('h2', {}, 'The run'), stepList(book.notices)],
    troubled.length > 0 && [
      h('h2', {}, 'Needs attention'),
      resultList(
        troubled.map((placed) => ({
          ...placed,
          cases: casesOf(placed.scenario).filter(({ status }) => isTrouble(status)),
        })),
        10,
      ),
    ],
  ];
}

function coverageLine({ name, covered, total }: Coverage): Child {
  // Rounded down, so that 100% means every line.
  const percent = total === 0 ? 100 : Math.floor((covered / total) * 1000) / 10;
  return h(
    'span',
    { class: 'coverage', title: `${covered} of ${count(total, 'line')}` },
    h('span', {}, name),
    bar([
      ['passed', covered],
      ['notRun', total - covered],
    ]),
    h('span', {}, `${percent}%`),
  );
}

function coverage(): Child {
  const packages = book.coverage.map((each) =>
    h('details', { class: 'package' }, h('summary', {}, coverageLine(each)), each.files?.map(coverageLine)),
  );
  return packages.length > 0 && [h('h2', {}, 'Line coverage'), packages];
}

export function chapterPage(chapter: Chapter): HTMLElement {
  if (chapter === book.root)
    return h(
      'article',
      { class: 'front' },
      h('h1', {}, chapter.name),
      prose(chapter.description),
      health(),
      contents(chapter),
      coverage(),
    );
  return h(
    'article',
    {},
    h('h1', {}, chapter.name),
    h('p', { class: 'facts' }, tally(casesOf(chapter))),
    prose(chapter.description),
    contents(chapter),
  );
}
