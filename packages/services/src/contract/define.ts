import type { Type } from '@keelson/types';
import { requireName } from '../data/members.js';
import { isObject } from '../data/wire.js';
import { invalidContract, quoted, requireKnown } from '../errors.js';
import type { Message } from '../message/message.js';
import { keyOf, type QName } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { compileOperation, type Operation } from './operation.js';
import type {
  AllCallbacks,
  CompiledContract,
  Contract,
  FaultOptions,
  Operations,
  WithInherited,
} from './types.js';

export interface ContractOptions<Bases extends Contract = Contract, Callback extends Contract = Contract> {
  /** `http://tempuri.org/` unless set, as in WCF. */
  readonly namespace?: string;
  /** Inherited operations keep their own contract's name and namespace on the wire. */
  readonly extends?: readonly Bases[];
  /** What the service can call on its clients. It needs a binding with sessions. */
  readonly callback?: Callback;
  /** For a service that keeps state between a client's calls. It needs a binding with sessions. */
  readonly session?: 'required';
  /** Faults that any of its two-way operations may give. */
  readonly faults?: readonly (Type | FaultOptions)[];
}

/**
 * Describes a service once, for its implementation, its clients and its WSDL.
 *
 * @throws {ServiceError} `invalid-contract`
 * @example
 * const hello = defineContract('IHello', {
 *   sayHello: { name: 'SayHello', input: { name: types.string() }, output: types.string() },
 * });
 */
export function defineContract<
  const Of extends Operations,
  Bases extends Contract = never,
  Callback extends Contract = never,
>(
  name: string,
  operations: Of,
  options: ContractOptions<Bases, Callback> = {},
): Contract<WithInherited<Of, Bases>, AllCallbacks<Callback, Bases>> {
  requireName(name, 'A contract');
  requireKnown(options, ['namespace', 'extends', 'callback', 'session', 'faults'], name, invalidContract);
  if (!isObject(operations)) throw invalidContract(`${name} needs its operations, as an object.`);
  const names = { name, namespace: options.namespace ?? ns.tempuri };
  const bases = [options.extends ?? []].flat().map((base) => compiledOf(base, `What ${name} extends`));
  const callback = options.callback && compiledOf(options.callback, `The callback of ${name}`);
  const compileAll = (specs: Operations, faults?: ContractOptions['faults']): Operation[] =>
    Object.entries(specs).map(([key, spec]) => compileOperation(key, spec, names, faults));
  const compiled = [
    ...new Set([...bases.flatMap((base) => base.compiled), ...compileAll(operations, options.faults)]),
  ];
  // Callbacks go by the service contract's name, not by their own contract's.
  const compiledCallbacks = [
    ...new Set([
      ...bases.flatMap((base) => base.compiledCallbacks),
      ...compileAll(callback?.operations ?? {}),
    ]),
  ];
  requireDistinctOperations(compiled, names);
  requireDistinctOperations(compiledCallbacks, names);
  const merged = (parts: (Operations | undefined)[]): Operations => Object.assign({}, ...parts) as Operations;
  const isDuplex = compiledCallbacks.length > 0;
  const contract: CompiledContract = {
    ...names,
    operations: merged([...bases.map((base) => base.operations), operations]),
    callbacks: isDuplex ? merged([...bases.map((base) => base.callbacks), callback?.operations]) : undefined,
    needsSession: isDuplex || options.session === 'required' || bases.some((base) => base.needsSession),
    compiled,
    compiledCallbacks,
  };
  return Object.freeze(contract) as never;
}

export function compiledOf(contract: unknown, role = 'The contract'): CompiledContract {
  if (isObject(contract) && 'compiled' in contract) return contract as unknown as CompiledContract;
  throw invalidContract(`${role} must be made by defineContract().`);
}

/** What a request is known by: its action, or without one its first element. */
export function routeOf({ request }: Operation): string {
  const first = request.wrapper ?? request.body.list[0];
  return request.action || (first ? keyOf(first) : '');
}

export function routeOfMessage({ action, body }: Message): string {
  return action || (body[0] ? keyOf(body[0]) : '');
}

function requireDistinctOperations(operations: readonly Operation[], contract: QName): void {
  const seen = new Map<string, Operation>();
  for (const operation of operations) {
    const labels = { key: operation.key, name: operation.name, action: routeOf(operation) };
    for (const [kind, label] of Object.entries(labels)) {
      const other = seen.get(`${kind} ${label}`);
      if (other) {
        throw invalidContract(
          `${contract.name} has two operations with the ${kind} ${quoted(label)}: ${other.key} and ${operation.key}. Give each its own ${kind}.`,
        );
      }
      seen.set(`${kind} ${label}`, operation);
    }
  }
}
