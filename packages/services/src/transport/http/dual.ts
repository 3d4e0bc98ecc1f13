// wsDualHttp. Each side posts its messages to the other, one at a time, and is answered 202. `?session=` says
// whose they are. WCF keeps such sessions with WS-ReliableMessaging, so the two do not meet.
import { randomUUID } from 'node:crypto';
import type { TlsOptions } from 'node:tls';
import { exchange } from '../../client/caller.js';
import { textEncoding } from '../../encoding/text.js';
import { invalidOptions, messageOf, noRoom, quoted, ServiceError } from '../../errors.js';
import { fromEnvelope, toEnvelope } from '../../message/envelope.js';
import { Message } from '../../message/message.js';
import type { XmlElement } from '../../xml/element.js';
import { ns } from '../../xml/namespaces.js';
import { isLoopback, isWeb, settle, type SettledEndpoint } from '../endpoint.js';
import { QueueLink } from '../queue-link.js';
import { Session } from '../session.js';
import { connectionLost } from '../sockets.js';
import type { Channel, DialOptions, Listening, Peer, Receiver } from '../transport.js';
import { Poster } from './poster.js';
import { listenHttp } from './server.js';
import { HttpRefusal } from './refusal.js';
import { acknowledge, type Page, type Posted } from './site.js';

const openAction = `${ns.keelson}/Open`;
const endAction = `${ns.keelson}/End`;

class DualLink extends QueueLink<Buffer> {
  readonly session: Session;

  constructor(
    readonly poster: Poster,
    side: 'host' | 'client',
    readonly onRelease: () => void,
    peer?: Peer,
  ) {
    super();
    this.session = new Session(this, poster.endpoint, side, peer);
  }

  /** Sends a message about the session itself. */
  async control(action: string, replyTo?: string, signal?: AbortSignal): Promise<void> {
    const message = Object.assign(new Message(action), { replyTo });
    await this.#post(this.encode(toEnvelope(message, this.poster.endpoint.version)), signal);
  }

  async take({ envelope, response }: Posted): Promise<void> {
    await this.resumed();
    const { action } = fromEnvelope(envelope, this.poster.endpoint.version);
    acknowledge(response);
    if (action === endAction) this.session.peerEnded();
    else if (action !== openAction) this.session.deliver(envelope);
  }

  protected encode(envelope: XmlElement): Buffer {
    return textEncoding.encode(envelope);
  }

  protected carry(bytes: Buffer | undefined): Promise<void> {
    return bytes ? this.#post(bytes) : this.control(endAction);
  }

  protected failed(error: unknown): void {
    const isSize = error instanceof ServiceError && error.code === 'too-large';
    this.session.fail(isSize ? error : connectionLost(new Error(messageOf(error), { cause: error })));
  }

  protected released(): void {
    this.poster.close();
    this.onRelease();
  }

  async #post(bytes: Buffer, signal?: AbortSignal): Promise<void> {
    const post = async (passage: Parameters<Poster['post']>[2]): Promise<undefined> => {
      if (await this.poster.post(bytes, '', passage))
        throw new ServiceError(
          'binding-mismatch',
          'The peer is not a Keelson wsDualHttp endpoint. To reach WCF with callbacks, use netTcp.',
        );
    };
    await exchange(post, {}, this.poster.endpoint.timeout, signal);
  }
}

function sessionIn(query: string): string | null {
  return new URLSearchParams(query).get('session');
}

function withSession(url: URL, id: string): URL {
  const marked = new URL(url);
  marked.searchParams.set('session', id);
  return marked;
}

function callbackUrl(address = '', { binding, hasTls }: SettledEndpoint, peer: Peer): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  const isAllowed =
    url &&
    isWeb(url) &&
    (binding.allowCallbacksTo?.some((allowed) =>
      [url.hostname, url.origin].includes(allowed.toLowerCase()),
    ) ??
      (isLoopback(url.hostname) && isLoopback(peer.remoteAddress)));
  if (!isAllowed)
    throw new HttpRefusal(
      403,
      `The host does not call back to ${quoted(url?.origin ?? address)}. Add it to allowCallbacksTo on the host's binding.`,
    );
  if (hasTls && url.protocol !== 'https:')
    throw new HttpRefusal(
      403,
      'This endpoint has TLS, so callbacks need it too. Give an https clientAddress.',
    );
  return url;
}

export function dualPage(listening: Listening, receiver: Receiver, tls: TlsOptions | undefined): Page {
  const { endpoint } = listening;
  const links = new Map<string, DualLink>();

  async function open(id: string, replyTo: string | undefined, { peer, response }: Posted): Promise<void> {
    const url = callbackUrl(replyTo, endpoint, peer);
    const link = new DualLink(
      new Poster(url, endpoint, { tls: { ca: tls?.ca } }),
      'host',
      () => links.delete(id),
      peer,
    );
    links.set(id, link);
    try {
      if (!receiver.admit(link.session)) throw noRoom();
      await link.control(openAction).catch(() => {
        throw new HttpRefusal(
          400,
          `The host could not call back to ${quoted(url.origin)}. Check clientAddress, its certificate and any firewall.`,
        );
      });
    } catch (error) {
      link.session.fail(connectionLost(error));
      throw error;
    }
    acknowledge(response);
  }

  const accept = async (posted: Posted): Promise<void> => {
    const id = sessionIn(posted.query);
    if (!id)
      throw new HttpRefusal(
        415,
        "This wsDualHttp endpoint takes only Keelson's clients, as it lacks WS-ReliableMessaging. From WCF, use netTcp.",
      );
    const link = links.get(id);
    if (link && link.session.peer.userName === posted.peer.userName) return link.take(posted);
    const { action, replyTo } = fromEnvelope(posted.envelope, endpoint.version);
    if (link || action !== openAction) throw new HttpRefusal(410, 'The session has ended.');
    return open(id, replyTo, posted);
  };
  return { ...listening, accept };
}

export async function openDual(
  endpoint: SettledEndpoint,
  options: DialOptions,
  signal: AbortSignal,
): Promise<Channel> {
  const { clientAddress } = endpoint.binding;
  if (!clientAddress && (!isLoopback(endpoint.url.hostname) || endpoint.hasTls))
    throw invalidOptions(
      `The binding needs a clientAddress at which the host can reach this client${endpoint.hasTls ? ' by https' : ''}.`,
    );
  const id = randomUUID();
  const binding = { ...endpoint.binding, security: undefined, clientCredentials: undefined };
  const own = settle({ address: clientAddress ?? 'http://127.0.0.1:0/', binding }, 'client');
  const poster = new Poster(withSession(endpoint.url, id), endpoint, options);
  const link = new DualLink(poster, 'client', () => void listener.close(1000));
  const accept = (posted: Posted): Promise<void> =>
    sessionIn(posted.query) === id
      ? link.take(posted)
      : Promise.reject(new HttpRefusal(410, 'The session has ended.'));
  const { key, cert, pfx, passphrase } = options.tls ?? {};
  const listener = await listenHttp([{ endpoint: own, accept }], { key, cert, pfx, passphrase });
  own.url.port = String(listener.port);
  try {
    await link.control(openAction, withSession(own.url, id).href, signal);
    return link.session;
  } catch (error) {
    link.session.fail(connectionLost(error));
    throw error;
  }
}
