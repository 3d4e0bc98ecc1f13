// Reads the options that start with $, in a query or in the brackets of an expansion.
import { Binder } from './expression.js';
import { itemOf, type Layout, type Member, type Structure } from './model.js';
import { clipped, refusal } from './refusal.js';
import { Scanner } from './scanner.js';
import { parseExpression } from './syntax.js';
import type { Visit } from './visit.js';

export type Pair = readonly [name: string, text: string];

/** The members that are wanted, each whole or in part. */
export type Selection = Map<string, Selection | 'whole'>;

export interface Options {
  filter?: (row: unknown) => boolean;
  orderBy?: { readonly keyOf: (row: unknown) => unknown; readonly isDescending: boolean }[];
  top?: number;
  skip?: number;
  /** How many rows the earlier pages had. */
  skipToken?: number;
  count?: boolean;
  select?: Selection;
  expand?: Map<Member, Options>;
  /** As they were written, for the link to the next page. */
  readonly given: Pair[];
}

const forLists = ['$filter', '$orderby', '$top', '$skip', '$count', '$skiptoken'];

function namesFor(layout: Layout): string[] {
  const forRows = itemOf(layout).form === 'structure' ? ['$select', '$expand'] : [];
  return layout.form === 'list' ? [...forLists, ...forRows] : forRows;
}

function objectionTo(name: string, layout: Layout, { given }: Options): string | undefined {
  const names = namesFor(layout);
  const remedy = names.length > 0 ? `Use ${names.join(', ')}.` : 'Remove it.';
  if (!names.includes(name)) return `${clipped(name)} is not an option here. ${remedy}`;
  return given.some(([other]) => other === name) ? `${name} is given twice. Remove one.` : undefined;
}

function wholeNumber(scanner: Scanner): number {
  const digits = scanner.match(/\d+/y)?.[0] ?? scanner.expected('a whole number from 0');
  // Clients send the largest int64 for "all", and no source is as long as this.
  return Math.min(Number(digits), 2 ** 48);
}

function readSelection(scanner: Scanner, visit: Visit, layout: Layout, into: Selection): void {
  const item = itemOf(layout);
  if (item.form === 'structure' && scanner.take('*')) {
    for (const { name, target } of item.members.values()) if (!target) into.set(name, 'whole');
    return;
  }
  const member = visit.member(item, scanner.word('a property'), scanner);
  if (!scanner.take('/')) return void into.set(member.name, 'whole');
  if (member.target) scanner.fail(`${member.name} is a navigation. Use $expand=${member.name}($select=…).`);
  const earlier = into.get(member.name);
  const part: Selection = earlier instanceof Map ? earlier : new Map<string, 'whole'>();
  readSelection(scanner, visit, member.layout, part);
  into.set(member.name, earlier ?? part);
}

function readExpansions(scanner: Scanner, visit: Visit, row: Structure, depth: number): Map<Member, Options> {
  const { expandDepth } = visit.limits;
  if (depth >= expandDepth)
    scanner.fail(`This expands more than ${expandDepth} deep. Expand less, or raise limits.expandDepth.`);
  const expansions = new Map<Member, Options>();
  let wantsAll = false;
  do {
    if (scanner.take('*')) {
      wantsAll = true;
      continue;
    }
    const word = scanner.word('a navigation');
    const member = visit.admit(visit.member(row, word, scanner));
    if (!member.target) scanner.fail(`${member.name} is not a navigation. Name it in $select.`, word.at);
    if (expansions.has(member)) scanner.fail(`${member.name} is expanded twice. Remove one.`, word.at);
    expansions.set(member, readInner(scanner, visit, member.layout, depth + 1));
  } while (scanner.take(','));
  for (const member of wantsAll ? row.members.values() : [])
    if (member.target && !expansions.has(member)) expansions.set(visit.admit(member), { given: [] });
  return expansions;
}

function readInner(scanner: Scanner, visit: Visit, layout: Layout, depth: number): Options {
  const options: Options = { given: [] };
  if (!scanner.take('(')) return options;
  do {
    const { text, at } = scanner.word('an option such as $select');
    const name = text.toLowerCase();
    const objection = objectionTo(name, layout, options);
    if (objection) scanner.fail(objection, at);
    scanner.demand('=');
    const start = scanner.at;
    Object.assign(options, readOption(name, scanner, visit, layout, depth));
    options.given.push([name, scanner.text.slice(start, scanner.at)]);
  } while (scanner.take(';'));
  scanner.demand(')');
  return options;
}

function readOption(
  name: string,
  scanner: Scanner,
  visit: Visit,
  layout: Layout,
  depth: number,
): Partial<Options> {
  const binder = new Binder(scanner, visit, itemOf(layout), depth > 0);
  const { filterDepth } = visit.limits;
  switch (name) {
    case '$filter': {
      const node = parseExpression(scanner, filterDepth);
      // Before the types are checked, or `id = 1` would be blamed on `id`.
      if (!scanner.match(/(?=[;)]|$)/y)) scanner.expected('an operator such as eq');
      return { filter: binder.test(node) };
    }
    case '$orderby': {
      const orderBy = scanner.separated(',', () => ({
        keyOf: binder.sortKey(parseExpression(scanner, filterDepth)),
        isDescending: scanner.keyword(['asc', 'desc']) === 'desc',
      }));
      if (orderBy.length > filterDepth)
        scanner.fail(`This sorts by more than ${filterDepth} keys. Use fewer, or raise limits.filterDepth.`);
      return { orderBy };
    }
    case '$top':
      return { top: wholeNumber(scanner) };
    case '$skip':
      return { skip: wholeNumber(scanner) };
    case '$skiptoken':
      return { skipToken: wholeNumber(scanner) };
    case '$count':
      return { count: (scanner.keyword(['true', 'false']) ?? scanner.expected('true or false')) === 'true' };
    case '$select': {
      const select: Selection = new Map();
      scanner.separated(',', () => readSelection(scanner, visit, layout, select));
      return { select };
    }
    default:
      return { expand: readExpansions(scanner, visit, itemOf(layout) as Structure, depth) };
  }
}

export function readOptions(query: readonly Pair[], visit: Visit, layout: Layout): Options {
  const options: Options = { given: [] };
  for (const [name, text] of query) {
    const objection = objectionTo(name, layout, options);
    if (objection) throw refusal(400, clipped(name), objection);
    const scanner = new Scanner(name, text);
    Object.assign(options, readOption(name, scanner, visit, layout, 0));
    if (!scanner.isAtEnd) scanner.expected('the end');
    options.given.push([name, text]);
  }
  return options;
}
