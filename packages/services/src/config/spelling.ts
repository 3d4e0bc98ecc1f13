import type { Setting } from './setting.js';

interface Names {
  /** Any are allowed where this is left out. */
  readonly attributes?: string;
  readonly children: string;
}

/** All that .NET allows in the elements where passing over a misspelt name could lower security. */
const allowed = new Map<string, Names>([
  ['service', { attributes: 'name behaviorConfiguration', children: 'endpoint host' }],
  [
    'endpoint',
    {
      attributes:
        'address behaviorConfiguration binding bindingConfiguration bindingName bindingNamespace contract ' +
        'endpointConfiguration isSystemEndpoint kind listenUri listenUriMode name',
      children: 'headers identity',
    },
  ],
  ['binding', { children: 'readerQuotas reliableSession resolver security webSocketSettings' }],
  ['security', { attributes: 'mode', children: 'message transport' }],
  [
    'transport',
    {
      attributes:
        'clientCredentialType protectionLevel proxyCredentialType realm sslProtocols credentialType ' +
        'msmqAuthenticationMode msmqEncryptionAlgorithm msmqProtectionLevel msmqSecureHashAlgorithm',
      children: 'extendedProtectionPolicy',
    },
  ],
  [
    'message',
    {
      attributes:
        'algorithmSuite clientCredentialType establishSecurityContext negotiateServiceCredential ' +
        'issuedKeyType issuedTokenType',
      children: 'claimTypeRequirements issuer issuerMetadata tokenRequestParameters',
    },
  ],
]);

export function requireSpelling(setting: Setting): void {
  const names = allowed.get(setting.name);
  if (!names) return;
  const refuse = (stranger: string, known: string): never => {
    throw setting.mistake(
      `has ${stranger}, which .NET does not know either. It can have: ${known.replaceAll(' ', ', ') || 'none'}.`,
    );
  };
  for (const name of setting.element.attributes.keys())
    if (names.attributes?.split(' ').includes(name) === false && !/^(xmlns|lock[A-Z])|:/.test(name))
      refuse(name, names.attributes);
  for (const child of setting.all()) {
    if (!names.children.split(' ').includes(child.name)) refuse(`<${child.name}>`, names.children);
    requireSpelling(child);
  }
}
