import { basicHttp, netNamedPipe, netTcp, wsHttp, type Binding } from '../bindings.js';
import { invalidOptions, quoted } from '../errors.js';
import { placeOf } from '../host/listen.js';
import type { MetadataAddresses } from '../host/options.js';
import { EndpointReceiver, type HostContext } from '../host/receiver.js';
import { Message } from '../message/message.js';
import { addressOf, isWeb, settle, type SettledEndpoint } from '../transport/endpoint.js';
import type { Listening, Origin } from '../transport/transport.js';
import { maker, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { printXml } from '../xml/print.js';
import { writeWsdl, type Port } from './wsdl.js';

const wsx = maker(ns.mex, 'wsx');
export const getAction = `${ns.transfer}/Get`;
const replyActions = new Map([
  [getAction, `${getAction}Response`],
  [`${ns.mex}/GetMetadata/Request`, `${ns.mex}/GetMetadata/Response`],
]);

/** The mex bindings of WCF, which have no security but that of https. */
export function mexBinding(address: string): Binding {
  return address.startsWith('net.tcp:')
    ? netTcp({ security: 'none' })
    : address.startsWith('net.pipe:')
      ? netNamedPipe()
      : wsHttp();
}

/** A host on every interface, or in another's server, is known only by the name that its caller used. */
function reachableAddress({ url, isMounted }: SettledEndpoint, origin: URL): string {
  if (isMounted) return new URL(url.pathname, origin).href;
  return ['0.0.0.0', '[::]'].includes(url.hostname)
    ? Object.assign(new URL(url), { hostname: origin.hostname }).href
    : url.href;
}

/** Describes the contracts of `subjects`, on those endpoints first and then on any other that they have. */
function documentsOf(
  subjects: readonly EndpointReceiver[],
  all: readonly EndpointReceiver[],
  origin: URL,
  location?: string,
): XmlElement[] {
  const contracts = new Set(subjects.flatMap((receiver) => receiver.contracts));
  const ports = [...new Set([...subjects, ...all])]
    .filter(({ endpoint }) => endpoint.binding.name !== 'inMemory' && endpoint.binding.name !== 'webHttp')
    .filter(({ endpoint }) => !endpoint.broker)
    .flatMap(({ endpoint, contracts: own }) =>
      own
        .filter((contract) => contracts.has(contract))
        .map((contract): Port => ({ contract, endpoint, address: reachableAddress(endpoint, origin) })),
    );
  return writeWsdl(ports, (index) => location && `${location}?wsdl=wsdl${index}`);
}

class MexReceiver extends EndpointReceiver {
  constructor(
    endpoint: SettledEndpoint,
    host: HostContext,
    readonly documents: (origin: URL) => XmlElement[],
  ) {
    super(endpoint, host);
  }

  override receive(message: Message, origin: Origin): Promise<Message | undefined> {
    const action = replyActions.get(message.action);
    if (!action) return super.receive(message, origin);
    const asked = message.to && URL.canParse(message.to) && new URL(message.to);
    const sections = this.documents(asked && asked.hostname ? asked : this.endpoint.url).map((document) =>
      wsx(
        'MetadataSection',
        { Dialect: ns.wsdl, Identifier: document.attribute('targetNamespace') },
        document,
      ),
    );
    return Promise.resolve(new Message(action, [wsx('Metadata', {}, sections)]));
  }
}

/** The host's endpoints, with those that publish its metadata. */
export function withMetadata(
  all: readonly EndpointReceiver[],
  wanted: true | MetadataAddresses,
  host: HostContext,
): Listening[] {
  const listenings = new Map<string, Listening>(
    all.map((receiver) => [placeOf(receiver.endpoint), { endpoint: receiver.endpoint, receiver }]),
  );

  const addWsdl = (endpoint: SettledEndpoint, subjects: readonly EndpointReceiver[]): void => {
    const listening = listenings.get(placeOf(endpoint)) ?? { endpoint };
    listenings.set(placeOf(endpoint), listening);
    listening.document = (query, origin) => {
      const match = /^(?:wsdl=?|singlewsdl|wsdl=wsdl(\d{1,3}))$/i.exec(query);
      const document =
        match &&
        documentsOf(subjects, all, origin, reachableAddress(listening.endpoint, origin))[
          Number(match[1] ?? 0)
        ];
      return document ? `<?xml version="1.0" encoding="utf-8"?>${printXml(document)}` : undefined;
    };
  };
  const addMex = (address: string, binding: Binding, subjects: readonly EndpointReceiver[]): void => {
    const endpoint = settle({ address, binding }, 'host');
    if (listenings.has(placeOf(endpoint)))
      throw invalidOptions(
        `The mex endpoint cannot be at ${quoted(address)}, which is taken. Give metadata its own addresses.`,
      );
    const receiver = new MexReceiver(endpoint, host, (origin) => documentsOf(subjects, all, origin));
    listenings.set(placeOf(endpoint), { endpoint, receiver });
  };

  if (wanted === true) {
    const onWeb = all.filter(({ endpoint }) => isWeb(endpoint.url) && endpoint.binding.name !== 'webHttp');
    if (onWeb.length === 0)
      throw invalidOptions(
        'metadata: true needs an HTTP endpoint. Add one, or give metadata: { wsdl, mex } their own addresses. A webHttp endpoint has no WSDL.',
      );
    for (const receiver of onWeb) {
      addWsdl(receiver.endpoint, [receiver]);
      addMex(addressOf(receiver.endpoint).replace(/\/?$/, '/mex'), wsHttp(), [receiver]);
    }
  } else {
    if (typeof wanted !== 'object' || ![wanted.wsdl ?? [], wanted.mex ?? []].every(Array.isArray))
      throw invalidOptions(
        "metadata must be true, or lists of addresses such as { wsdl: ['http://127.0.0.1:8000/shop'] }.",
      );
    for (const address of wanted.wsdl ?? []) addWsdl(settle({ address, binding: basicHttp() }, 'host'), all);
    for (const address of wanted.mex ?? []) addMex(address, mexBinding(address), all);
  }
  // Types that cannot share a WSDL should stop the host now, and not fail its first reader.
  for (const subjects of wanted === true ? all.map((receiver) => [receiver]) : [all])
    documentsOf(subjects, all, new URL('http://localhost'));
  return [...listenings.values()];
}
