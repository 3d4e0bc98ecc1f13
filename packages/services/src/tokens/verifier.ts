// Loaded only by a host that takes tokens, as it brings in jose.
import { errors, jwtVerify, type JWTVerifyOptions } from 'jose';
import { quoted, ServiceError } from '../errors.js';
import type { Claims } from './claims.js';
import { keysOf } from './keys.js';
import { publicKeyAlgorithms, type Trust } from './trust.js';

/** @throws {ServiceError} `unauthorized` or `busy`, in words that the caller may be told */
export type Verifier = (token: string | undefined) => Promise<Claims>;

/** Nothing of a token is quoted, as whoever sent it is not yet known. */
function whatIsWrong(error: unknown, { issuer, audience }: Trust): string {
  if (error instanceof errors.JWTExpired)
    return "has expired. Get a new one, and check both machines' clocks";
  if (error instanceof errors.JOSEAlgNotAllowed)
    return 'is signed with an algorithm that this host does not take';
  if (error instanceof errors.JWKSNoMatchingKey)
    return "is signed with a key that is not one of the issuer's";
  if (error instanceof errors.JWSSignatureVerificationFailed) return 'was altered, or its signature is wrong';
  if (!(error instanceof errors.JWTClaimValidationFailed))
    return 'is not a signed JWT that this host can check';
  const reasons: Record<string, string> = {
    iss: `is from another issuer. Get one from ${quoted(issuer)}`,
    aud: `is for another audience. Get one for ${quoted([audience].flat().join(' or '))}`,
    nbf: "is not valid yet. Check both machines' clocks",
    exp: 'has no time at which it expires',
  };
  return reasons[error.claim] ?? `has an unusable claim ${quoted(error.claim)}`;
}

export function createVerifier(trust: Trust, report: (error: unknown) => void): Verifier {
  const { issuer, audience, algorithms = publicKeyAlgorithms, clockTolerance = 30_000 } = trust;
  const keys = keysOf(trust);
  const options: JWTVerifyOptions = {
    issuer,
    audience: [audience].flat(),
    algorithms: [...algorithms],
    clockTolerance: clockTolerance / 1000,
    requiredClaims: ['exp'],
  };

  /** An issuer whose keys have no ids has two that could fit while it rotates them. */
  async function withAnyKey(token: string): Promise<Claims> {
    try {
      return (await jwtVerify(token, keys, options)).payload as Claims;
    } catch (error) {
      if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
      for await (const key of error) {
        const verified = await jwtVerify(token, key, options).catch((failure: unknown) => {
          if (!(failure instanceof errors.JWSSignatureVerificationFailed)) throw failure;
        });
        if (verified) return verified.payload as Claims;
      }
      throw new errors.JWSSignatureVerificationFailed();
    }
  }

  let lastReported: ServiceError | undefined;
  return async (token) => {
    if (!token)
      throw new ServiceError(
        'unauthorized',
        `The call has no token. Get one from ${quoted(issuer)}, and set the binding's clientCredentials to 'token'.`,
      );
    try {
      return await withAnyKey(token);
    } catch (error) {
      if (!(error instanceof ServiceError))
        throw new ServiceError('unauthorized', `The token ${whatIsWrong(error, trust)}.`);
      if (error !== lastReported) report((lastReported = error));
      throw new ServiceError(
        'busy',
        "The host cannot get the issuer's keys, so the call did not run. Try later.",
      );
    }
  };
}
