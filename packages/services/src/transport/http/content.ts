import { binaryEncoding } from '../../encoding/binary.js';
import type { Encoding } from '../../encoding/encoding.js';
import { textEncoding } from '../../encoding/text.js';
import { ns } from '../../xml/namespaces.js';
import type { SettledEndpoint } from '../endpoint.js';
import type { Credentials } from '../transport.js';

export function encodingOf({ isBinary }: SettledEndpoint): Encoding {
  return isBinary ? binaryEncoding : textEncoding;
}

export function mediaTypeOf({ isBinary, version }: SettledEndpoint): string {
  return isBinary
    ? 'application/soap+msbin1'
    : version.soap === ns.soap11
      ? 'text/xml'
      : 'application/soap+xml';
}

export function contentTypeOf(endpoint: SettledEndpoint): string {
  return mediaTypeOf(endpoint) + (endpoint.isBinary ? '' : '; charset=utf-8');
}

export function basicAuthorization({ userName, password }: Credentials): string {
  return `Basic ${Buffer.from(`${userName}:${password}`).toString('base64')}`;
}

export interface ContentType {
  readonly mediaType: string;
  readonly charset: string | undefined;
  readonly action: string | undefined;
}

/** Call after call has the same headers, and parsing them again would be a twentieth of a small call's time. */
function rememberingLast<Result>(parse: (header: string) => Result): (header?: string | string[]) => Result {
  let last = { header: '', result: parse('') };
  return (given = '') => {
    const header = String(given);
    if (header !== last.header) last = { header, result: parse(header) };
    return last.result;
  };
}

export const parseContentType = rememberingLast((header): ContentType => {
  const parameter = (pattern: RegExp): string | undefined => {
    const match = pattern.exec(header);
    return match?.[1] ?? match?.[2];
  };
  return {
    mediaType: (header.split(';', 1)[0] as string).trim().toLowerCase(),
    charset: parameter(/;\s*charset=(?:"([^"]*)"|([^;\s]*))/i)?.toLowerCase(),
    action: parameter(/;\s*action=(?:"([^"]*)"|([^;\s]*))/i),
  };
});

// A header holds only ASCII, so WCF percent-encodes the rest of an action.
export const encodeAction = rememberingLast((action) => action.replace(/\P{ASCII}+/gu, encodeURIComponent));

export const decodeAction = rememberingLast((header) => {
  const action = header.trim().replace(/^"(.*)"$/, '$1');
  return action.replace(/(?:%[89a-f][\da-f])+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
  );
});
