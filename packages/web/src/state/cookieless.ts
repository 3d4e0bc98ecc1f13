// ASP.NET's cookieless sessions: the id is the first part of the path, as in /(S(id))/cart.
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { pathOf } from './request-path.js';

const sessionPart = /^\/\(S\(([\w-]{1,400})\)\)(?:\/|(?=\?|$))/;
const ids = new WeakMap<IncomingMessage, string>();

/** For Fastify's `rewriteUrl`. The id is gone before routing, so it reaches no handler or log. */
export function takeSessionId(request: IncomingMessage): string {
  const url = pathOf(request);
  const id = sessionPart.exec(url)?.[1];
  if (id) ids.set(request, Buffer.from(id, 'base64url').toString());
  return withoutSessionId(url);
}

export function withoutSessionId(path: string): string {
  return path.replace(sessionPart, '/');
}

/** `/(S(id))` if the request came with a session in its path, and otherwise nothing. */
export function sessionPartOf(request: FastifyRequest): string {
  return ids.has(request.raw) ? withSessionId(request, '/').slice(0, -1) : '';
}

export function withSessionId({ session }: FastifyRequest, path: string): string {
  // An address on another site must never be given the id.
  if (!session || !/^\/(?![/\\]|\(S\()/.test(path) || /[\t\r\n]/.test(path)) return path;
  // A session is stored only once it holds something.
  session.keelsonIsUsed = true;
  return `/(S(${Buffer.from(session.encryptedSessionId).toString('base64url')}))${path}`;
}

/** These go before @fastify/session's hooks, and give it the id as if from a cookie. */
export function addIdFromPath(app: FastifyInstance, cookieName: string): void {
  app.addHook('onRequest', (request, reply, done) => {
    request.cookies[cookieName] = ids.get(request.raw);
    reply.header('referrer-policy', 'no-referrer').header('cache-control', 'no-store');
    done();
  });
  app.addHook('onSend', (request, reply, _payload, done) => {
    const location = reply.getHeader('location');
    if (typeof location === 'string' && reply.statusCode >= 300)
      reply.header('location', withSessionId(request, location));
    done();
  });
}

/** This goes after the hook that writes the cookies. */
export function dropCookie(app: FastifyInstance, cookieName: string): void {
  app.addHook('onSend', (_request, reply, _payload, done) => {
    const others = [reply.getHeader('set-cookie') ?? []]
      .flat()
      .filter((cookie) => !String(cookie).startsWith(`${cookieName}=`));
    reply.removeHeader('set-cookie');
    if (others.length > 0) reply.header('set-cookie', others);
    done();
  });
}
