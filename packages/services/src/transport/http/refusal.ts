import type { OutgoingHttpHeaders } from 'node:http';
import { ServiceError } from '../../errors.js';
import type { Listening } from '../transport.js';

/** An answer that is not SOAP. */
export class HttpRefusal extends Error {
  constructor(
    readonly status: number,
    text: string,
    readonly headers: OutgoingHttpHeaders = {},
  ) {
    super(text);
  }
}

export function refusalFor(error: unknown, page: Listening | undefined): HttpRefusal {
  if (error instanceof HttpRefusal) return error;
  if (error instanceof ServiceError) {
    const isSize = error.code === 'too-large';
    return new HttpRefusal(
      isSize ? 413 : error.code === 'timeout' ? 408 : error.code === 'busy' ? 503 : 400,
      error.message,
    );
  }
  return internalError(error, page?.receiver);
}

export function internalError(error: unknown, receiver: Listening['receiver']): HttpRefusal {
  receiver?.report(error);
  return new HttpRefusal(500, "The host failed with an internal error. See the host's log.");
}
