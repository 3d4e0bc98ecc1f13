import { statuses, totalsOf, worstOf, type Case, type Status, type Totals } from '../src/model.js';
import { h, type Child } from './dom.js';

/** Each has its own sign and words, so that no result is told by colour alone. */
const looks: Record<Status, readonly [sign: string, label: string]> = {
  failed: ['✕', 'Failed'],
  ambiguous: ['≠', 'Ambiguous'],
  undefined: ['?', 'Undefined'],
  pending: ['…', 'Pending'],
  unknown: ['!', 'No known result'],
  flaky: ['↻', 'Passed on retry'],
  passed: ['✓', 'Passed'],
  skipped: ['»', 'Skipped'],
  notRun: ['–', 'Not run here'],
};

export function labelOf(status: Status): string {
  return looks[status][1];
}

export function isTrouble(status: Status): boolean {
  return statuses.indexOf(status) < statuses.indexOf('passed');
}

/** A group looks passed only if all of it passed. */
export function statusOfAll(cases: readonly Case[]): Status {
  const others = cases.map(({ status }) => status).filter((status) => status !== 'passed');
  return others.length === 0 && cases.length > 0 ? 'passed' : worstOf(others);
}

export function sign(status: Status): HTMLElement {
  return h(
    'span',
    { class: `sign ${status}`, role: 'img', 'aria-label': labelOf(status), title: labelOf(status) },
    looks[status][0],
  );
}

export function badge(status: Status, text = labelOf(status)): HTMLElement {
  return h(
    'span',
    { class: `badge ${status}` },
    h('span', { 'aria-hidden': 'true' }, looks[status][0]),
    ` ${text}`,
  );
}

export function countBadge(status: Status, totals: Totals): HTMLElement {
  return badge(status, `${totals[status].toLocaleString('en')} ${labelOf(status).toLowerCase()}`);
}

export function present(totals: Totals): Status[] {
  return statuses.filter((status) => totals[status] > 0);
}

export function tally(cases: readonly Case[]): Child {
  const totals = totalsOf(cases);
  return h(
    'span',
    { class: 'tally' },
    present(totals).map((status) => countBadge(status, totals)),
  );
}

export function bar(shares: readonly (readonly [status: Status, share: number])[]): HTMLElement {
  return h(
    'span',
    { class: 'bar', 'aria-hidden': 'true' },
    shares.map(([status, share]) => share > 0 && h('span', { class: status, style: `flex-grow:${share}` })),
  );
}
