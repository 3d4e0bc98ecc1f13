import {
  createLocalJWKSet,
  createRemoteJWKSet,
  errors,
  type JSONWebKeySet,
  type JWTVerifyGetKey,
} from 'jose';
import { messageOf, quoted, ServiceError } from '../errors.js';
import { isSafeSource, type Trust } from './trust.js';

const fetchTime = 5000;
/** A token that names an unknown key makes the host fetch them again, and strangers can send such tokens. */
const leastTimeBetweenFetches = 1000;

async function discover(issuer: string): Promise<string> {
  const address = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const response = await fetch(address, { redirect: 'error', signal: AbortSignal.timeout(fetchTime) });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`${address} answered ${response.status}`);
  }
  const document = (await response.json()) as { issuer?: unknown; jwks_uri?: unknown };
  if (document.issuer !== issuer)
    throw new Error(`${address} names the issuer ${quoted(String(document.issuer))}`);
  if (!isSafeSource(document.jwks_uri)) throw new Error(`${address} gives no https address for the keys`);
  return document.jwks_uri;
}

function remoteKeys({ issuer, keysMaxAge = 600_000 }: Trust, address: string | undefined): JWTVerifyGetKey {
  const options = {
    timeoutDuration: fetchTime,
    cooldownDuration: leastTimeBetweenFetches,
    cacheMaxAge: keysMaxAge,
  };
  const open = async (): Promise<JWTVerifyGetKey> =>
    createRemoteJWKSet(new URL(address ?? (await discover(issuer))), options);
  let opened: Promise<JWTVerifyGetKey> | undefined;
  return async (...token) => {
    opened ??= open().catch((error: unknown) => {
      opened = undefined;
      throw error;
    });
    return (await opened)(...token);
  };
}

/** Finds the key for a token. Where the keys are at fault and not the token, it throws `busy`. */
export function keysOf(trust: Trust): JWTVerifyGetKey {
  const { issuer, keys } = trust;
  const find = typeof keys === 'object' ? createLocalJWKSet(keys as JSONWebKeySet) : remoteKeys(trust, keys);
  return async (...token) => {
    try {
      return await find(...token);
    } catch (cause) {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys)
        throw cause;
      const reason = messageOf((cause as Error).cause ?? cause);
      const problem = `The keys of ${issuer} cannot be had: ${reason}. Check the issuer, and trust.keys.`;
      throw new ServiceError('busy', problem, { cause });
    }
  };
}
