import { isIP } from 'node:net';
import { SettingsError } from '@keelson/settings';

export function invalidOptions(message: string): SettingsError {
  return new SettingsError('invalid-options', message);
}

/** A misspelt option would otherwise be passed over, and it may be a safeguard. */
export function requireOnly(known: string, options: object, owner: string): void {
  for (const key of Object.keys(options))
    if (!known.split(', ').includes(key))
      throw invalidOptions(`${owner} has no option "${key}". Use one of: ${known}.`);
}

export function isLoopback(host: string): boolean {
  return ['localhost', '::1', '[::1]'].includes(host) || (isIP(host) === 4 && host.startsWith('127.'));
}

/** Gives undefined for text that is not JSON. The parser's own error would quote the text, which may be a secret. */
export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
