import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import { unescape } from 'node:querystring';
import { invalidOptions, messageOf, quoted, ServiceError } from '../../errors.js';
import { delayOf } from '../../timing.js';
import { hostOf, isWeb, portOf } from '../endpoint.js';
import { basicAuthorization } from './content.js';

export const proxyRemedy =
  "Check the user name and the password in proxy's address, as in http://name:password@proxy.example:3128.";

/** An HTTP proxy. Its errors name it by its origin, as its address may hold a password. */
export class HttpProxy {
  readonly url: URL;
  /** For the proxy's eyes only, so they never go through a tunnel. */
  readonly headers: Record<string, string>;

  /** `authorization` stands over a user name in the address. */
  constructor(address: string, authorization: string | undefined) {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url || !isWeb(url))
      throw invalidOptions('proxy is not an address. Give one such as http://proxy.example:3128.');
    this.url = new URL(url.origin);
    if (url.username)
      authorization ??= basicAuthorization({
        userName: unescape(url.username),
        password: unescape(url.password),
      });
    this.headers = authorization === undefined ? {} : { 'proxy-authorization': authorization };
  }

  /** Gives a socket whose other end is the target. */
  tunnelTo(target: URL, timeout: number, signal: AbortSignal): Promise<Socket> {
    const { url } = this;
    const path = `${target.hostname}:${portOf(target)}`;
    const request = (url.protocol === 'https:' ? https : http).request(url, {
      method: 'CONNECT',
      path,
      headers: { ...this.headers, host: path, connection: 'keep-alive' },
      // Left to itself, Node would expect the certificate of the Host header's name.
      servername: /^[\d.]+$|:/.test(hostOf(url)) ? '' : url.hostname,
      agent: false,
      signal,
    });
    const timer = setTimeout(
      () => request.destroy(new Error(`no answer in ${timeout} ms`)),
      delayOf(timeout),
    );
    return new Promise<Socket>((resolve, reject) => {
      request
        .on('error', (error) => reject(this.unreachable(error)))
        .on('connect', (answer, socket) => {
          if (Math.floor((answer.statusCode ?? 0) / 100) === 2) return resolve(socket);
          socket.destroy();
          reject(this.#refusal(answer));
        })
        .end();
    }).finally(() => clearTimeout(timer));
  }

  unreachable(error: unknown): ServiceError {
    const remedy =
      this.url.protocol === 'https:' ? ' If its authority is private, set NODE_EXTRA_CA_CERTS.' : '';
    return new ServiceError(
      'connection-failed',
      `The proxy at ${this.url.origin} could not be reached (${messageOf(error).trim()}). Check its address, and that it is running.${remedy}`,
      { cause: error },
    );
  }

  #refusal({ statusCode, statusMessage = '' }: IncomingMessage): ServiceError {
    const answer = `The proxy at ${this.url.origin} answered ${statusCode} ${quoted(statusMessage)}.`;
    return statusCode === 407
      ? new ServiceError('unauthorized', `${answer} ${proxyRemedy}`)
      : new ServiceError(
          'connection-failed',
          `${answer} Check that it allows this address, and can reach it.`,
        );
  }
}
