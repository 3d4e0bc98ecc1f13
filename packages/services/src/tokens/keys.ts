import {
  createLocalJWKSet,
  createRemoteJWKSet,
  customFetch,
  errors,
  type JSONWebKeySet,
  type JWTVerifyGetKey,
} from 'jose';
import { messageOf, quoted, ServiceError } from '../errors.js';
import { isSafeSource, type Trust } from './trust.js';

const fetchTime = 5000;
/** A token that names an unknown key makes the host fetch them again, and strangers can send such tokens. */
const leastTimeBetweenFetches = 1000;

async function documentAt(address: string): Promise<unknown> {
  const response = await fetch(address, { redirect: 'error', signal: AbortSignal.timeout(fetchTime) });
  if (response.ok) return response.json();
  await response.body?.cancel();
  throw new Error(`${address} answered ${response.status}`);
}

async function discover(issuer: string): Promise<string> {
  const address = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const document = (await documentAt(address)) as { issuer?: unknown; jwks_uri?: unknown };
  if (document.issuer !== issuer)
    throw new Error(`${address} names the issuer ${quoted(String(document.issuer))}`);
  if (!isSafeSource(document.jwks_uri)) throw new Error(`${address} gives no https address for the keys`);
  return document.jwks_uri;
}

function unavailable(issuer: string, cause: unknown): ServiceError {
  const reason = messageOf((cause as Error).cause ?? cause);
  const problem = `The keys of ${issuer} cannot be had: ${reason}. Check the issuer, and trust.keys.`;
  return new ServiceError('busy', problem, { cause });
}

/** jose waits between fetches only after one that worked, so a failure is kept here for as long. */
function keyFetcher(issuer: string, given: string | undefined): () => Promise<Response> {
  let address = given;
  let failure: { readonly error: ServiceError; readonly time: number } | undefined;
  return async () => {
    if (failure && Math.abs(Date.now() - failure.time) < leastTimeBetweenFetches) throw failure.error;
    try {
      const keys = await documentAt((address ??= await discover(issuer)));
      // Read here too, so that a document which is no key set counts as a failed fetch.
      return Response.json(createLocalJWKSet(keys as JSONWebKeySet).jwks());
    } catch (cause) {
      // The keys may have moved.
      address = given;
      failure = { error: unavailable(issuer, cause), time: Date.now() };
      throw failure.error;
    }
  };
}

/** Finds the key for a token. Where the keys are at fault and not the token, it throws `busy`. */
export function keysOf({ issuer, keys, keysMaxAge = 600_000 }: Trust): JWTVerifyGetKey {
  const find =
    typeof keys === 'object'
      ? createLocalJWKSet(keys as JSONWebKeySet)
      : createRemoteJWKSet(new URL(keys ?? issuer), {
          cooldownDuration: leastTimeBetweenFetches,
          cacheMaxAge: keysMaxAge,
          [customFetch]: keyFetcher(issuer, keys),
        });
  return async (...token) => {
    try {
      return await find(...token);
    } catch (error) {
      const isExplained = [ServiceError, errors.JWKSNoMatchingKey, errors.JWKSMultipleMatchingKeys].some(
        (kind) => error instanceof kind,
      );
      throw isExplained ? error : unavailable(issuer, error);
    }
  };
}
