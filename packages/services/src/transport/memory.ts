import { textEncoding } from '../encoding/text.js';
import { messageOf, noRoom, ServiceError, tooLarge } from '../errors.js';
import type { XmlElement } from '../xml/element.js';
import { pathKey, type SettledEndpoint } from './endpoint.js';
import { QueueLink } from './queue-link.js';
import { Session } from './session.js';
import type { Listening, Transport } from './transport.js';

const hosts = new Map<string, Listening>();

const nameOf = ({ url }: SettledEndpoint): string => pathKey(url.host + url.pathname);

/** One direction of a pair. Messages are really encoded, so the limits and the checks are the real ones. */
class MemoryLink extends QueueLink<Buffer> {
  own!: Session;
  other!: Session;

  protected encode(envelope: XmlElement): Buffer {
    return textEncoding.encode(envelope);
  }

  protected async carry(bytes: Buffer | undefined): Promise<void> {
    const { other } = this;
    await (other.link as MemoryLink).resumed();
    if (!bytes) return other.peerEnded();
    if (bytes.length > other.endpoint.maxMessageSize) throw tooLarge(other.endpoint.maxMessageSize);
    other.deliver(textEncoding.decode(bytes, other.endpoint));
  }

  protected failed(error: unknown): void {
    const failure =
      error instanceof ServiceError ? error : new ServiceError('connection-lost', messageOf(error));
    for (const session of [this.own, this.other]) session.fail(failure);
  }

  /** As when a socket closes. A peer that has heard the goodbye takes it for an orderly end. */
  protected released(): void {
    queueMicrotask(() =>
      this.other.fail(new ServiceError('connection-lost', 'The peer dropped the session.')),
    );
  }
}

export const memoryTransport: Transport = {
  listen([listening]) {
    const { endpoint } = listening as Listening;
    const name = nameOf(endpoint);
    if (hosts.has(name))
      throw new ServiceError(
        'listen-failed',
        `Another host has ${endpoint.url.href}. Close it, or choose another name.`,
      );
    hosts.set(name, listening as Listening);
    const stop = (): void => void (hosts.get(name) === listening && hosts.delete(name));
    return Promise.resolve({ stop, close: () => Promise.resolve() });
  },

  open(endpoint) {
    const listening = hosts.get(nameOf(endpoint));
    if (!listening?.receiver)
      throw new ServiceError(
        'connection-failed',
        'No host in this process has that address. Start it first.',
      );
    const [near, far] = [new MemoryLink(), new MemoryLink()];
    near.own = far.other = new Session(near, endpoint, 'client');
    far.own = near.other = new Session(far, listening.endpoint, 'host');
    if (listening.receiver.admit(far.own)) return Promise.resolve(near.own);
    far.own.fail(noRoom());
    throw noRoom();
  },
};
