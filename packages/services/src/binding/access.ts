import type { ConnectionOptions } from 'node:tls';
import { invalidOptions, requireKnown } from '../errors.js';
import { isLoopback, type SettledEndpoint } from '../transport/endpoint.js';
import type { Credentials } from '../transport/transport.js';

export interface BrokerAccess {
  readonly credentials?: Credentials;
  /** As for `tls.connect`. */
  readonly tls?: ConnectionOptions;
}

export function checkAccess({ url, hasTls, binding }: SettledEndpoint, access: BrokerAccess): void {
  const { credentials, tls } = access;
  const refuse = (problem: string): never => {
    throw invalidOptions(`The endpoint ${url.href} ${problem}`);
  };
  requireKnown(access, ['credentials', 'tls'], 'broker');
  if (tls && !hasTls) refuse('has tls options, but its address does not use TLS.');
  if (credentials === undefined) return;
  if (typeof credentials?.userName !== 'string' || typeof credentials.password !== 'string')
    refuse('needs credentials: { userName, password }.');
  if (!hasTls && binding.security !== 'none' && !isLoopback(url.hostname))
    refuse(
      "has no TLS. Use an address with TLS, or give security: 'none' to send the password in the clear.",
    );
}
