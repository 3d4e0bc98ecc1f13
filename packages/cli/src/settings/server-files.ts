// The files that `serve` and `token` read and make.
import { randomBytes } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CommandError } from '../output.js';

export interface KeyOptions {
  readonly data: string;
  readonly keyFile?: string;
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Windows PowerShell's `>` writes UTF-16. */
export function readText(path: string, option: string): string {
  try {
    const bytes = readFileSync(path);
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch (error) {
    throw new CommandError(
      'unreadable-file',
      `${path} could not be read (${codeOf(error)}). Check ${option}.`,
    );
  }
}

/** Otherwise the server would look healthy until the first save. */
export function prepareFolder(data: string): void {
  try {
    mkdirSync(data, { recursive: true, mode: 0o700 });
    accessSync(data, constants.W_OK);
  } catch (error) {
    throw new CommandError(
      'write-failed',
      `${data} cannot be the server's folder (${codeOf(error)}). Give --data a folder that it can write in.`,
    );
  }
}

/** Raw bytes that are read as text lose much of their randomness. */
function checkedKey(text: string, place: string): string {
  const key = text.replaceAll('\r\n', '\n').trim();
  const flaw = /[\0\uFFFD]/.test(key) ? 'is not text' : key.length < 32 && 'is too short to be safe';
  if (!flaw) return key;
  throw new CommandError(
    'wrong-key',
    `The key in ${place} ${flaw}. Give at least 32 random characters, such as openssl rand -hex 32 prints.`,
  );
}

function createKey(path: string): void {
  try {
    writeFileSync(path, `${randomBytes(32).toString('base64url')}\n`, {
      flag: 'wx',
      mode: 0o600,
      flush: true,
    });
  } catch (error) {
    // A server that started at the same moment has made it.
    if (codeOf(error) !== 'EEXIST')
      throw new CommandError(
        'write-failed',
        `${path} could not be written (${codeOf(error)}). Check --data.`,
      );
  }
}

/** Only a server makes a key. A token signed with a new one would be of no use. */
export function keyOf({ data, keyFile }: KeyOptions, { mayCreate = false } = {}): string {
  if (keyFile !== undefined) return checkedKey(readText(keyFile, '--key-file'), keyFile);
  if (process.env.KEELSON_SETTINGS_KEY)
    return checkedKey(process.env.KEELSON_SETTINGS_KEY, 'KEELSON_SETTINGS_KEY');
  const path = join(data, 'token.key');
  if (!existsSync(path)) {
    if (!mayCreate)
      throw new CommandError(
        'missing-file',
        `There is no key at ${path}. Start the server first, or give its --data, --key-file or KEELSON_SETTINGS_KEY.`,
      );
    prepareFolder(data);
    createKey(path);
  }
  return checkedKey(readText(path, '--data'), path);
}
