import type { Type } from '@keelson/types';
import { clrNameOf } from '../data/clr-names.js';
import { rootNameOf, type Codec, type Field } from '../data/codec.js';
import { compile, fieldOf, partsOf, reachable } from '../data/compile.js';
import { memberOf, membersOf, requireDistinct, requireName, type Member } from '../data/members.js';
import { isObject, isType, type Names } from '../data/wire.js';
import { invalidContract, quoted, requireKnown } from '../errors.js';
import type { QName } from '../xml/element.js';
import { checkedPlacement, type HttpPlacement } from './http.js';
import { Payload } from './payload.js';
import type { FaultOptions, OperationOptions } from './types.js';

/** Its name and namespace are those of the detail's element. */
export interface DeclaredFault extends QName {
  readonly type: Type;
  readonly codec: Codec;
  readonly action: string;
}

export interface Operation {
  readonly key: string;
  readonly name: string;
  /** The contract that defined it, whose names it keeps in any that inherits it. */
  readonly contract: QName;
  readonly request: Payload;
  /** A one-way operation has none. */
  readonly reply: Payload | undefined;
  readonly returns: 'nothing' | 'result' | 'object';
  readonly faults: readonly DeclaredFault[];
  readonly http: HttpPlacement;
}

const options = [
  'name',
  'action',
  'replyAction',
  'input',
  'output',
  'out',
  'faults',
  'oneWay',
  'wrapper',
  'replyWrapper',
  'http',
];

export function defaultAction({ name, namespace }: QName, operation: string): string {
  return `${namespace === '' ? 'urn:' : namespace.endsWith('/') ? namespace : `${namespace}/`}${name}/${operation}`;
}

export function compileOperation(
  key: string,
  spec: OperationOptions,
  contract: QName,
  sharedFaults: readonly (Type | FaultOptions)[] = [],
): Operation {
  const place = `${contract.name}.${key}`;
  if (typeof spec !== 'object' || spec === null)
    throw invalidContract(`${place} must be an object, such as { output: types.string() }.`);
  requireKnown(spec, options, place, invalidContract);
  if (key === 'then' || key === '__proto__')
    throw invalidContract(`${place} has a key that JavaScript reserves. Choose another, and give "name".`);
  const { input = {}, output, out, faults = [], oneWay = false } = spec;
  if (oneWay && (output || out || faults.length > 0))
    throw invalidContract(
      `${place} is one-way, so it cannot have an output or a fault. Remove them, or remove oneWay.`,
    );
  const name = requireName(spec.name ?? key, place);
  const usual = defaultAction(contract, name);

  const payload = (
    action: string,
    names: Names | false | undefined,
    usualName: string,
    members: (namespace: string) => Member[],
  ): Payload => {
    const { name = usualName, namespace = contract.namespace } = names || {};
    const all = members(contract.namespace);
    requireDistinct(all, place);
    const fields = all.map((member) => fieldOf(member, place));
    requireSendable(fields, place);
    const wrapper =
      names === false ? undefined : { name: requireName(name, `The wrapper of ${place}`), namespace };
    return new Payload(requireAction(action, place), wrapper, fields, place);
  };
  const replyMembers = (namespace: string): Member[] => [
    ...(output
      ? [
          memberOf(
            'result',
            {
              name: `${name}Result`,
              ...(isType(output) || !isObject(output) || '~standard' in output ? { type: output } : output),
            },
            namespace,
            place,
          ),
        ]
      : []),
    ...membersOf(out ?? {}, namespace, place),
  ];

  return {
    key,
    name,
    contract,
    request: payload(spec.action ?? usual, spec.wrapper, name, (namespace) =>
      membersOf(input, namespace, place),
    ),
    reply: oneWay
      ? undefined
      : payload(spec.replyAction ?? `${usual}Response`, spec.replyWrapper, `${name}Response`, replyMembers),
    returns: out ? 'object' : output ? 'result' : 'nothing',
    faults: oneWay
      ? []
      : [...new Set([...faults, ...sharedFaults])].map((fault) => declareFault(fault, usual, place)),
    http: checkedPlacement(spec.http ?? {}, place),
  };
}

export function declareFault(spec: Type | FaultOptions, usualAction: string, place: string): DeclaredFault {
  const given = isObject(spec) && 'type' in spec ? (spec as FaultOptions) : { type: spec as Type };
  requireKnown(given, ['type', 'name', 'namespace', 'action'], `A fault of ${place}`, invalidContract);
  const codec = compile(given.type, `${place}.Fault`);
  reachable([codec]);
  const root = rootNameOf(codec);
  return {
    type: given.type,
    codec,
    name: requireName(given.name ?? root.name, `A fault of ${place}`),
    namespace: given.namespace ?? root.namespace,
    action: requireAction(given.action ?? `${usualAction}${clrNameOf(codec)}Fault`, place),
  };
}

function requireAction(action: string, place: string): string {
  if (typeof action === 'string' && !/[\p{Cc}"\\]/u.test(action)) return action;
  throw invalidContract(`${place} cannot have the action ${quoted(String(action))}. Give a URI.`);
}

/** This also compiles the deferred types, so that their mistakes show when the contract is defined. */
function requireSendable(fields: readonly Field[], place: string): void {
  const parts = reachable(fields.map(({ codec }) => codec)).flatMap(partsOf);
  if (parts.some(({ form }) => form.kind === 'stream'))
    throw invalidContract(
      `${place} has a stream inside another type. Make it a parameter, or use types.bytes().`,
    );
}
