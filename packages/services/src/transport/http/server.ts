import http from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import type { TlsOptions } from 'node:tls';
import { delayOf } from '../../timing.js';
import { listenFailed, listenOn, serverTls } from '../sockets.js';
import type { Listener } from '../transport.js';
import { Site, type Page } from './site.js';

/** Longer than common load balancers keep a connection, so that it is they who close it. */
const keepAliveTimeout = 75_000;

export async function listenHttp(pages: readonly Page[], tls: TlsOptions | undefined): Promise<Listener> {
  const { endpoint, receiver } = pages[0] as Page;
  const site = new Site(pages);
  const readTimeout = Math.ceil(delayOf(Math.max(...pages.map((page) => page.endpoint.readTimeout))));
  const options = {
    headersTimeout: readTimeout,
    requestTimeout: 0,
    connectionsCheckingInterval: Math.min(readTimeout, 5000),
    keepAliveTimeout,
  };
  let server: http.Server;
  try {
    server =
      endpoint.url.protocol === 'https:'
        ? https.createServer({ handshakeTimeout: readTimeout, ...serverTls(pages, tls), ...options })
        : http.createServer(options);
  } catch (error) {
    throw listenFailed(endpoint.url, error);
  }
  const sockets = new Set<Socket>();
  server.on('request', site.handle).on('connection', (socket: Socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
  });
  const port = await listenOn(server, endpoint.url, (error) => receiver?.report(error));
  // Calls that are draining on a wsDualHttp session still need its messages to arrive.
  const stop = (): void => void (server.listening && server.close());
  return {
    port,
    stop: () => (pages.some((page) => page.endpoint.hasSessions) ? undefined : stop()),
    async close(timeout) {
      stop();
      await site.close(timeout);
      for (const socket of sockets) socket.destroy();
    },
  };
}
