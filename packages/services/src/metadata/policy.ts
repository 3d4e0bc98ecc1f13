import type { SettledEndpoint } from '../transport/endpoint.js';
import { maker, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';

export const wsp = maker(ns.policy, 'wsp');
const sp = maker(ns.securityPolicy, 'sp');
const framing = maker(ns.framingPolicy, 'msf');

const nested = (name: string, ...assertions: (XmlElement | false)[]): XmlElement =>
  sp(name, {}, wsp('Policy', {}, assertions));
const alwaysSent = (token: XmlElement): XmlElement =>
  token.set('IncludeToken', `${ns.securityPolicy}/IncludeToken/AlwaysToRecipient`, ns.securityPolicy);

function transportBinding({ isBinary, binding, clientCredentials }: SettledEndpoint): XmlElement {
  const needsCertificate = clientCredentials === 'certificate';
  const token =
    isBinary && binding.name === 'netTcp'
      ? framing('SslTransportSecurity', {}, needsCertificate && framing('RequireClientCertificate'))
      : sp('HttpsToken', { RequireClientCertificate: String(needsCertificate) });
  return nested(
    'TransportBinding',
    nested('TransportToken', token),
    nested('AlgorithmSuite', sp('Basic256')),
    nested('Layout', sp(binding.name === 'basicHttp' ? 'Lax' : 'Strict')),
    clientCredentials === 'userName' && sp('IncludeTimestamp'),
  );
}

function userName(endpoint: SettledEndpoint): XmlElement[] {
  const token = nested(
    'SignedSupportingTokens',
    alwaysSent(nested('UsernameToken', sp('WssUsernameToken10'))),
  );
  if (endpoint.binding.name === 'basicHttp') return [token, nested('Wss10')];
  const versions = (): XmlElement[] => [
    nested('Wss11'),
    nested('Trust10', sp('MustSupportIssuedTokens'), sp('RequireClientEntropy'), sp('RequireServerEntropy')),
  ];
  if (!endpoint.establishesContext) return [token, ...versions()];
  const bootstrap = nested('BootstrapPolicy', transportBinding(endpoint), token, ...versions());
  return [
    nested('EndorsingSupportingTokens', alwaysSent(nested('SecureConversationToken', bootstrap))),
    ...versions(),
  ];
}

/** What WCF would say of a binding like this, so that svcutil can make the matching one. */
export function assertionsOf(endpoint: SettledEndpoint): XmlElement[] {
  const { clientCredentials, hasTls, isBinary, isStreamed, version, binding } = endpoint;
  return [
    isBinary && maker(ns.binaryPolicy, 'msb')('BinaryEncoding'),
    isStreamed && framing('Streamed'),
    clientCredentials === 'basic' && maker(ns.httpPolicy, 'http')('BasicAuthentication'),
    // WS-SecurityPolicy's IssuedToken would promise WS-Trust.
    clientCredentials === 'token' && maker(ns.keelson, 'k')('BearerJwt'),
    hasTls && transportBinding(endpoint),
    ...(clientCredentials === 'userName' ? userName(endpoint) : []),
    binding.name === 'wsDualHttp' && maker(ns.duplexPolicy, 'cdp')('CompositeDuplex'),
    version.addressing && maker(ns.wsdlAddressing, 'wsaw')('UsingAddressing'),
  ].filter((assertion) => assertion !== false);
}

export const transports = {
  http: 'http://schemas.xmlsoap.org/soap/http',
  netTcp: 'http://schemas.microsoft.com/soap/tcp',
  netNamedPipe: 'http://schemas.microsoft.com/soap/named-pipe',
} as const;
