// Checks an expression against the model, and builds the closures that work it out.
import { from } from '@keelson/query';
import type { Layout, Member } from './model.js';
import {
  commonKind,
  comparable,
  comparison,
  comparisons,
  constant,
  fits,
  logic,
  promoted,
  type Operand,
  type Scope,
} from './operands.js';
import { arithmetic, Fault, functions } from './operations.js';
import { clipped } from './refusal.js';
import { kindNames, type Kind } from './scalars.js';
import type { Scanner, Word } from './scanner.js';
import { tooDeep, type Application, type Lambda, type Node } from './syntax.js';
import type { Visit } from './visit.js';

type Variable = readonly [name: string | undefined, layout: Layout];

function described(kinds: readonly Kind[]): string {
  return kinds.map((kind) => kindNames[kind]).join(' and ') || 'nothing';
}

/** Each is for one expression. */
export class Binder {
  readonly #variables: Variable[];
  #depth = 0;
  /** The steps for one row, or for one item of the lambda that is being bound. */
  #cost = 0;

  /** Inside `$expand`, OData's `$it` is the outer row. That is not offered, rather than given another meaning. */
  constructor(
    readonly scanner: Scanner,
    readonly visit: Visit,
    row: Layout,
    isNested = false,
  ) {
    this.#variables = [[isNested ? undefined : '$it', row]];
  }

  test(node: Node): (row: unknown) => boolean {
    const evaluate = this.#metered(() => this.#condition(node));
    return (row) => evaluate([row]) === true;
  }

  sortKey(node: Node): (row: unknown) => unknown {
    const evaluate = this.#metered(() => {
      const operand = this.#bind(node);
      if (operand.kind === 'structure') this.scanner.fail('This has no order. Sort by a property.', node.at);
      // The sort's own share.
      this.#cost += 2;
      return comparable(operand);
    });
    return (row) => evaluate([row]);
  }

  #metered(bind: () => Operand): Operand['evaluate'] {
    const outer = this.#cost;
    this.#cost = 0;
    const { evaluate } = bind();
    const cost = this.#cost;
    this.#cost = outer;
    return (scope) => (this.visit.spend(cost), evaluate(scope));
  }

  #condition(node: Node): Operand {
    const operand = this.#bind(node);
    if (fits(operand.kind, 'boolean')) return operand;
    return this.scanner.fail(
      `This is ${kindNames[operand.kind]}. Give a condition, such as id eq 1.`,
      node.at,
    );
  }

  #bind(node: Node): Operand {
    this.#cost++;
    if (node.form === 'literal') {
      if (typeof node.value === 'string') this.#cost += node.value.length >> 6;
      return constant(node.kind, node.value);
    }
    if (node.form === 'path') return this.#value(node.words, node.at);
    const { filterDepth } = this.visit.limits;
    if (++this.#depth > filterDepth) tooDeep(this.scanner, filterDepth, node.at);
    const operand = node.form === 'lambda' ? this.#lambda(node) : this.#application(node);
    this.#depth--;
    return operand;
  }

  #walk(words: readonly Word[]): { layout: Layout; read: Operand['evaluate'] } {
    const named = this.#variables.findLastIndex(([name]) => name === words[0]?.text);
    const slot = Math.max(named, 0);
    let [, layout] = this.#variables[slot] as Variable;
    const members: Member[] = [];
    for (const word of words.slice(named < 0 ? 0 : 1)) {
      const member = this.visit.admit(this.visit.member(layout, word, this.scanner));
      members.push(member);
      layout = member.layout;
    }
    this.#cost += Math.max(members.length - 1, 0);
    const read = (scope: Scope): unknown => {
      let value = scope[slot];
      for (const member of members) if (value !== null) value = member.read(value, this.visit.request);
      return value;
    };
    return { layout, read };
  }

  #items(words: readonly Word[], user: Word): { item: Layout; items: (scope: Scope) => Iterable<unknown> } {
    const { layout, read } = this.#walk(words);
    if (layout.form !== 'list') this.scanner.fail(`${user.text} needs a list. Put it after one.`, user.at);
    this.#cost += 2;
    return { item: layout.of, items: (scope) => (read(scope) ?? []) as Iterable<unknown> };
  }

  #value(words: readonly Word[], at: number): Operand {
    const last = words.at(-1) as Word;
    if (last.text === '$count') {
      const { items } = this.#items(words.slice(0, -1), last);
      const counted = (): boolean => (this.visit.spend(1), true);
      return { kind: 'integer', evaluate: (scope) => from(items(scope)).count(counted) };
    }
    const { layout, read } = this.#walk(words);
    if (layout.form === 'list')
      this.scanner.fail('This is a list. Follow it with /any, /all or /$count.', at);
    if (layout.form === 'structure') return { kind: 'structure', evaluate: read };
    this.#cost += (layout.cost ?? 1) - 1;
    const evaluate = (scope: Scope): unknown => {
      const value = read(scope);
      this.visit.spendOn(value);
      return value === null ? null : layout.operand(value);
    };
    return { kind: layout.kind, evaluate };
  }

  #lambda({ name, at, list, test }: Lambda): Operand {
    const { item, items } = this.#items(list.words, { text: name, at });
    const slot = this.#variables.push([test?.variable, item]) - 1;
    const body = test ? this.#metered(() => this.#condition(test.body)) : () => true;
    this.#variables.pop();
    const evaluate = (scope: Scope): boolean =>
      from(items(scope))[name]((each) => ((scope[slot] = each), body(scope) === true));
    return { kind: 'boolean', evaluate };
  }

  #application({ form, name, at, operands: nodes }: Application): Operand {
    const fail: (message: string) => never = (message) => this.scanner.fail(message, at);
    if (form === 'function' && !functions.has(name))
      fail(`There is no function "${clipped(name)}". Use one of: ${[...functions.keys()].join(', ')}.`);
    if (name === 'and' || name === 'or')
      return logic(
        name,
        nodes.map((node) => this.#condition(node)),
      );
    const operands = nodes.map((node) => this.#bind(node));
    const kinds = operands.map(({ kind }) => kind);
    const mismatch = `${name} cannot take ${described(name === 'in' ? [...new Set(kinds)] : kinds.slice(0, 4))}.`;
    if (comparisons.has(name))
      return comparison(
        name,
        operands,
        commonKind(operands) ?? fail(`${mismatch} Compare values of one type.`),
      );

    const overloads = functions.get(name) ?? arithmetic.get(name) ?? [];
    const [takes, kind, apply] =
      overloads.find(
        ([wanted]) =>
          wanted.length === kinds.length && kinds.every((each, index) => fits(each, wanted[index] as Kind)),
      ) ?? fail(`${mismatch} It takes ${overloads.map(([wanted]) => described(wanted)).join(', or ')}.`);
    // A written null has no type to choose an overload by, and the result is null with any of them.
    if (kinds.includes('null')) return constant('null', null);
    const inputs = operands.map((operand, index) => promoted(operand, takes[index] as Kind).evaluate);
    const evaluate = (scope: Scope): unknown => {
      const values = inputs.map((input) => input(scope));
      const result = values.includes(null) ? null : apply(...(values as never[]));
      this.visit.spendOn(result);
      return result instanceof Fault ? fail(result.message) : result;
    };
    // now() must be the same for every row.
    return inputs.length === 0 ? constant(kind, evaluate([])) : { kind, evaluate };
  }
}
