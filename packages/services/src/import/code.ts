// Generated code is a tree whose leaves are values. Text from a WSDL can be only a string, a key or a cleaned name.
import { basicHttp, netNamedPipe, netTcp, wsDualHttp, wsHttp } from '../bindings.js';
import { defineContract } from '../contract/define.js';
import { dataContract } from '../data/data-contract.js';
import { dataTypes } from '../data/types.js';

const functions = { dataContract, defineContract, basicHttp, wsHttp, wsDualHttp, netTcp, netNamedPipe };
export type Callee = keyof typeof functions | `types.${keyof typeof dataTypes}`;

export class Invocation {
  readonly args: readonly unknown[];

  constructor(
    readonly callee: Callee,
    ...args: unknown[]
  ) {
    this.args = args;
  }
}

export class Deferred {
  constructor(readonly body: unknown) {}
}

/** A constant of the module. */
export class Constant {
  value: unknown;
  annotation = '';
  /** The declaration of a TypeScript type of the same name. */
  typeDeclaration = '';
  isExported = true;

  constructor(readonly identifier: string) {}
}

/** Members by their keys, and the lines of their interface. */
export interface MemberCode {
  readonly specs: Record<string, unknown>;
  readonly lines: readonly string[];
}

/** Makes a constant a data contract. Its members are deferred, so classes can refer to each other in any order. */
export function defineClass(
  constant: Constant,
  name: string,
  { specs, lines }: MemberCode,
  options: { readonly namespace: unknown; readonly extends?: Constant | undefined },
): void {
  const { identifier } = constant;
  const heritage = options.extends ? ` extends ${options.extends.identifier}` : '';
  constant.value = new Invocation('dataContract', name, new Deferred(specs), {
    ...options,
    order: 'asWritten',
  });
  constant.annotation = `DataContract<${identifier}, ${JSON.stringify(name)}>`;
  constant.typeDeclaration = `export interface ${identifier}${heritage} {${lines.length > 0 ? '\n' : ''}${lines.join('')}}`;
}

const taken = (
  'arguments await break case catch class const continue debugger default delete do else enum eval export extends ' +
  'false finally for function if implements import in instanceof interface let new null package private protected ' +
  'public return static super switch this throw true try typeof undefined var void while with yield any bigint ' +
  'boolean never number object string symbol unknown type as is keyof infer readonly unique abstract declare intrinsic ' +
  'namespace module require exports __esModule globalThis then __proto__ NaN Infinity Object Array Map Record ReturnType Promise Uint8Array ' +
  `DataContract types endpoints ${Object.keys(functions).join(' ')}`
).split(' ');

/** Gives out names that are safe in code, each once. */
export class Identifiers {
  readonly #used: Set<string>;

  constructor(reserved: readonly string[] = taken) {
    this.#used = new Set(reserved);
  }

  take(wanted: string): string {
    const cleaned = wanted
      .replace(/[^\p{L}\p{Nd}_]|[^\p{ID_Continue}]|[\u{10000}-\u{10ffff}]/gu, '_')
      .replace(/^(?!\p{ID_Start}|_)/u, '_');
    let identifier = cleaned;
    for (let count = 2; this.#used.has(identifier); count++) identifier = `${cleaned}${count}`;
    this.#used.add(identifier);
    return identifier;
  }
}

export function lowerFirst(name: string): string {
  return name.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll}|$)|^\p{Lu}/u, (start) => start.toLowerCase());
}

export function printKey(key: string): string {
  return /^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key);
}

function givenEntries(object: object): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}

function givenArguments({ args }: Invocation): unknown[] {
  const last = args.at(-1);
  const isEmptyOptions = args.length !== 2 && last?.constructor === Object && givenEntries(last).length === 0;
  return isEmptyOptions ? args.slice(0, -1) : [...args];
}

function print(node: unknown, indent: string): string {
  if (node instanceof Constant) return node.identifier;
  if (node instanceof Invocation)
    return `${node.callee}(${givenArguments(node)
      .map((arg) => print(arg, indent))
      .join(', ')})`;
  if (node instanceof Deferred)
    return Array.isArray(node.body)
      ? `() => ${print(node.body, indent)}`
      : `() => (${print(node.body, indent)})`;
  if (typeof node !== 'object' || node === null) return JSON.stringify(node);
  const inner = `${indent}  `;
  const isList = Array.isArray(node);
  const parts = isList
    ? node.map((item) => print(item, inner))
    : givenEntries(node).map(([key, value]) => `${printKey(key)}: ${print(value, inner)}`);
  const line = parts.join(', ');
  const [open, close] = isList ? '[]' : '{}';
  if (line.length + indent.length < 80 && !line.includes('\n'))
    return isList || !line ? `${open}${line}${close}` : `{ ${line} }`;
  return `${open}\n${parts.map((part) => `${inner}${part},\n`).join('')}${indent}${close}`;
}

function calleesIn(node: unknown): string[] {
  if (typeof node !== 'object' || node === null || node instanceof Constant) return [];
  return [
    ...(node instanceof Invocation ? [node.callee.split('.')[0] as string] : []),
    ...Object.values(node).flatMap(calleesIn),
  ];
}

export function printModule(constants: readonly Constant[], importFrom: string): string {
  const used = [...new Set(constants.flatMap(({ value }) => calleesIn(value)))].sort();
  const imports = [...used, ...(used.includes('dataContract') ? ['type DataContract'] : [])];
  const statements = constants.map(
    ({ identifier, annotation, typeDeclaration, isExported, value }) =>
      `${typeDeclaration && `\n${typeDeclaration}`}${isExported ? '\nexport ' : ''}const ${identifier}${annotation && `: ${annotation}`} = ${print(value, '')};\n`,
  );
  return `import { ${imports.join(', ')} } from ${JSON.stringify(importFrom)};\n\n${statements.join('')}`;
}

/** What the printed module would export, with no code run. */
export function evaluateModule(constants: readonly Constant[]): Map<Constant, unknown> {
  const values = new Map<Constant, unknown>();
  const evaluate = (node: unknown): unknown => {
    if (node instanceof Constant) return values.get(node);
    if (node instanceof Deferred) return () => evaluate(node.body);
    if (node instanceof Invocation) {
      const [owner, member] = node.callee.split('.') as [
        keyof typeof functions,
        keyof typeof dataTypes | undefined,
      ];
      return ((member ? dataTypes[member] : functions[owner]) as (...args: unknown[]) => unknown)(
        ...givenArguments(node).map(evaluate),
      );
    }
    if (typeof node !== 'object' || node === null) return node;
    return Array.isArray(node)
      ? node.map(evaluate)
      : Object.fromEntries(givenEntries(node).map(([key, value]) => [key, evaluate(value)]));
  };
  for (const constant of constants) values.set(constant, evaluate(constant.value));
  return values;
}
