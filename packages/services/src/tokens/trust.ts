import type { JsonWebKey } from 'node:crypto';
import { isObject } from '../data/wire.js';
import { invalidOptions, requireKnown } from '../errors.js';
import { isLoopback } from '../transport/endpoint.js';

/** Whose tokens a host takes. */
export interface Trust {
  /** What a token's `iss` must be, exactly. */
  readonly issuer: string;
  /** What its `aud` must include: this service's name at the issuer, or any of several. */
  readonly audience: string | readonly string[];
  /** The issuer's public keys, or their address. Unless set, the issuer's OpenID Connect document gives the address. */
  readonly keys?: string | { readonly keys: readonly JsonWebKey[] };
  /** Unless set, every algorithm that has a public key. */
  readonly algorithms?: readonly string[];
  /** How far the issuer's clock may differ from the host's, in milliseconds. 30 seconds. */
  readonly clockTolerance?: number;
  /** How long fetched keys are kept, and so how long a withdrawn one still works, in milliseconds. Ten minutes. */
  readonly keysMaxAge?: number;
}

/** With a shared secret, any service that can check a token could also make one. */
export const publicKeyAlgorithms: readonly string[] = [
  ...['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  'EdDSA',
  'Ed25519',
];

/** Whoever could change the keys on their way could make tokens. */
export function isSafeSource(address: unknown): address is string {
  if (typeof address !== 'string' || !URL.canParse(address)) return false;
  const { protocol, hostname, username, password } = new URL(address);
  return !username && !password && (protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname)));
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isListOf = (value: unknown, fits: (item: never) => boolean): boolean =>
  Array.isArray(value) && value.length > 0 && (value as never[]).every(fits);
const isPublicKey = (key: unknown): boolean => isObject(key) && isText(key.kty) && !key.d && !key.k;

export function checkTrust(trust: Trust): void {
  const require = (isMet: boolean, need: string): void => {
    if (!isMet) throw invalidOptions(`trust needs ${need}.`);
  };
  require(isObject(trust), 'to be an object: { issuer, audience }');
  requireKnown(trust, ['issuer', 'audience', 'keys', 'algorithms', 'clockTolerance', 'keysMaxAge'], 'trust');
  const {
    issuer,
    audience,
    keys,
    algorithms = publicKeyAlgorithms,
    clockTolerance = 0,
    keysMaxAge = 0,
  } = trust;
  require(isText(issuer), 'an issuer, as its tokens name it');
  require(isText(audience) ||
    isListOf(
      audience,
      isText,
    ), "an audience, which is this service's name at the issuer. Without it, a token for any other service would do");
  if (keys === undefined)
    require(isSafeSource(issuer), 'keys, as the issuer is not an https address to ask for them');
  else
    require(isObject(keys)
      ? isListOf(keys.keys, isPublicKey)
      : isSafeSource(keys), 'its keys as an https address, or as { keys: [...] } with public keys alone');
  require(isListOf(algorithms, (name) =>
    publicKeyAlgorithms.includes(name),
  ), `its algorithms from these: ${publicKeyAlgorithms.join(', ')}`);
  for (const [name, value] of Object.entries({ clockTolerance, keysMaxAge }))
    require(Number.isFinite(value) && value >= 0, `a number of milliseconds for ${name}`);
}
