import net from 'node:net';
import { atMost } from '../../timing.js';
import { listenFailed, listenOn } from '../sockets.js';
import type { Listening, Transport } from '../transport.js';
import { Acceptor } from './acceptor.js';
import { dial } from './dial.js';
import { SocketLink } from './link.js';
import { listenOnPipe } from './pipe.js';
import { streamedChannel } from './streamed.js';

/** .NET Message Framing, over TCP or a local socket. */
export const framedTransport: Transport = {
  async listen(group, tls) {
    const { endpoint, receiver } = group[0] as Listening;
    const report = (error: unknown): void => receiver?.report(error);
    let acceptor: Acceptor;
    try {
      acceptor = new Acceptor(group, tls);
    } catch (error) {
      throw listenFailed(endpoint.url, error);
    }
    const server = net.createServer(
      { noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 },
      acceptor.accept,
    );
    const isPipe = endpoint.url.protocol === 'net.pipe:';
    if (isPipe) await listenOnPipe(server, endpoint).then(() => server.on('error', report));
    return {
      port: isPipe ? undefined : await listenOn(server, endpoint.url, report),
      stop: () => void server.close(),
      async close(timeout) {
        await atMost(timeout, acceptor.streamedCalls.idle());
        acceptor.dropConnections();
      },
    };
  },

  async open(endpoint, options, signal) {
    if (endpoint.isStreamed) return streamedChannel(endpoint, (cancel) => dial(endpoint, options, cancel));
    const link = new SocketLink((await dial(endpoint, options, signal)).detach(), endpoint, 'client');
    // Nothing is read before the caller has had its turn to give the session a receiver.
    setImmediate(() => link.start());
    return link.session;
  },
};
