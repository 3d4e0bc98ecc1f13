import type { Operation } from '../contract/operation.js';
import type { Payload } from '../contract/payload.js';
import type { CompiledContract } from '../contract/types.js';
import type { Codec } from '../data/codec.js';
import type { SettledEndpoint } from '../transport/endpoint.js';
import { maker, type QName, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { assertionsOf, transports, wsp } from './policy.js';
import { Schemas } from './schemas.js';

const wsdl = maker(ns.wsdl, 'wsdl');
const wsa = maker(ns.addressing, 'wsa10');

export interface Port {
  readonly contract: CompiledContract;
  readonly endpoint: SettledEndpoint;
  /** As the reader of the WSDL can reach it. */
  readonly address: string;
}

/** An operation's messages in their order. A callback starts with an output, as the service sends it. */
interface Described {
  readonly operation: Operation;
  readonly messages: readonly {
    readonly direction: string;
    readonly payload: Payload;
    readonly name: string;
  }[];
}

function describe(contract: CompiledContract): Described[] {
  const withMessages = (operation: Operation, directions: string[], kind: string): Described => ({
    operation,
    messages: [operation.request, operation.reply].flatMap((payload, index) => {
      const direction = directions[index] as string;
      const name = `${contract.name}_${operation.name}_${direction === 'input' ? 'Input' : 'Output'}${kind}Message`;
      return payload ? [{ direction, payload, name }] : [];
    }),
  });
  return [
    ...contract.compiled.map((operation) => withMessages(operation, ['input', 'output'], '')),
    ...contract.compiledCallbacks.map((operation) =>
      withMessages(operation, ['output', 'input'], 'Callback'),
    ),
  ];
}

/** One self-contained WSDL, for the contracts of one namespace. */
class Document {
  readonly #schemas = new Schemas();

  constructor(readonly namespace: string) {}

  write(ports: readonly Port[], imports: readonly XmlElement[]): XmlElement {
    const contracts = [...new Set(ports.map(({ contract }) => contract))];
    const messages = contracts.flatMap((contract) =>
      describe(contract).flatMap((each) => this.#messages(each, contract)),
    );
    const portTypes = contracts.map((contract) => this.#portType(contract));
    const names = uniqueNames(
      ports.map(({ contract, endpoint }) => `${upperFirst(endpoint.binding.name)}Binding_${contract.name}`),
    );
    const bindings = ports.map((port, index) => this.#binding(port, names[index] as string));
    const name = `${contracts[0]?.name.replace(/^I(?=[A-Z][a-z])|Service$/g, '')}Service`;
    const service = wsdl(
      'service',
      { name },
      ports.map((port, index) => this.#port(port, names[index] as string)),
    );
    const schemas = this.#schemas.finish();
    const prefixes = Object.fromEntries(
      [...this.#schemas.prefixes].map(([namespace, prefix]) => [prefix, namespace]),
    );
    return wsdl(
      'definitions',
      { name, targetNamespace: this.namespace || undefined },
      bindings.map(({ policy }) => policy),
      imports,
      wsdl('types', {}, schemas),
      messages,
      portTypes,
      bindings.map(({ binding }) => binding),
      service,
    ).declare({
      wsdl: ns.wsdl,
      soap: ns.wsdlSoap11,
      soap12: ns.wsdlSoap12,
      wsaw: ns.wsdlAddressing,
      ...prefixes,
    });
  }

  #own(name: string): string {
    return this.#schemas.name({ name, namespace: this.namespace });
  }

  #part(name: string, element: QName, codec?: Codec): XmlElement {
    if (codec) this.#schemas.addElement(element, codec);
    return wsdl('part', { name, element: this.#schemas.name(element) });
  }

  #messages({ operation, messages }: Described, contract: QName): XmlElement[] {
    const own = messages.flatMap(({ name, payload: { wrapper, body, headers, isRaw } }) => {
      if (wrapper) this.#schemas.addWrapper(wrapper, body.list);
      const partsOf = ({ list }: typeof body): XmlElement[] =>
        list.map((field) => this.#part(field.name, field, field.codec));
      const parts = wrapper
        ? this.#part('parameters', wrapper)
        : isRaw
          ? wsdl('part', { name: body.list[0]?.key, type: this.#schemas.anyBody() })
          : partsOf(body);
      return [
        wsdl('message', { name }, parts),
        ...(headers.list.length > 0 ? [wsdl('message', { name: `${name}_Headers` }, partsOf(headers))] : []),
      ];
    });
    const faults = operation.faults.map((fault) =>
      wsdl(
        'message',
        { name: faultMessage(contract, operation, fault) },
        this.#part('detail', fault, fault.codec),
      ),
    );
    return [...own, ...faults];
  }

  #portType(contract: CompiledContract): XmlElement {
    const acting = (element: XmlElement, action: string): XmlElement =>
      action ? element.set('Action', action, ns.wsdlAddressing) : element;
    const operations = describe(contract).map(({ operation, messages }) =>
      wsdl(
        'operation',
        { name: operation.name },
        messages.map(({ direction, payload, name }) =>
          acting(wsdl(direction, { message: this.#own(name) }), payload.action),
        ),
        operation.faults.map((fault) =>
          acting(
            wsdl('fault', {
              name: `${fault.name}Fault`,
              message: this.#own(faultMessage(contract, operation, fault)),
            }),
            fault.action,
          ),
        ),
      ),
    );
    const portType = wsdl('portType', { name: contract.name }, operations);
    return contract.needsSession ? portType.set('usingSession', 'true', ns.wsdlContract, 'msc') : portType;
  }

  #binding({ contract, endpoint }: Port, name: string): { binding: XmlElement; policy: XmlElement | false } {
    const soap = soapOf(endpoint);
    const assertions = assertionsOf(endpoint);
    const policy =
      assertions.length > 0 &&
      wsp('Policy', {}, wsp('ExactlyOne', {}, wsp('All', {}, assertions))).set(
        'Id',
        `${name}_policy`,
        ns.securityUtility,
        'wsu',
      );
    const operations = describe(contract).map(({ operation, messages }) =>
      wsdl(
        'operation',
        { name: operation.name },
        soap('operation', { soapAction: operation.request.action, style: 'document' }),
        messages.map(({ direction, payload, name: message }) =>
          wsdl(
            direction,
            {},
            payload.headers.list.map((header) =>
              soap('header', { message: this.#own(`${message}_Headers`), part: header.name, use: 'literal' }),
            ),
            soap('body', { use: 'literal' }),
          ),
        ),
        operation.faults.map((fault) =>
          wsdl(
            'fault',
            { name: `${fault.name}Fault` },
            soap('fault', { name: `${fault.name}Fault`, use: 'literal' }),
          ),
        ),
      ),
    );
    const kind = endpoint.binding.name;
    const binding = wsdl(
      'binding',
      { name, type: this.#own(contract.name) },
      policy && wsp('PolicyReference', { URI: `#${name}_policy` }),
      soap('binding', {
        transport: kind === 'netTcp' || kind === 'netNamedPipe' ? transports[kind] : transports.http,
      }),
      operations,
    );
    return { binding, policy };
  }

  #port({ endpoint, address }: Port, name: string): XmlElement {
    const reference =
      endpoint.version.addressing && wsa('EndpointReference', {}, wsa('Address', {}, address));
    return wsdl(
      'port',
      { name, binding: this.#own(name) },
      soapOf(endpoint)('address', { location: address }),
      reference,
    );
  }
}

function soapOf({ version }: SettledEndpoint): typeof wsdl {
  return version.soap === ns.soap11 ? maker(ns.wsdlSoap11, 'soap') : maker(ns.wsdlSoap12, 'soap12');
}

function faultMessage(contract: QName, operation: Operation, fault: QName): string {
  return `${contract.name}_${operation.name}_${fault.name}Fault_FaultMessage`;
}

function upperFirst(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function uniqueNames(names: readonly string[]): string[] {
  return names.map(
    (name, index) => name + (names.slice(0, index).filter((other) => other === name).length || ''),
  );
}

/** A WSDL has one namespace, so there is a document for each. The first imports the others. */
export function writeWsdl(
  ports: readonly Port[],
  locationOf: (index: number) => string | undefined,
): XmlElement[] {
  const namespaces = [...new Set(ports.map(({ contract }) => contract.namespace))];
  const imports = namespaces
    .slice(1)
    .map((namespace, index) => wsdl('import', { namespace, location: locationOf(index + 1) ?? '' }));
  return namespaces.map((namespace, index) =>
    new Document(namespace).write(
      ports.filter(({ contract }) => contract.namespace === namespace),
      index === 0 ? imports : [],
    ),
  );
}
