import { checkedBinding, type Binding } from '../bindings.js';
import { messageOf, quoted } from '../errors.js';
import { transports } from '../metadata/policy.js';
import { settle } from '../transport/endpoint.js';
import type { XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { soapChild } from './contracts.js';
import type { Definition, Documents } from './documents.js';

/** The policies that a peer would insist on, and that Keelson lacks. */
const lacking = new Map(
  Object.entries({
    SymmetricBinding: 'message security',
    AsymmetricBinding: 'message security',
    IssuedToken: "WS-Trust's tokens",
    SamlToken: 'SAML tokens',
    X509Token: 'certificates in the message',
    HashPassword: 'password digests',
    SpnegoContextToken: 'Windows authentication',
    KerberosToken: 'Windows authentication',
    WindowsTransportSecurity: 'Windows authentication',
    NegotiateAuthentication: 'Windows authentication',
    NtlmAuthentication: 'Windows authentication',
    DigestAuthentication: 'HTTP digest authentication',
    RMAssertion: 'WS-ReliableMessaging',
    OptimizedMimeSerialization: 'MTOM',
  }),
);

export interface Port {
  readonly name: string;
  readonly portType: Definition | undefined;
  readonly address: string;
  readonly binding: Binding;
}

function assertionsOf(owner: XmlElement, documents: Documents): XmlElement[] {
  const idOf = (policy: XmlElement): string =>
    `#${policy.attribute('Id', ns.securityUtility) ?? policy.attribute('Id') ?? policy.attribute('id', ns.xml)}`;
  const policies = documents.wsdls.flatMap((wsdl) => wsdl.children.filter(({ name }) => name === 'Policy'));
  const found = new Set(
    owner.children.filter(({ name }) => name.startsWith('Policy') || name === 'UsingAddressing'),
  );
  const follow = (uri: string): void => {
    const referred = policies.filter((policy) => idOf(policy) === uri || policy.attribute('Name') === uri);
    if (referred.length === 0)
      throw new Error(
        `its policy ${quoted(uri)} is in no document. Save every imported WSDL beside the first.`,
      );
    for (const policy of referred) found.add(policy);
  };
  owner.attributes
    .find(({ name }) => name === 'PolicyURIs')
    ?.value.match(/\S+/g)
    ?.forEach(follow);
  for (const element of found) {
    if (element.name === 'PolicyReference') follow(element.attribute('URI') ?? '');
    for (const child of element.children) found.add(child);
  }
  return [...found];
}

function bindingOf(binding: XmlElement, port: XmlElement, address: string, documents: Documents): Binding {
  // Some stacks put the policy that asks for security on each operation or message.
  const operations = binding.all('operation').flatMap((operation) => [operation, ...operation.children]);
  const assertions = [binding, port, ...operations].flatMap((owner) => assertionsOf(owner, documents));
  const has = (name: string): boolean => assertions.some((assertion) => assertion.name === name);
  const needs = [...lacking].filter(([name]) => has(name)).map(([name, what]) => `${what} (${name})`);
  if (needs.length > 0)
    throw new Error(
      `its policy needs ${needs.join(', ')}, which Keelson lacks. Ask the service's owner for an endpoint without that.`,
    );

  const soap = soapChild(binding, 'binding') as XmlElement;
  const needsCertificate =
    has('RequireClientCertificate') ||
    assertions.some((assertion) => assertion.flag('RequireClientCertificate'));
  const kinds = Object.entries({
    userName: has('UsernameToken'),
    basic: has('BasicAuthentication'),
    certificate: needsCertificate,
    token: has('BearerJwt'),
  }).filter(([, isNeeded]) => isNeeded);
  if (kinds.length > 1)
    throw new Error('its policy needs two kinds of credentials at once, which Keelson lacks.');
  const clientCredentials = kinds[0]?.[0];
  const addressing = has('UsingAddressing') || has('Addressing');
  const transferMode = has('Streamed') ? 'streamed' : undefined;
  const establishSecurityContext = has('UsernameToken') ? has('SecureConversationToken') : undefined;
  const transport = soap.attribute('transport');
  if (transport === transports.netNamedPipe) return checkedBinding({ name: 'netNamedPipe', transferMode });
  if (transport === transports.netTcp) {
    const security = has('SslTransportSecurity') ? 'tls' : 'none';
    return checkedBinding({
      name: 'netTcp',
      security,
      clientCredentials,
      establishSecurityContext,
      transferMode,
    });
  }
  if (!/http/i.test(transport?.replace(/^https?:/, '') ?? 'http'))
    throw new Error(`it uses the transport ${quoted(transport ?? '')}, which Keelson lacks.`);
  const security = has('HttpsToken')
    ? 'tls'
    : clientCredentials && address.startsWith('http:')
      ? 'none'
      : undefined;
  if (has('CompositeDuplex')) return checkedBinding({ name: 'wsDualHttp', security, clientCredentials });
  if (soap.namespace === ns.wsdlSoap11) {
    if (addressing || establishSecurityContext)
      throw new Error('it uses SOAP 1.1 with WS-Addressing or a security context, which Keelson lacks.');
    return checkedBinding({ name: 'basicHttp', security, clientCredentials });
  }
  const encoding = has('BinaryEncoding') ? 'binary' : undefined;
  return checkedBinding({
    name: 'wsHttp',
    security,
    clientCredentials,
    establishSecurityContext,
    encoding,
    addressing: addressing && undefined,
  });
}

/** A port that cannot be matched is left out with a warning, and is never given less security than it asks for. */
export function portsOf(documents: Documents): Port[] {
  return documents
    .all('service')
    .flatMap(({ element }) => element.all('port'))
    .flatMap((port): Port[] => {
      const name = port.attribute('name') ?? '';
      const address = soapChild(port, 'address')?.attribute('location');
      const definition = documents.named('binding', port, 'binding')?.element;
      if (address === undefined) return [];
      try {
        if (!definition || !soapChild(definition, 'binding'))
          throw new Error('its binding is in no document.');
        const binding = bindingOf(definition, port, address, documents);
        if (URL.canParse(address)) settle({ address, binding }, 'client');
        else
          documents.warnings.add(
            `The endpoint ${quoted(name)} has ${quoted(address)} in place of an address. Give the real one when you connect.`,
          );
        if (binding.name === 'netNamedPipe')
          documents.warnings.add(
            `The endpoint ${quoted(name)} is a pipe. Keelson's pipes join Keelson processes, and do not reach WCF's.`,
          );
        return [{ name, address, binding, portType: documents.named('portType', definition, 'type') }];
      } catch (error) {
        documents.warnings.add(`The endpoint ${quoted(name)} is left out: ${messageOf(error)}`);
        return [];
      }
    });
}
