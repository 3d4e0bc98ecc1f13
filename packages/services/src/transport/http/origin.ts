import type { ServerResponse } from 'node:http';
import { ignore } from '../../errors.js';
import type { Origin, Peer } from '../transport.js';

/** The sender of an HTTP request, who has gone once the response has closed. */
export function originFor(peer: Peer, response: ServerResponse, accept: () => void): Origin {
  return {
    remoteAddress: peer.remoteAddress,
    userName: peer.userName,
    claims: peer.claims,
    certificate: peer.certificate,
    httpHeaders: response.req.headers,
    accept,
    isAbandoned: () => response.closed,
    onAbandon(listener) {
      if (response.closed) return (listener(), ignore);
      response.on('close', listener);
      return () => void response.off('close', listener);
    },
  };
}
