import { once } from 'node:events';
import type { ListenOptions, Server, Socket } from 'node:net';
import type { TlsOptions, TLSSocket } from 'node:tls';
import { messageOf, ServiceError } from '../errors.js';
import { hostOf, portOf } from './endpoint.js';
import type { Listening, Peer } from './transport.js';

const listenRemedies: Readonly<Record<string, string>> = {
  EADDRINUSE: 'Another program has it. Stop that, or choose another port; 0 takes any free one.',
  EACCES: 'This user may not take it. Choose a port above 1023.',
};

export function listenFailed(url: URL, error: unknown): ServiceError {
  const remedy =
    listenRemedies[(error as NodeJS.ErrnoException).code ?? ''] ?? 'Check the address, and any tls options.';
  return new ServiceError(
    'listen-failed',
    `${url.href} could not be opened (${messageOf(error)}). ${remedy}`,
    { cause: error },
  );
}

/** Listens on just the interface that the address names. Gives the port. */
export async function listenOn(server: Server, url: URL, report: (error: unknown) => void): Promise<number> {
  try {
    const options: ListenOptions = { host: hostOf(url), port: portOf(url), backlog: 4096 };
    await once(server.listen(options), 'listening');
  } catch (error) {
    throw listenFailed(url, error);
  }
  server.on('error', report);
  return (server.address() as { port: number }).port;
}

/** Endpoints on one port may differ, so a certificate is asked for here and is judged by each endpoint. */
export function serverTls(group: readonly Listening[], tls: TlsOptions | undefined): TlsOptions {
  const asks = group.some(({ endpoint }) => endpoint.clientCredentials === 'certificate');
  return asks ? { ...tls, requestCert: true, rejectUnauthorized: false } : { ...tls };
}

const peers = new WeakMap<Socket, Peer>();

/** A certificate counts only if the authority vouches for it. */
export function peerOf(socket: Socket): Peer {
  if (!peers.has(socket)) {
    const certificate = (socket as TLSSocket).authorized
      ? (socket as TLSSocket).getPeerX509Certificate()
      : undefined;
    peers.set(socket, { remoteAddress: socket.remoteAddress, certificate });
  }
  return peers.get(socket) as Peer;
}

/** By the code of Node's error. The first that matches counts. */
const connectRemedies: readonly (readonly [RegExp, string])[] = [
  [/ALTNAME/, "Use an address with a name that the host's certificate has."],
  [
    /^CERT_(HAS_EXPIRED|NOT_YET_VALID)/,
    "Check the dates of the host's certificate, and this machine's clock.",
  ],
  [
    /WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/,
    "The host seems not to use TLS. Check the address's scheme and port.",
  ],
  [/^ERR_SSL_/, 'Check that both sides allow the same TLS versions, and any client certificate.'],
  [/CERT|SIGNATURE|ISSUER/, "If the host's certificate is from a private authority, give that as tls.ca."],
];

export function connectionFailed(error: unknown): ServiceError {
  if (error instanceof ServiceError) return error;
  const { code = '', reason = messageOf(error).trim() } = error as { code?: string; reason?: string };
  if (/^ERR_OSSL_/.test(code))
    return new ServiceError(
      'invalid-options',
      `The client's certificate cannot be used (${reason}). Give tls.cert and tls.key a matching pair, in PEM.`,
      { cause: error },
    );
  const remedy =
    connectRemedies.find(([codes]) => codes.test(code))?.[1] ??
    'Check the address, and that the host is running.';
  return new ServiceError('connection-failed', `The host could not be reached (${reason}). ${remedy}`, {
    cause: error,
  });
}

export function connectionLost(error?: unknown): ServiceError {
  if (error instanceof ServiceError) return error;
  return new ServiceError(
    'connection-lost',
    `The connection was lost${error ? ` (${messageOf(error).trim()})` : ''}.`,
    { cause: error },
  );
}
