// What every request passes, at the service and at the local editor alike.
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import type { TlsOptions } from 'node:tls';
import rateLimit from '@fastify/rate-limit';
import { SettingsError } from '@keelson/settings';
import fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import { detailsOf, type Log } from './log.js';
import { isName, type Authenticate, type Caller } from './tokens.js';

export interface FrontOptions {
  readonly authenticate: Authenticate;
  readonly allowedHosts: readonly string[];
  readonly tls: TlsOptions | undefined;
  readonly maxRequestSize: number;
  readonly maxRequestsPerMinute: number;
  readonly log: Log;
}

export interface Visitor extends Caller {
  readonly token: string;
}

export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

/** For a route that shows nothing private, and so needs no token. */
export const open = { config: { isOpen: true, rateLimit: false } } as const;
export const healthPath = '/health';

const statuses = new Map([
  ['unauthorized', 403],
  ['unreachable', 503],
  ['provider-failed', 500],
]);
const safeHeaders = {
  'cache-control': 'no-store',
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** By the request's headers, as that object is all that both a route and a contract's operation are given. */
const visitors = new WeakMap<IncomingHttpHeaders, Visitor | HttpError>();

export function visitorOf(headers: IncomingHttpHeaders | undefined): Visitor {
  const visitor = headers && visitors.get(headers);
  if (visitor && !(visitor instanceof HttpError)) return visitor;
  throw visitor ?? new HttpError(401, 'The request has no token. Send it as Authorization: Bearer TOKEN.');
}

export async function identify(token: string, authenticate: Authenticate): Promise<Visitor | HttpError> {
  try {
    const caller = await authenticate(token);
    if (isName(caller?.user))
      return { user: caller.user, administrator: caller.administrator === true, token };
    return new HttpError(401, 'The token is not one that this server accepts. Get a new one.');
  } catch (error) {
    if (error instanceof SettingsError && error.code === 'unauthorized')
      return new HttpError(401, error.message);
    throw error;
  }
}

/** Another site can point a name of its own at this server, but it cannot be at a bare address or at localhost. */
function requireOwnSite(
  { headers: { host = '', origin } }: FastifyRequest,
  allowedHosts: readonly string[],
): void {
  const nameIn = (url: string): string =>
    URL.canParse(url) ? new URL(url).hostname.replace(/^\[|\]$/g, '') : '';
  const isListed = (name: string): boolean => allowedHosts.some((allowed) => allowed.toLowerCase() === name);
  const name = nameIn(`http://${host}`);
  if (name !== 'localhost' && !isIP(name) && !isListed(name))
    throw new HttpError(
      403,
      `This server does not go by the name ${JSON.stringify(name)}. Use its address, or add that name to its allowed hosts.`,
    );
  // A proxy may have changed the Host, so a page at a listed name counts as this site's too.
  const isOwn =
    origin === undefined ||
    origin.replace(/^https?:\/\//, '') === host ||
    (origin.startsWith('https:') && isListed(nameIn(origin)));
  if (!isOwn) throw new HttpError(403, "The request comes from another site's page. Use this server's own.");
}

function answerTo(error: unknown, { log, maxRequestSize }: FrontOptions): [status: number, text: string] {
  if (error instanceof SettingsError) return [statuses.get(error.code) ?? 422, error.message];
  const { statusCode = 500, message = '' } = Object(error) as Partial<HttpError>;
  if (statusCode === 413)
    return [413, `The request is over ${maxRequestSize} bytes. Store less, or raise maxRequestSize.`];
  if (statusCode < 500) return [statusCode, message];
  log('failed', detailsOf(error));
  return [500, 'The server failed. See its log.'];
}

export async function createFront(options: FrontOptions): Promise<FastifyInstance> {
  const { authenticate, allowedHosts, tls, maxRequestSize, maxRequestsPerMinute, log } = options;
  const front = fastify({
    ...(tls && { https: tls }),
    bodyLimit: maxRequestSize,
    requestTimeout: 30_000,
    // A dictionary may have any key. Nothing here merges a body into another object.
    onProtoPoisoning: 'ignore',
    onConstructorPoisoning: 'ignore',
  }) as unknown as FastifyInstance;
  const isOpen = ({ routeOptions }: FastifyRequest): boolean => 'isOpen' in routeOptions.config;
  const userOf = ({ raw }: FastifyRequest): string | undefined =>
    (visitors.get(raw.headers) as Visitor | undefined)?.user;

  front.addHook('onRequest', async (request, reply) => {
    for (const [name, value] of Object.entries(safeHeaders)) reply.raw.setHeader(name, value);
    // A load balancer asks by whatever name it has.
    if (request.routeOptions.url !== healthPath) requireOwnSite(request, allowedHosts);
    const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (token && !isOpen(request)) visitors.set(request.raw.headers, await identify(token, authenticate));
  });
  await front.register(rateLimit, {
    max: maxRequestsPerMinute,
    timeWindow: 60_000,
    cache: 100_000,
    keyGenerator: (request) =>
      userOf(request) === undefined ? `address ${request.ip}` : `user ${userOf(request)}`,
    errorResponseBuilder: (_request, { after }) =>
      new HttpError(
        429,
        `That is over ${maxRequestsPerMinute} requests in a minute. Wait ${after}, or raise the server's maxRequestsPerMinute.`,
      ),
  });
  // This comes after the rate limit, so that refused tokens count against it, and before any body is read.
  front.addHook('preParsing', (request, _reply, _body, done) => {
    if (!isOpen(request)) visitorOf(request.raw.headers);
    done();
  });
  front.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const { method, ip, routeOptions } = request;
    if (routeOptions.url !== healthPath || status !== 200)
      log('request', {
        method,
        route: routeOptions.url,
        status,
        milliseconds: Math.round(elapsedTime),
        user: userOf(request),
        ip,
      });
    done();
  });
  front.setErrorHandler((error, _request, reply) => {
    const [status, text] = answerTo(error, options);
    if (status === 401) reply.header('www-authenticate', 'Bearer');
    return reply.code(status).type('text/plain; charset=utf-8').send(text);
  });
  front.setNotFoundHandler(() => {
    throw new HttpError(404, 'Nothing has this path. Check the address.');
  });
  return front;
}

/** Gives the address, with the port that was assigned. */
export async function listen(front: FastifyInstance, host: string, port: number): Promise<string> {
  try {
    await front.listen({ host, port });
  } catch (cause) {
    const { code = 'it is no port' } = cause as NodeJS.ErrnoException;
    throw new SettingsError(
      'invalid-options',
      `Cannot listen on ${host}, port ${port} (${code}). Choose another, or stop what has it.`,
      { cause },
    );
  }
  const url = new URL(front.listeningOrigin);
  url.hostname = isIP(host) === 6 ? `[${host}]` : host;
  return url.origin;
}

/** Lets requests in flight finish, for up to ten seconds. */
export async function shutDown(front: FastifyInstance): Promise<void> {
  const sweeping = setInterval(() => front.server.closeIdleConnections(), 20);
  const deadline = setTimeout(() => front.server.closeAllConnections(), 10_000);
  await front.close();
  clearInterval(sweeping);
  clearTimeout(deadline);
}
