import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { tooLarge, tooSlow, type ServiceError } from '../../errors.js';
import { clearCallTimer, delayOf } from '../../timing.js';
import type { SettledEndpoint } from '../endpoint.js';
import { connectionLost } from '../sockets.js';

export type BodyLimits = Pick<SettledEndpoint, 'maxMessageSize' | 'readTimeout'>;

/** Gathers a request's or a response's body, within the binding's limits of size and time. */
export class Body {
  readonly #chunks: Buffer[] = [];
  #size = 0;
  #isOver = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly limits: BodyLimits,
    readonly onFailure: (error: ServiceError) => void,
  ) {}

  begin(headers: IncomingHttpHeaders): void {
    const { maxMessageSize, readTimeout } = this.limits;
    if (Number(headers['content-length']) > maxMessageSize) this.fail(tooLarge(maxMessageSize));
    else this.#timer = setTimeout(() => this.fail(tooSlow(readTimeout)), delayOf(readTimeout));
  }

  add(chunk: Buffer): void {
    if (this.#isOver) return;
    const { maxMessageSize } = this.limits;
    if ((this.#size += chunk.length) > maxMessageSize) this.fail(tooLarge(maxMessageSize));
    else this.#chunks.push(chunk);
  }

  end(): Buffer {
    clearCallTimer(this.#timer);
    return this.#chunks.length === 1 ? (this.#chunks[0] as Buffer) : Buffer.concat(this.#chunks);
  }

  fail(error: ServiceError): void {
    if (this.#isOver) return;
    this.#isOver = true;
    clearTimeout(this.#timer);
    this.#chunks.length = 0;
    this.onFailure(error);
  }
}

export function readBody(request: IncomingMessage, limits: BodyLimits): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const body = new Body(limits, reject);
    body.begin(request.headers);
    request
      .on('data', (chunk: Buffer) => body.add(chunk))
      .on('error', (error) => body.fail(connectionLost(error)))
      .on('end', () => resolve(body.end()));
  });
}
