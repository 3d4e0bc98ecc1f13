// Reads a path such as Customers(1)/orders/$count, before any row is touched.
import { Binder } from './expression.js';
import { parseLiteral } from './literals.js';
import type { Entity, Layout, Member } from './model.js';
import { fits } from './operands.js';
import { kindNames, type Scalar } from './scalars.js';
import { Scanner } from './scanner.js';
import type { Visit } from './visit.js';

type Step = Member | { readonly entity: Entity; readonly hasKey: (row: unknown) => boolean };

export interface Resource {
  readonly steps: readonly Step[];
  readonly layout: Layout;
  readonly ending?: '$count' | '$value';
}

function readKey(scanner: Scanner, visit: Visit, entity: Entity): Step {
  const { key } = entity.set;
  const missing = new Set(key);
  const incomplete = `Give each part of the key once: ${key.join(', ')}.`;
  const tests = scanner.separated(',', () => {
    const { at } = scanner;
    const name = scanner.match(/([\p{L}_][\p{L}\p{Nd}_]*)=/uy)?.[1] ?? key.join();
    if (!missing.delete(name)) scanner.fail(incomplete, at);
    const literal = parseLiteral(scanner) ?? scanner.expected("a key such as 1 or 'a'");
    const { kind } = entity.members.get(name)?.layout as Scalar;
    if (!fits(literal.kind, kind))
      scanner.fail(
        `The key ${name} is ${kindNames[kind]}, but this is ${kindNames[literal.kind]}.`,
        literal.at,
      );
    const operands = [{ form: 'path', at, words: [{ text: name, at }] }, literal] as const;
    return new Binder(scanner, visit, entity).test({ form: 'operator', at, name: 'eq', operands });
  });
  if (missing.size > 0) scanner.fail(incomplete);
  scanner.demand(')');
  return { entity, hasKey: (row) => tests.every((test) => test(row)) };
}

/** `rest` is the decoded text after the set's name. */
export function readPath(entity: Entity, rest: string, visit: Visit): Resource {
  const scanner: Scanner = new Scanner('path', entity.set.name + rest);
  scanner.take(entity.set.name);
  const steps: Step[] = [];
  let layout = { form: 'list', of: entity } as Layout;
  const hasEnded = (): boolean => scanner.match(/\/?$/y) !== undefined;
  while (!hasEnded()) {
    if (layout.form === 'list' && 'set' in layout.of && scanner.take('(')) {
      steps.push(readKey(scanner, visit, layout.of as Entity));
      layout = layout.of;
      continue;
    }
    scanner.demand('/');
    const ending =
      layout.form === 'structure'
        ? undefined
        : scanner.keyword([layout.form === 'list' ? '$count' : '$value']);
    if (ending) return hasEnded() ? { steps, layout, ending } : scanner.expected('the end');
    if (layout.form === 'list')
      scanner.fail(
        'Only $count can follow a list. Give a key in brackets, as in Orders(1).',
        scanner.at,
        404,
      );
    const member = visit.admit(visit.member(layout, scanner.word('a property'), scanner, 404));
    steps.push(member);
    layout = member.layout;
  }
  return { steps, layout };
}
