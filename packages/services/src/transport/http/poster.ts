import { quoted, ServiceError, type ServiceErrorCode } from '../../errors.js';
import type { XmlElement } from '../../xml/element.js';
import { ns } from '../../xml/namespaces.js';
import type { SettledEndpoint } from '../endpoint.js';
import type { DialOptions, Exchange } from '../transport.js';
import { contentTypeOf, encodeAction, encodingOf, mediaTypeOf, parseContentType } from './content.js';
import { proxyRemedy } from './proxy.js';
import { Requester, type Answer } from './requester.js';

const credentialsRemedy = "Check the credentials, and the binding's clientCredentials.";
export const refusals: Readonly<Record<number, readonly [ServiceErrorCode, remedy: string]>> = {
  401: ['unauthorized', credentialsRemedy],
  403: ['unauthorized', credentialsRemedy],
  404: ['endpoint-not-found', "Check the address's path."],
  408: ['timeout', ''],
  410: ['connection-lost', ''],
  413: ['too-large', "Raise the host's limit: maxMessageSize, or in WCF maxReceivedMessageSize."],
  415: ['binding-mismatch', 'Use the same binding on both sides.'],
  429: ['busy', 'Try later.'],
  502: ['connection-lost', 'The operation may have run.'],
  503: ['busy', 'Try later.'],
  504: ['timeout', 'The operation may have run.'],
};

/** Posts envelopes to one address. */
export class Poster {
  readonly #requester: Requester;

  constructor(
    url: URL,
    readonly endpoint: SettledEndpoint,
    options: DialOptions,
  ) {
    const credentials = endpoint.clientCredentials === 'basic' ? options.credentials : undefined;
    this.#requester = new Requester(url, endpoint, { ...options, credentials });
  }

  /** Gives the envelope that came back, or nothing if the message was just accepted. */
  async post(body: Buffer, action: string, exchange?: Exchange): Promise<XmlElement | undefined> {
    const { endpoint } = this;
    const answer = await this.#requester.send(this.#headersFor(action), body, exchange);
    const { status, bytes } = answer;
    const { mediaType, charset } = parseContentType(answer.headers['content-type']);
    if (status < 300 && bytes.length === 0) return undefined;
    const mayBeSoap = status < 300 || status === 400 || status === 500 || status === 503;
    if (mayBeSoap && bytes.length > 0 && mediaType === mediaTypeOf(endpoint))
      return encodingOf(endpoint).decode(bytes, endpoint, charset);
    throw refusalOf(answer, mediaType);
  }

  close(): void {
    this.#requester.close();
  }

  #headersFor(action: string): Record<string, string> {
    const { version, isBinary } = this.endpoint;
    const type = contentTypeOf(this.endpoint);
    if (version.soap === ns.soap11) return { 'content-type': type, SOAPAction: `"${encodeAction(action)}"` };
    return { 'content-type': action && !isBinary ? `${type}; action="${encodeAction(action)}"` : type };
  }
}

/** `text` is what the host said of it. */
export function refusalOf(
  { status, statusText, headers, bytes }: Answer,
  mediaType: string,
  text = mediaType === 'text/plain' ? bytes.toString('utf8', 0, 2000).trim() : '',
): ServiceError {
  const answer = `The host answered ${status} ${quoted(statusText)}`;
  const challenge = String(headers['www-authenticate'] ?? '');
  if (status === 401 && /\b(Negotiate|NTLM)\b/i.test(challenge) && !/\bBasic\b/i.test(challenge)) {
    return new ServiceError(
      'unsupported-security',
      `${answer}, asking for Windows authentication, which Keelson lacks. Have it offer clientCredentialType="Basic" or "Certificate" over HTTPS.`,
    );
  }
  if (status === 407) return new ServiceError('unauthorized', `The proxy answered 407. ${proxyRemedy}`);
  if (status >= 300 && status < 400)
    return new ServiceError(
      'endpoint-not-found',
      `${answer}, pointing to ${quoted(String(headers.location ?? ''))}. If you trust that address, use it.`,
    );
  const [code, remedy] = refusals[status] ?? [
    'invalid-message',
    `That is ${quoted(mediaType)}, not a SOAP reply. Check the address and the binding.`,
  ];
  return new ServiceError(
    code,
    `${answer}. ${text ? quoted(text, 500).slice(1, -1).replaceAll('\\"', '"') : remedy}`.trim(),
  );
}
