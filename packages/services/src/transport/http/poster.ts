import http, { type IncomingMessage, type OutgoingHttpHeaders, type RequestOptions } from 'node:http';
import https from 'node:https';
import { invalidOptions, messageOf, quoted, ServiceError, type ServiceErrorCode } from '../../errors.js';
import type { XmlElement } from '../../xml/element.js';
import { ns } from '../../xml/namespaces.js';
import { hostOf, portOf, type SettledEndpoint } from '../endpoint.js';
import { connectionFailed, connectionLost } from '../sockets.js';
import type { DialOptions, Exchange } from '../transport.js';
import {
  contentTypeOf,
  encodeAction,
  encodingOf,
  mediaTypeOf,
  parseContentType,
  readBody,
} from './content.js';

const credentialsRemedy = "Check the credentials, and the binding's clientCredentials.";
const refusals: Readonly<Record<number, readonly [ServiceErrorCode, remedy: string]>> = {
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

/** Posts envelopes to one address, over connections that it keeps. */
export class Poster {
  readonly #options: RequestOptions;
  readonly #headers: OutgoingHttpHeaders;
  readonly #ownAgent: http.Agent | undefined;

  constructor(
    readonly url: URL,
    readonly endpoint: SettledEndpoint,
    { credentials, tls, httpHeaders = {}, agent }: DialOptions,
  ) {
    // Hosts drop idle connections, and a request that crosses with that cannot safely be sent again.
    const pooling = { keepAlive: true, timeout: 4000 };
    if (!agent)
      this.#ownAgent =
        url.protocol === 'https:' ? new https.Agent({ ...tls, ...pooling }) : new http.Agent(pooling);
    const place = { host: hostOf(url), port: portOf(url), path: url.pathname + url.search };
    this.#options = { ...(agent && tls), ...place, method: 'POST', agent: agent ?? this.#ownAgent };
    this.#headers = { ...httpHeaders };
    for (const [name, value] of Object.entries(httpHeaders)) {
      try {
        http.validateHeaderName(name);
        http.validateHeaderValue(name, value);
      } catch (error) {
        throw invalidOptions(`httpHeaders cannot be sent: ${messageOf(error)}.`);
      }
    }
    if (endpoint.clientCredentials === 'basic' && credentials)
      this.#headers.authorization = `Basic ${Buffer.from(`${credentials.userName}:${credentials.password}`).toString('base64')}`;
  }

  /** Gives the envelope that came back, or nothing if the message was just accepted. */
  async post(
    body: Buffer,
    action: string,
    exchange: Pick<Exchange, 'onCancel'> = {},
  ): Promise<XmlElement | undefined> {
    const { endpoint } = this;
    const response = await this.#send(body, action, exchange);
    const bytes = await readBody(response, endpoint).catch((error: unknown) => {
      response.destroy();
      throw error;
    });
    const { statusCode: status = 0 } = response;
    const { mediaType, charset } = parseContentType(response.headers['content-type']);
    if (status < 300 && bytes.length === 0) return undefined;
    const mayBeSoap = status < 300 || status === 400 || status === 500 || status === 503;
    if (mayBeSoap && bytes.length > 0 && mediaType === mediaTypeOf(endpoint))
      return encodingOf(endpoint).decode(bytes, endpoint, charset);
    throw refusalOf(
      response,
      mediaType === 'text/plain' ? bytes.toString('utf8', 0, 2000).trim() : '',
      mediaType,
    );
  }

  close(): void {
    this.#ownAgent?.destroy();
  }

  #send(body: Buffer, action: string, exchange: Pick<Exchange, 'onCancel'>): Promise<IncomingMessage> {
    const { version, isBinary } = this.endpoint;
    const headers = {
      ...this.#headers,
      'content-type': contentTypeOf(this.endpoint),
      'content-length': body.length,
    };
    if (version.soap === ns.soap11) Object.assign(headers, { SOAPAction: `"${encodeAction(action)}"` });
    else if (action && !isBinary) headers['content-type'] += `; action="${encodeAction(action)}"`;
    const isSecure = this.url.protocol === 'https:';
    return new Promise((resolve, reject) => {
      const request = (isSecure ? https : http).request({ ...this.#options, headers }, resolve);
      let wasConnected = false;
      request.on('socket', (socket) => {
        if (!socket.connecting) wasConnected = true;
        else socket.once(isSecure ? 'secureConnect' : 'connect', () => (wasConnected = true));
      });
      request.on('error', (error) => {
        if (!wasConnected) return reject(connectionFailed(error));
        const problem = `${connectionLost(error).message} The call may have run, and was not sent again.`;
        reject(new ServiceError('connection-lost', problem, { cause: error }));
      });
      exchange.onCancel = () => request.destroy();
      request.end(body);
    });
  }
}

function refusalOf(
  { statusCode: status = 0, statusMessage = '', headers }: IncomingMessage,
  text: string,
  mediaType: string,
): ServiceError {
  const answer = `The host answered ${status} ${quoted(statusMessage)}`;
  const challenge = headers['www-authenticate'] ?? '';
  if (status === 401 && /\b(Negotiate|NTLM)\b/i.test(challenge) && !/\bBasic\b/i.test(challenge)) {
    return new ServiceError(
      'unsupported-security',
      `${answer}, asking for Windows authentication, which Keelson lacks. Have it offer clientCredentialType="Basic" or "Certificate" over HTTPS.`,
    );
  }
  if (status >= 300 && status < 400)
    return new ServiceError(
      'endpoint-not-found',
      `${answer}, pointing to ${quoted(headers.location ?? '')}. If you trust that address, use it.`,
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
