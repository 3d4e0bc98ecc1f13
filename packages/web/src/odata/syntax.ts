// The grammar of an expression in $filter and $orderby.
import { parseLiteral, type Literal } from './literals.js';
import type { Scanner, Word } from './scanner.js';

interface Path {
  readonly form: 'path';
  readonly at: number;
  readonly words: readonly Word[];
}

/** An operator or a function, with its operands. */
export interface Application {
  readonly form: 'operator' | 'function';
  readonly at: number;
  readonly name: string;
  readonly operands: readonly Node[];
}

export interface Lambda {
  readonly form: 'lambda';
  readonly at: number;
  readonly name: 'any' | 'all';
  readonly list: Path;
  readonly test?: { readonly variable: string; readonly body: Node };
}

export type Node = Literal | Path | Application | Lambda;

const loosestFirst = [
  ['or'],
  ['and'],
  ['eq', 'ne'],
  ['gt', 'ge', 'lt', 'le'],
  ['add', 'sub'],
  ['mul', 'div', 'divby', 'mod'],
];

export function tooDeep(scanner: Scanner, limit: number, at: number): never {
  return scanner.fail(`This nests more than ${limit} deep. Simplify it, or raise limits.filterDepth.`, at);
}

export function parseExpression(scanner: Scanner, limit: number): Node {
  let depth = 0;

  function nested(parse: () => Node = () => binary(0)): Node {
    if (++depth > limit) tooDeep(scanner, limit, scanner.at);
    const node = parse();
    depth--;
    return node;
  }

  function binary(level: number): Node {
    const names = loosestFirst[level];
    if (!names) return unary();
    let left = binary(level + 1);
    for (let operands: Node[] | undefined; ;) {
      const { at } = scanner;
      const name = scanner.keyword(names);
      if (!name) return left;
      // A run of ands or ors is one node, so that a long one is not a deep one.
      if (operands && (name === 'and' || name === 'or')) operands.push(binary(level + 1));
      else left = { form: 'operator', at, name, operands: (operands = [left, binary(level + 1)]) };
    }
  }

  function unary(): Node {
    const { at } = scanner;
    const literal = parseLiteral(scanner);
    const name = literal ? undefined : scanner.take('-') ? '-' : scanner.keyword(['not']);
    if (name) return { form: 'operator', at, name, operands: [nested(unary)] };
    const value = literal ?? primary();
    const inAt = scanner.at;
    if (!scanner.keyword(['in'])) return value;
    scanner.demand('(');
    const choices = listed(() => parseLiteral(scanner) ?? scanner.expected("a value such as 1 or 'a'"));
    return { form: 'operator', at: inAt, name: 'in', operands: [value, ...choices] };
  }

  function listed(parse: () => Node): Node[] {
    return scanner.take(')') ? [] : closed(scanner.separated(',', parse));
  }

  function closed<Inside>(inside: Inside): Inside {
    scanner.demand(')');
    return inside;
  }

  function primary(): Node {
    const { at } = scanner;
    if (scanner.take('(')) return closed(nested());
    const words = scanner.separated('/', () => scanner.word('a value'));
    if (!scanner.take('(')) return { form: 'path', at, words };
    const last = words.pop() as Word;
    const name = last.text.toLowerCase();
    if (words.length === 0) return { form: 'function', at, name, operands: listed(nested) };
    if (name !== 'any' && name !== 'all') scanner.fail('Only any and all can be called on a path.', last.at);
    const lambda: Lambda = { form: 'lambda', at: last.at, name, list: { form: 'path', at, words } };
    if (name === 'any' && scanner.take(')')) return lambda;
    const variable = scanner.word(`a name for each item, as in ${name}(x: x eq 1)`).text;
    scanner.demand(':');
    return closed({ ...lambda, test: { variable, body: nested() } });
  }

  return binary(0);
}
