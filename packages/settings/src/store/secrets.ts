import { messageOf, SettingsError } from '../errors.js';

/** A cipher that the app supplies. Electron's `safeStorage` is one as it stands. */
export interface SecretCipher {
  encryptString(text: string): Uint8Array;
  decryptString(encrypted: Buffer): string;
}

/** A passphrase, 32 or more random bytes, or a cipher. */
export type SecretKey = string | Uint8Array | SecretCipher;

const prefix = 'keelson-secret:1:';

export function isEncrypted(value: unknown): value is string {
  return typeof value === 'string' && value.startsWith(prefix);
}

const crypto = (): typeof import('node:crypto') => process.getBuiltinModule('node:crypto');

/**
 * AES-256-GCM, with the setting's name authenticated so that stored values cannot be swapped. An app's cipher
 * only wraps the AES key, because ciphers such as safeStorage do not themselves detect tampering.
 */
export class Secrets {
  readonly #source: SecretKey;
  /** AES keys by seed: a salt, or a wrapped key. One is reused, as a passphrase is slow to stretch. */
  readonly #keys = new Map<string, Buffer>();
  #seed: string | undefined;

  constructor(source: SecretKey) {
    const { encryptString, decryptString } = Object(source) as Partial<Record<keyof SecretCipher, unknown>>;
    const isCipher = typeof encryptString === 'function' && typeof decryptString === 'function';
    const isKey =
      typeof source === 'string' ? source !== '' : source instanceof Uint8Array && source.length >= 32;
    if (!isCipher && !isKey) {
      const remedy =
        'Give a passphrase, 32 or more random bytes, or an object with encryptString and decryptString.';
      throw new SettingsError('invalid-options', `secretKey is not a key. ${remedy}`);
    }
    this.#source = source;
  }

  encrypt(name: string, json: unknown): string {
    const seed = (this.#seed ??= this.#newSeed());
    const nonce = crypto().randomBytes(12);
    const cipher = crypto()
      .createCipheriv('aes-256-gcm', this.#keyFor(seed), nonce)
      .setAAD(Buffer.from(name.toLowerCase()));
    const body = Buffer.concat([
      nonce,
      cipher.update(JSON.stringify(json)),
      cipher.final(),
      cipher.getAuthTag(),
    ]);
    return `${prefix}${seed}:${body.toString('base64url')}`;
  }

  /** @throws {SettingsError} `wrong-key` */
  decrypt(name: string, text: string, location: string): unknown {
    const [seed = '', encoded = ''] = text.slice(prefix.length).split(':');
    const body = Buffer.from(encoded, 'base64url');
    try {
      const decipher = crypto()
        .createDecipheriv('aes-256-gcm', this.#keyFor(seed), body.subarray(0, 12), { authTagLength: 16 })
        .setAAD(Buffer.from(name.toLowerCase()))
        .setAuthTag(body.subarray(-16));
      const json: unknown = JSON.parse(
        Buffer.concat([decipher.update(body.subarray(12, -16)), decipher.final()]).toString(),
      );
      this.#seed ??= seed;
      return json;
    } catch (cause) {
      const remedy =
        'Give the secretKey that it was saved with. To give the value up, open with no key and reset it.';
      const message = `"${name}" in ${location} cannot be decrypted: the key is wrong, or the value was altered. ${remedy}`;
      throw new SettingsError('wrong-key', message, { setting: name, location, cause });
    }
  }

  #newSeed(): string {
    const source = this.#source;
    if (typeof source === 'string' || source instanceof Uint8Array)
      return crypto().randomBytes(16).toString('base64url');
    try {
      return Buffer.from(source.encryptString(crypto().randomBytes(32).toString('base64'))).toString(
        'base64url',
      );
    } catch (cause) {
      throw new SettingsError(
        'wrong-key',
        `The cipher given as secretKey failed: ${messageOf(cause)}. Make it available, then save again.`,
        { cause },
      );
    }
  }

  #keyFor(seed: string): Buffer {
    const source = this.#source;
    const bytes = Buffer.from(seed, 'base64url');
    const key =
      this.#keys.get(seed) ??
      (typeof source === 'string'
        ? crypto().scryptSync(source, bytes, 32, { N: 2 ** 15, maxmem: 2 ** 26 })
        : source instanceof Uint8Array
          ? Buffer.from(crypto().hkdfSync('sha256', source, bytes, prefix, 32))
          : Buffer.from(source.decryptString(bytes), 'base64'));
    this.#keys.set(seed, key);
    return key;
  }
}
