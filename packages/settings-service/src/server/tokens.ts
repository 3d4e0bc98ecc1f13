import { SettingsError } from '@keelson/settings';
import { errors, jwtVerify, SignJWT } from 'jose';
import { invalidOptions, requireOnly } from '../options.js';

export interface Caller {
  readonly user: string;
  /** May change the application values. It gives no sight of another user's. */
  readonly administrator?: boolean;
}

/** Gives nothing for a token that it does not accept. */
export type Authenticate = (token: string) => Caller | undefined | Promise<Caller | undefined>;

export interface TokenOptions extends Caller {
  readonly app: string;
  /** The server's. */
  readonly key: string;
  /** In seconds. 90 days unless set. */
  readonly lifetime?: number;
}

export function isName(name: unknown): name is string {
  return typeof name === 'string' && /^[^\p{Cc}\p{Cs}]{1,200}$/u.test(name);
}

function bytesOf(key: unknown): Uint8Array {
  if (typeof key === 'string' && key.length >= 32) return Buffer.from(key);
  throw invalidOptions('The key is too short to be safe. Give at least 32 random characters.');
}

/** Makes a JWT (HS256) whose `sub` is the user, `aud` the app and `admin` the right to change application values. */
export async function issueToken(options: TokenOptions): Promise<string> {
  requireOnly('app, key, user, administrator, lifetime', options, 'issueToken');
  const { app, key, user, administrator, lifetime = 90 * 86_400 } = options;
  if (!isName(user) || !isName(app))
    throw invalidOptions(
      'A token needs a user and an app. Give each 1 to 200 characters, with no control characters.',
    );
  if (!Number.isFinite(lifetime)) throw invalidOptions("A token's lifetime must be a number of seconds.");
  return new SignJWT(administrator === true ? { admin: true } : {})
    .setProtectedHeader({ alg: 'HS256' })
    .setSubject(user)
    .setAudience(app)
    .setExpirationTime(Math.ceil(Date.now() / 1000 + lifetime))
    .sign(bytesOf(key));
}

export function signedWith(key: string, app: string): Authenticate {
  const secret = crypto.subtle.importKey(
    'raw',
    Uint8Array.from(bytesOf(key)),
    { name: 'HMAC', hash: 'SHA-256' },
    false,
    ['verify'],
  );
  return async (token) => {
    try {
      const { payload } = await jwtVerify(token, await secret, {
        algorithms: ['HS256'],
        audience: app,
        requiredClaims: ['exp'],
      });
      return { user: payload.sub ?? '', administrator: payload.admin === true };
    } catch (error) {
      const cause =
        error instanceof errors.JWTExpired
          ? 'has expired'
          : `was not made with this server's key for "${app}"`;
      throw new SettingsError(
        'unauthorized',
        `The token ${cause}. Get a new one with keelson settings token.`,
      );
    }
  };
}
