import type { Socket } from 'node:net';
import tls, { type TlsOptions, type TLSSocket } from 'node:tls';
import { ignore, noRoom, quoted, ServiceError } from '../../errors.js';
import { Busy, delayOf } from '../../timing.js';
import { pathKey } from '../endpoint.js';
import { connectionLost, peerOf, serverTls } from '../sockets.js';
import type { Listening, Receiver } from '../transport.js';
import { SocketLink } from './link.js';
import {
  errorOfFrame,
  faultFrame,
  frame,
  FramingError,
  styleOf,
  tlsUpgrade,
  windowsAuthentication,
} from './records.js';
import { answerStreamed } from './streamed.js';
import { Wire } from './wire.js';

const mismatch = (fault: string, problem: string): FramingError =>
  new FramingError(fault, 'binding-mismatch', problem);
const peerKey = ({ remoteAddress, remotePort, localAddress }: Socket): string =>
  `${remoteAddress} ${remotePort} ${localAddress}`;

/** Takes connections for the endpoints of one port or pipe, and sees each through its preamble. */
export class Acceptor {
  readonly streamedCalls = new Busy();
  /** Each connection, and what is spoken through: itself, or TLS over it. */
  readonly #sockets = new Map<Socket, Socket>();
  readonly #byPath: ReadonlyMap<string, Listening>;
  readonly #preambleTime: number;
  readonly #tls: tls.Server | undefined;
  readonly #handshakes = new Map<string, (socket: TLSSocket) => void>();

  constructor(group: readonly Listening[], options: TlsOptions | undefined) {
    this.#byPath = new Map(group.map((each) => [pathKey(each.endpoint.url.pathname), each]));
    this.#preambleTime = Math.max(...group.map(({ endpoint }) => endpoint.readTimeout));
    if (!group.some(({ endpoint }) => endpoint.hasTls)) return;
    // It never listens. It is handed sockets, because only a server checks a client's certificate.
    this.#tls = tls
      .createServer(serverTls(group, options), (secured) =>
        this.#handshakes.get(peerKey(secured))?.(secured.on('error', ignore)),
      )
      .on('tlsClientError', (_error, secured) => secured.destroy());
  }

  readonly accept = (socket: Socket): void => {
    this.#sockets.set(
      socket,
      socket.on('close', () => this.#sockets.delete(socket)),
    );
    void this.#serve(socket);
  };

  /** Those that are already ending are left to send their last bytes. */
  dropConnections(): void {
    for (const socket of this.#sockets.values()) if (!socket.writableEnded) socket.destroy();
  }

  async #serve(socket: Socket): Promise<void> {
    let wire = new Wire(socket);
    const slow = setTimeout(() => socket.destroy(), delayOf(this.#preambleTime));
    try {
      const { endpoint, receiver } = await this.#readTarget(wire);
      let next = await wire.frame();
      const upgrade = next.type === frame.upgradeRequest ? next.payload.toString() : undefined;
      if (upgrade !== (endpoint.hasTls ? tlsUpgrade : undefined)) {
        const lead = `A client of ${endpoint.url.href} asked for`;
        const wanted =
          upgrade === undefined ? 'no security' : upgrade === tlsUpgrade ? 'TLS' : quoted(upgrade);
        // The framing's fault has no room for a reason, so it is the host that must tell someone.
        receiver.report(
          upgrade === 'application/negotiate'
            ? windowsAuthentication(`${lead} Windows authentication.`)
            : new ServiceError(
                'binding-mismatch',
                `${lead} ${wanted}, but the endpoint has security '${endpoint.hasTls ? 'tls' : 'none'}'.`,
              ),
        );
        throw mismatch('UpgradeInvalid', 'The security differs.');
      }
      if (upgrade) {
        socket.write(Buffer.of(frame.upgradeResponse));
        wire = new Wire(await this.#secure(wire.detach()));
        if (!socket.destroyed) this.#sockets.set(socket, wire.socket);
        next = await wire.frame();
      }
      if (next.type !== frame.preambleEnd) throw errorOfFrame(next);
      const peer = peerOf(wire.socket);
      if (endpoint.clientCredentials === 'certificate' && !peer.certificate)
        throw new FramingError('Unauthorized', 'unauthorized', 'The client has no trusted certificate.');
      clearTimeout(slow);

      if (endpoint.isStreamed) {
        wire.socket.write(Buffer.of(frame.preambleAck));
        this.streamedCalls.begin();
        return await answerStreamed(wire, endpoint, receiver, peer).finally(() => this.streamedCalls.end());
      }
      const link = new SocketLink(wire.detach(), endpoint, 'host', peer);
      if (!receiver.admit(link.session))
        return link.refuse(new FramingError('ServerTooBusy', 'busy', noRoom().message));
      wire.socket.write(Buffer.of(frame.preambleAck));
      link.start();
    } catch (error) {
      clearTimeout(slow);
      wire.finish(faultFrame(error));
    }
  }

  async #readTarget(wire: Wire): Promise<Listening & { receiver: Receiver }> {
    const expect = async (type: number, fault: string): Promise<Buffer> => {
      const next = await wire.frame().catch((error: unknown) => {
        throw error instanceof FramingError ? error : mismatch(fault, 'The preamble is malformed.');
      });
      if (next.type !== type) throw mismatch(fault, 'The preamble is out of order.');
      return next.payload;
    };
    const [major] = await expect(frame.version, 'UnsupportedVersion');
    if (major !== 1) throw mismatch('UnsupportedVersion', 'Only version 1 is spoken.');
    const [mode] = await expect(frame.mode, 'UnsupportedMode');
    const via = (await expect(frame.via, 'EndpointNotFound')).toString();
    const { endpoint, receiver } =
      (URL.canParse(via) && this.#byPath.get(pathKey(new URL(via).pathname))) || {};
    if (!endpoint || !receiver) throw mismatch('EndpointNotFound', 'No endpoint has this path.');
    const style = styleOf(endpoint.isStreamed);
    if (mode !== style.mode) throw mismatch('UnsupportedMode', 'The transfer mode differs.');
    const [encoding] = await expect(frame.knownEncoding, 'ContentTypeInvalid');
    if (encoding !== style.encoding) throw mismatch('ContentTypeInvalid', 'The encoding differs.');
    return { endpoint, receiver };
  }

  #secure(socket: Socket): Promise<TLSSocket> {
    const key = peerKey(socket);
    return new Promise<TLSSocket>((resolve, reject) => {
      this.#handshakes.set(key, resolve);
      socket.on('close', () => reject(connectionLost()));
      this.#tls?.emit('connection', socket);
    }).finally(() => this.#handshakes.delete(key));
  }
}
