import { buffer } from 'node:stream/consumers';
import { Readable } from 'node:stream';
import { dataContract, type Contract, type Type } from '@keelson/services';
import { CommandError, printJson, printTable } from '../output.js';

type Spec = Contract['operations'][string];

export interface Operation {
  readonly contract: Contract;
  /** The client's method. */
  readonly key: string;
  /** As it is on the wire. */
  readonly name: string;
  readonly spec: Spec;
}

export function operationsOf(contracts: readonly Contract[]): Operation[] {
  return contracts.flatMap((contract) =>
    Object.entries(contract.operations).map(([key, spec]) => ({
      contract,
      key,
      name: spec.name ?? key,
      spec,
    })),
  );
}

export function listOperations(operations: readonly Operation[], asJson: boolean | undefined): void {
  const rows = operations.map(({ contract, name, spec }) => ({
    contract: contract.name,
    operation: name,
    parameters: Object.keys(spec.input ?? {}),
  }));
  if (asJson) return printJson(rows);
  printTable(
    ['Contract', 'Operation', 'Parameters'],
    rows.map(({ contract, operation, parameters }) => [contract, operation, parameters.join(', ')]),
  );
}

/** By its name or its key, with its contract's name before it if that is needed. */
export function findOperation(operations: readonly Operation[], wanted: string): Operation {
  const fullName = ({ contract, name }: Operation): string => `${contract.name}.${name}`;
  const matches = operations.filter((each) =>
    [each.name, each.key, fullName(each), `${each.contract.name}.${each.key}`].includes(wanted),
  );
  const [found] = matches;
  if (!found)
    throw new CommandError(
      'usage',
      `The service has no operation "${wanted}". It has ${[...new Set(operations.map(({ name }) => name))].join(', ')}.`,
    );
  // One that is inherited is the same call through either contract.
  if (matches.some(({ spec }) => spec !== found.spec))
    throw new CommandError(
      'usage',
      `"${wanted}" could be ${matches.map(fullName).join(' or ')}. Give one of those.`,
    );
  return found;
}

/** A number that JavaScript would change, such as 9007199254740993 or 1.50, is kept as its text. */
function parseExactly(json: string): unknown {
  JSON.parse(json);
  return JSON.parse(
    json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
      token.startsWith('"') || /e|^-0$/i.test(token) || String(Number(token)) === token
        ? token
        : `"${token}"`,
    ),
  );
}

export function readArguments({ name, spec }: Operation, json: string): unknown {
  let given: unknown;
  try {
    given = parseExactly(json.replace(/^\ufeff/, ''));
  } catch {
    // The parser's own message quotes the text, which may hold a password.
    throw new CommandError(
      'usage',
      `The arguments of ${name} are not JSON. Give an object in single quotes, such as '{"name":"Ada"}'.`,
    );
  }
  const { issues, ...read } = dataContract('Arguments', spec.input ?? {}).fromJson(given);
  if (!issues) return (read as { value: unknown }).value;
  const problems = issues.map(({ path = [], message }) => `${path.join('.') || 'its argument'} ${message}`);
  throw new CommandError('invalid-argument', `${name} was not sent: ${problems.join('; ')}.`);
}

async function jsonOf(member: NonNullable<Spec['output']>, value: unknown): Promise<unknown> {
  const type: Type = 'type' in member ? member.type : member;
  return type.toJson(value instanceof Readable ? await buffer(value) : value);
}

/** Gives undefined if the operation has no output. */
export async function resultAsJson({ spec: { output, out } }: Operation, result: unknown): Promise<unknown> {
  if (!out) return output && jsonOf(output, result);
  const json: Record<string, unknown> = {};
  for (const [key, member] of Object.entries({ ...(output && { result: output }), ...out }))
    json[key] = await jsonOf(member, (result as Record<string, unknown>)[key]);
  return json;
}
