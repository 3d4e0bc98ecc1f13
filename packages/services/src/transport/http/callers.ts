// Who sent a request, as far as its endpoint asks.
import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import type { TLSSocket } from 'node:tls';
import type { ServiceError } from '../../errors.js';
import { isLoopback, type SettledEndpoint } from '../endpoint.js';
import { peerOf } from '../sockets.js';
import type { Credentials, Listening, Peer } from '../transport.js';
import { HttpRefusal, internalError } from './refusal.js';

function admitted({ socket }: IncomingMessage, { hasTls, clientCredentials }: SettledEndpoint): Peer {
  if (hasTls && !(socket as TLSSocket).encrypted)
    throw new HttpRefusal(
      403,
      "This endpoint needs HTTPS. If a proxy ends TLS before it, give its binding security: 'none'.",
    );
  const peer = peerOf(socket);
  if (clientCredentials === 'certificate' && !peer.certificate)
    throw new HttpRefusal(403, 'This endpoint needs a client certificate from an authority that it trusts.');
  return peer;
}

function credentialsIn(header = ''): Credentials | undefined {
  const bytes = Buffer.from(/^Basic +(\S+)$/i.exec(header)?.[1] ?? '', 'base64');
  // .NET Framework sends Latin-1, and newer clients UTF-8.
  const text = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  const colon = text.indexOf(':');
  return colon < 0 ? undefined : { userName: text.slice(0, colon), password: text.slice(colon + 1) };
}

async function passwordHolder(request: IncomingMessage, { endpoint, receiver }: Listening): Promise<Peer> {
  const peer = admitted(request, endpoint);
  const credentials = credentialsIn(request.headers.authorization);
  // What `authenticate` throws is no business of the caller's, even if it is a ServiceError from a call of its own.
  const hide = (error: unknown): never => {
    throw internalError(error, receiver);
  };
  if (credentials && (await receiver?.authenticate(credentials).catch(hide)))
    return { ...peer, userName: credentials.userName };
  throw new HttpRefusal(401, 'The user name or the password is missing or wrong.', {
    'www-authenticate': 'Basic realm="service", charset="UTF-8"',
  });
}

async function tokenHolder(request: IncomingMessage, { endpoint, receiver }: Listening): Promise<Peer> {
  const peer = admitted(request, endpoint);
  if (!(request.socket as TLSSocket).encrypted && !isLoopback(peer.remoteAddress))
    throw new HttpRefusal(403, 'This endpoint takes a token only over HTTPS, or from its own machine.');
  const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  const claims = await receiver?.verifyToken?.(token).catch((error: ServiceError) => {
    if (error.code !== 'unauthorized') throw error;
    throw new HttpRefusal(401, error.message, {
      'www-authenticate': token ? 'Bearer error="invalid_token"' : 'Bearer',
    });
  });
  return { ...peer, claims };
}

/** @throws {HttpRefusal} */
export function callerOf(request: IncomingMessage, listening: Listening): Peer | Promise<Peer> {
  const { clientCredentials } = listening.endpoint;
  if (clientCredentials === 'basic') return passwordHolder(request, listening);
  return clientCredentials === 'token'
    ? tokenHolder(request, listening)
    : admitted(request, listening.endpoint);
}
