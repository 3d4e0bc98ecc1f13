import type { IncomingMessage } from 'node:http';
import { binaryEncoding } from '../../encoding/binary.js';
import type { Encoding } from '../../encoding/encoding.js';
import { textEncoding } from '../../encoding/text.js';
import { tooLarge, tooSlow, type ServiceError } from '../../errors.js';
import { delayOf } from '../../timing.js';
import { ns } from '../../xml/namespaces.js';
import type { SettledEndpoint } from '../endpoint.js';
import { connectionLost } from '../sockets.js';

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

export interface ContentType {
  readonly mediaType: string;
  readonly charset: string | undefined;
  readonly action: string | undefined;
}

export function parseContentType(header = ''): ContentType {
  const parameter = (pattern: RegExp): string | undefined => {
    const match = pattern.exec(header);
    return match?.[1] ?? match?.[2];
  };
  return {
    mediaType: (header.split(';', 1)[0] as string).trim().toLowerCase(),
    charset: parameter(/;\s*charset=(?:"([^"]*)"|([^;\s]*))/i)?.toLowerCase(),
    action: parameter(/;\s*action=(?:"([^"]*)"|([^;\s]*))/i),
  };
}

// A header holds only ASCII, so WCF percent-encodes the rest of an action.
export function encodeAction(action: string): string {
  return action.replace(/\P{ASCII}+/gu, encodeURIComponent);
}

export function decodeAction(header: string): string {
  const action = header.trim().replace(/^"(.*)"$/, '$1');
  return action.replace(/(?:%[89a-f][\da-f])+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
  );
}

/** Reads a request's or a response's body, within the binding's limits of size and time. */
export function readBody(
  message: IncomingMessage,
  { maxMessageSize, readTimeout }: Pick<SettledEndpoint, 'maxMessageSize' | 'readTimeout'>,
): Promise<Buffer> {
  if (Number(message.headers['content-length']) > maxMessageSize)
    return Promise.reject(tooLarge(maxMessageSize));
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const fail = (error: ServiceError): void => {
      clearTimeout(timer);
      message.off('data', take);
      chunks.length = 0;
      reject(error);
    };
    const take = (chunk: Buffer): void => {
      if ((size += chunk.length) > maxMessageSize) fail(tooLarge(maxMessageSize));
      else chunks.push(chunk);
    };
    const timer = setTimeout(() => fail(tooSlow(readTimeout)), delayOf(readTimeout));
    message.on('data', take);
    message.on('error', (error) => fail(connectionLost(error)));
    message.on('end', () => {
      clearTimeout(timer);
      resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks));
    });
  });
}
