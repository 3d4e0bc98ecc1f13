// Under `keelson/web`, Fastify is bundled where an app cannot import it. These give its types names that an app can reach.
/* eslint-disable @typescript-eslint/no-empty-object-type -- TypeScript would see through an alias, and keeps an interface's name */
import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';

// These add to Fastify's types, as with `reply.setCookie` and `schema.hide`.
export type {} from '@fastify/cookie';
export type {} from '@fastify/swagger';

/** A Fastify instance. */
export interface App extends FastifyInstance {}

/** Fastify's request. */
export interface WebRequest extends FastifyRequest {}

/** Fastify's reply. */
export interface WebReply extends FastifyReply {}

/** What `app.register` takes. */
export interface WebPlugin extends FastifyPluginAsync {}

/**
 * What an app keeps in `request.session`. A new session has none of it, so each member should be optional.
 *
 * @example
 * declare module '@keelson/web' { // or 'keelson/web', if that is what the app imports
 *   interface SessionData { cart?: string[] }
 * }
 */
export interface SessionData {}

declare module 'fastify' {
  interface Session extends SessionData {}
}
