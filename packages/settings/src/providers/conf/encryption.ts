import { decodeText, FileError, type FileFormat } from '@keelson/files';
import type Conf from 'conf';
import type { Options } from 'conf';

export type Encryption = Pick<Options<Record<string, unknown>>, 'encryptionKey' | 'encryptionAlgorithm'>;

const paths = process.getBuiltinModule('node:path');
const fs = process.getBuiltinModule('node:fs');

/** conf takes longer to import than all of this package, so it is loaded only for its own cipher. */
function confAt(path: string, options: Options<Record<string, unknown>>): Conf {
  const load = process.getBuiltinModule('node:module').createRequire(import.meta.url);
  const { default: Store } = load('conf') as { default: typeof Conf };
  return new Store({
    ...options,
    cwd: paths.dirname(path),
    configName: paths.basename(path),
    fileExtension: '',
  });
}

/** An encrypted file starts with 16 random bytes, which can begin like JSON but are not text throughout. */
function looksPlain(bytes: Buffer): boolean {
  const start = bytes
    .toString('latin1', 0, 16)
    .replace(/^(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)/, '')
    .replaceAll('\0', '');
  return (
    /^[\s -~]*$/.test(start) ||
    (/^\s*[{/]/.test(start) && process.getBuiltinModule('node:buffer').isUtf8(bytes))
  );
}

function decrypt(path: string, encryption: Encryption): string | undefined {
  let text: string | undefined;
  try {
    confAt(path, { ...encryption, deserialize: (plain) => ((text = plain), {}) });
  } catch (error) {
    if ((error as Error).message !== 'Failed to decrypt config data.') throw error;
  }
  // CBC and CTR have no way to tell a wrong key but by the noise that it gives.
  return text !== undefined &&
    /^\s*\{\s*["/}][^]*\}\s*$|^\s*\{\s*\}\s*$/.test(text) &&
    !text.slice(0, 32).includes('\uFFFD')
    ? text
    : undefined;
}

/** conf encrypts only on its way to a file, so it writes one in a scratch folder. No plain text goes there. */
function encrypt(text: string, encryption: Encryption): Buffer {
  const folder = fs.mkdtempSync(paths.join(process.getBuiltinModule('node:os').tmpdir(), 'keelson-'));
  try {
    const conf = confAt(paths.join(folder, 'encrypted'), { ...encryption, serialize: () => text });
    conf.store = {};
    return fs.readFileSync(conf.path);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Reads and writes plain files, or with `encryptionKey` the whole-file encryption of conf and electron-store. */
export function fileCodec(encryption: Encryption): Pick<FileFormat, 'decode' | 'encode'> {
  const hasKey = Boolean(encryption.encryptionKey);
  const encode = (text: string): Buffer => (hasKey ? encrypt(text, encryption) : Buffer.from(text));
  return {
    encode,
    decode(bytes, path) {
      const hasSeparator = bytes[16] === ':'.charCodeAt(0);
      const text = hasKey && hasSeparator ? decrypt(path, encryption) : undefined;
      if (text !== undefined) return { text, encode };
      if (!hasSeparator || looksPlain(bytes))
        return hasKey ? { text: decodeText(bytes, path).text, encode } : decodeText(bytes, path);
      const problem = hasKey ? 'the file cannot be decrypted with this key' : 'the file is encrypted';
      throw new FileError(
        'wrong-key',
        problem,
        'Give confProvider the encryptionKey and encryptionAlgorithm that it was saved with.',
        { path },
      );
    },
  };
}
