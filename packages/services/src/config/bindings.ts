import { checkedBinding, optionsOf, type Binding, type BindingName } from '../bindings.js';
import { quoted } from '../errors.js';
import { brokerBindingOf, brokerKinds } from './broker-bindings.js';
import type { Setting } from './setting.js';

const modes = [
  'None',
  'Transport',
  'Message',
  'TransportWithMessageCredential',
  'TransportCredentialOnly',
] as const;
const transportCredentials = { None: 'none', Basic: 'basic', Certificate: 'certificate' } as const;

interface Kind {
  readonly name: BindingName;
  /** WCF's defaults, which hold wherever the file is silent. */
  readonly mode: (typeof modes)[number];
  readonly transport: string;
  readonly message: string;
}

const basic = { name: 'basicHttp', transport: 'None', message: 'UserName' } as const;
const windows = { transport: 'Windows', message: 'Windows' } as const;
const federated: Kind = { name: 'wsHttp', mode: 'Message', transport: 'None', message: 'IssuedToken' };
const kinds = new Map<string, Kind>([
  ['basicHttpBinding', { ...basic, mode: 'None' }],
  ['basicHttpsBinding', { ...basic, mode: 'Transport' }],
  ['netHttpBinding', { ...basic, name: 'wsHttp', mode: 'None' }],
  ['netHttpsBinding', { ...basic, name: 'wsHttp', mode: 'Transport' }],
  ['wsHttpBinding', { ...windows, name: 'wsHttp', mode: 'Message' }],
  ['wsFederationHttpBinding', federated],
  ['ws2007FederationHttpBinding', federated],
  ['wsDualHttpBinding', { ...windows, name: 'wsDualHttp', mode: 'Message' }],
  ['webHttpBinding', { ...basic, name: 'webHttp', mode: 'None' }],
  ['netTcpBinding', { ...windows, name: 'netTcp', mode: 'Transport' }],
  ['netNamedPipeBinding', { ...windows, name: 'netNamedPipe', mode: 'Transport' }],
]);

const usable =
  'On both sides, use <security mode="Transport"> with clientCredentialType None, Basic or Certificate, ' +
  'mode="TransportWithMessageCredential" with UserName, or mode="None".';

function federationOf(binding: Setting | undefined, owner: Setting, warn: (text: string) => void): object {
  const security = binding?.child('security');
  const mode =
    security?.choice('mode', ['None', 'Message', 'TransportWithMessageCredential']) ?? federated.mode;
  if (mode === 'None') return { security: 'none' };
  if (!security || mode === 'Message')
    throw (security ?? binding ?? owner).insecure(
      'asks for message security, which Keelson lacks. On both sides, use <security mode="TransportWithMessageCredential">.',
    );
  const [claims] = security.child('message')?.all('claimTypeRequirements') ?? [];
  if (claims?.all('add').length)
    throw claims.insecure(
      'asks for claims that nothing would check. Give serve() requiredClaims, and remove this.',
    );
  warn(
    `${security.element.place}: Keelson sends a JWT as a bearer token, and does not speak WS-Trust, so both sides must do the same.`,
  );
  return { security: 'tls', clientCredentials: 'token' };
}

/** `owner` is blamed where the file relies on a default. */
function securityOf(kind: Kind, binding: Setting | undefined, owner: Setting): object {
  const security = binding?.child('security');
  const mode = security?.choice('mode', modes) ?? kind.mode;
  const [transport, message] = [security?.child('transport'), security?.child('message')];
  const transportType = transport?.text('clientCredentialType') ?? kind.transport;
  const messageType = message?.text('clientCredentialType') ?? kind.message;
  const refuse = (what: string, where: Setting | undefined): never => {
    throw (where ?? security ?? binding ?? owner).insecure(
      `asks for ${what}${where ? '' : " by WCF's default"}, which Keelson lacks. ${usable}`,
    );
  };
  const lacking = (type: string): string =>
    /windows|ntlm/i.test(type) ? 'Windows authentication' : `${quoted(type)} credentials`;
  // The socket's folder lets in only this user, which is no weaker than a pipe's own security.
  if (kind.name === 'netNamedPipe') return {};
  if (mode === 'None') return { security: 'none' };
  if (mode === 'Message') return refuse('message security', security?.text('mode') ? security : undefined);
  if (transport?.all('extendedProtectionPolicy')[0]?.text('policyEnforcement') === 'Always')
    refuse('extended protection', transport);
  if (mode === 'TransportWithMessageCredential') {
    if (kind.name === 'webHttp') refuse('credentials in the message of a REST call', security);
    if (messageType !== 'UserName') refuse(`${lacking(messageType)} in the message`, message);
    if (kind.transport === 'None' && transportType !== 'None')
      refuse('two kinds of credentials at once', transport);
    const usesContext = kind.transport !== 'None' && (message?.flag('establishSecurityContext') ?? true);
    return {
      security: 'tls',
      clientCredentials: 'userName',
      establishSecurityContext: usesContext || undefined,
    };
  }
  if (!Object.hasOwn(transportCredentials, transportType)) refuse(lacking(transportType), transport);
  return {
    security: mode === 'Transport' ? 'tls' : 'none',
    clientCredentials: transportCredentials[transportType as 'None'],
  };
}

function limitsOf(
  timeouts: Setting | undefined,
  transport: Setting | undefined,
  encoder: Setting | undefined,
): object {
  const mode =
    transport?.choice('transferMode', ['Buffered', 'Streamed', 'StreamedRequest', 'StreamedResponse']) ??
    'Buffered';
  const size = transport?.count('maxReceivedMessageSize');
  const quotas = encoder?.child('readerQuotas');
  // To .NET, a quota of 0 is one that is not set.
  const depth = quotas?.text('maxDepth') === '0' ? undefined : quotas?.count('maxDepth');
  return {
    timeout: timeouts?.milliseconds('sendTimeout'),
    idleTimeout: timeouts?.milliseconds('receiveTimeout'),
    maxMessageSize: size,
    maxDepth: depth && Math.min(depth, 1000),
    ...(mode !== 'Buffered' && { transferMode: 'streamed', maxStreamSize: size }),
  };
}

/** Keeps what this binding has an option for. An HTTP binding is the same on the wire whether streamed or not. */
function bindingWith(
  name: BindingName,
  options: Record<string, unknown>,
  transport: Setting | undefined,
  warn: (text: string) => void,
): Binding {
  const known = optionsOf(name);
  if (options.transferMode && known.includes('transferMode'))
    options.maxMessageSize = transport?.count('maxBufferSize');
  else if (options.transferMode)
    warn(
      `${transport?.element.place}: Keelson does not stream over HTTP, so it holds each message in memory.`,
    );
  return checkedBinding({
    name,
    ...Object.fromEntries(Object.entries(options).filter(([option]) => known.includes(option))),
  });
}

function customBinding(binding: Setting, warn: (text: string) => void): Binding {
  const known = /^((text|binary)MessageEncoding|(https?|tcp|namedPipe)Transport|sslStreamSecurity)$/;
  const other = binding.all().find(({ name }) => !known.test(name));
  if (other)
    throw /security/i.test(other.name)
      ? other.insecure(`is not something that Keelson has. ${usable}`)
      : other.mistake('is not something that Keelson has. Remove it on both sides.');
  const transport = binding
    .all()
    .find(({ name }) => name.endsWith('Transport'))
    ?.use();
  if (!transport)
    throw binding.mistake('has no transport. Add <httpTransport>, <httpsTransport> or <tcpTransport>.');
  const [text, binary, ssl] = ['textMessageEncoding', 'binaryMessageEncoding', 'sslStreamSecurity'].map(
    (name) => binding.child(name),
  );
  const isHttp = transport.name.startsWith('http');
  const version = text?.choice('messageVersion', ['Soap11', 'Soap12', 'Soap12WSAddressing10', 'Default']);
  const scheme = transport.text('authenticationScheme') ?? 'Anonymous';
  const needsCertificate = (ssl ?? transport).flag('requireClientCertificate');
  if (scheme !== 'Anonymous' && (scheme !== 'Basic' || needsCertificate))
    throw transport.insecure(
      `asks for ${quoted(scheme)} authentication, which Keelson lacks here. ${usable}`,
    );
  if (text && !isHttp)
    throw text.mistake('cannot be used with this transport. Use <binaryMessageEncoding> on both sides.');
  const options = {
    ...limitsOf(binding, transport, text ?? binary),
    security: ssl || transport.name === 'httpsTransport' ? 'tls' : 'none',
    clientCredentials: needsCertificate ? 'certificate' : scheme === 'Basic' ? 'basic' : undefined,
    encoding: binary && 'binary',
    addressing: version === 'Soap12' ? false : undefined,
  };
  const name = !isHttp
    ? transport.name === 'tcpTransport'
      ? 'netTcp'
      : 'netNamedPipe'
    : version === 'Soap11'
      ? 'basicHttp'
      : 'wsHttp';
  return bindingWith(name, options, transport, warn);
}

/** `binding` is the named configuration, or the one with no name, if there is either. */
export function bindingOf(
  kindName: string,
  binding: Setting | undefined,
  owner: Setting,
  warn: (text: string) => void,
): Binding {
  if (kindName === 'customBinding' && binding) return customBinding(binding, warn);
  if (brokerKinds.has(kindName)) return brokerBindingOf(kindName, binding, owner, warn);
  const kind = kinds.get(kindName);
  if (!kind)
    throw owner.mistake(
      `has the binding ${quoted(kindName)}. Keelson has ${[...kinds.keys(), ...brokerKinds.keys()].join(', ')} and a configured customBinding.`,
    );
  const reliable = binding?.child('reliableSession');
  if (reliable?.flag('enabled'))
    throw reliable.mistake('asks for WS-ReliableMessaging, which Keelson lacks. Turn it off on both sides.');
  const encoding =
    binding?.choice('messageEncoding', ['Text', 'Binary', 'Mtom']) ??
    (kindName.startsWith('netHttp') ? 'Binary' : 'Text');
  if (encoding === 'Mtom')
    throw (binding as Setting).mistake(
      'asks for MTOM, which Keelson lacks. Use messageEncoding="Text" on both sides.',
    );
  const options = {
    ...limitsOf(binding, binding, binding),
    ...(kind === federated ? federationOf(binding, owner, warn) : securityOf(kind, binding, owner)),
    encoding: encoding === 'Binary' ? 'binary' : undefined,
    clientAddress: kind.name === 'wsDualHttp' ? binding?.text('clientBaseAddress') : undefined,
  };
  return bindingWith(kind.name, options, binding, warn);
}
