import { hkdfSync } from 'node:crypto';
import type { Json } from '@keelson/types';
import { CompactEncrypt, compactDecrypt, CompactSign, compactVerify } from 'jose';

export const viewStateField = '__VIEWSTATE';

/** Seals a page's state so that only the user and the page that it was made for can open it. */
export class ViewStateSeal {
  constructor(
    /** The first seals, and any may open. */
    readonly secrets: readonly string[],
    readonly isEncrypted: boolean,
  ) {}

  seal(data: Json, owner: string): Promise<string> {
    const bytes = Buffer.from(JSON.stringify(data));
    const key = this.#keyFor(this.secrets[0] as string, owner);
    return this.isEncrypted
      ? new CompactEncrypt(bytes).setProtectedHeader({ alg: 'dir', enc: 'A256GCM' }).encrypt(key)
      : new CompactSign(bytes).setProtectedHeader({ alg: 'HS256' }).sign(key);
  }

  /** Gives undefined if it was altered, or is another's. */
  async open(text: string, owner: string): Promise<Json | undefined> {
    for (const secret of this.secrets) {
      const key = this.#keyFor(secret, owner);
      const opening = this.isEncrypted
        ? compactDecrypt(text, key, {
            keyManagementAlgorithms: ['dir'],
            contentEncryptionAlgorithms: ['A256GCM'],
          }).then(({ plaintext }) => plaintext)
        : compactVerify(text, key, { algorithms: ['HS256'] }).then(({ payload }) => payload);
      const bytes = await opening.catch(() => undefined);
      if (bytes) return JSON.parse(Buffer.from(bytes).toString()) as Json;
    }
    return undefined;
  }

  /** The owner goes into the key, so the text itself says nothing of them. */
  #keyFor(secret: string, owner: string): Uint8Array {
    return new Uint8Array(hkdfSync('sha256', secret, owner, `keelson view state 1 ${this.isEncrypted}`, 32));
  }
}
