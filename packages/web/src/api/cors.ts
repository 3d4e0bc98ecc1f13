import cors, { type FastifyCorsOptions } from '@fastify/cors';
import type { FastifyInstance, FastifyRequest, onRequestHookHandler } from 'fastify';
import { requireKnown, WebError } from '../errors.js';
import type { RouteTable } from './table.js';

export interface CorsPolicy {
  /** Each as `https://app.example`, or '*' for any. */
  readonly origins: readonly string[] | '*';
  /** Unless set, whichever a route has. */
  readonly methods?: readonly string[];
  /** The request headers to allow. Unless set, any. */
  readonly headers?: readonly string[];
  readonly exposedHeaders?: readonly string[];
  /** Lets those origins send cookies. */
  readonly credentials?: boolean;
  /** How long a browser may remember a preflight, in seconds. */
  readonly maxAge?: number;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Stands in place of the app's. With false, the route is closed to other origins. */
    corsPolicy?: CorsPolicy | false | undefined;
  }
}

function check(policy: CorsPolicy | false | undefined): void {
  if (!policy) return;
  requireKnown(
    policy,
    ['origins', 'methods', 'headers', 'exposedHeaders', 'credentials', 'maxAge'],
    'A CORS policy',
  );
  const { origins, credentials } = policy;
  if (origins === '*' && credentials)
    throw new WebError(
      'invalid-options',
      "A CORS policy cannot let every site send a user's cookies. List the origins.",
    );
  const isOrigin = (text: string): boolean =>
    URL.canParse(text) && `${new URL(text).protocol}//${new URL(text).host}` === text;
  if (origins !== '*' && !(Array.isArray(origins) && origins.every(isOrigin)))
    throw new WebError(
      'invalid-options',
      `A CORS policy cannot have the origins ${JSON.stringify(origins)}. Give a list such as ['https://app.example'], with no path.`,
    );
}

/** @fastify/cors does the protocol. This finds the policy, which for a preflight is that of the route it asks about. */
export function addCors(app: FastifyInstance, table: RouteTable, usual: CorsPolicy | undefined): void {
  check(usual);
  let hasPolicies = Boolean(usual);
  app.addHook('onRoute', ({ config }) => {
    check(config?.corsPolicy);
    hasPolicies ||= Boolean(config?.corsPolicy);
  });

  const optionsFor = (request: FastifyRequest): FastifyCorsOptions => {
    const asked = request.method === 'OPTIONS' ? request.headers['access-control-request-method'] : undefined;
    const method = asked ?? request.method;
    const policy =
      (asked ? table.configOf(asked, request.url) : request.routeOptions.config)?.corsPolicy ?? usual;
    const isAllowed = policy && (policy.methods?.some((each) => each.toUpperCase() === method) ?? true);
    if (!isAllowed || (request.method === 'OPTIONS' && !asked)) return { origin: false };
    const { origins, headers, exposedHeaders, credentials, maxAge } = policy;
    const origin = origins === '*' ? origins : [...origins];
    return {
      origin,
      methods: method,
      credentials,
      // It takes undefined for a value, and would send an empty header.
      ...(maxAge !== undefined && { maxAge }),
      ...(headers && { allowedHeaders: headers.join(', ') }),
      ...(exposedHeaders && { exposedHeaders: exposedHeaders.join(', ') }),
    };
  };
  // Its hook takes a tenth of a small request's time even to do nothing, so closed routes go round it.
  const addHook = (name: 'onRequest', hook: onRequestHookHandler): FastifyInstance =>
    app.addHook(name, (request, reply, done) =>
      hasPolicies && (request.method === 'OPTIONS' || (request.routeOptions.config.corsPolicy ?? usual))
        ? hook.call(app, request, reply, done)
        : done(),
    );
  cors(
    Object.assign(Object.create(app) as FastifyInstance, { addHook }),
    { delegator: (request, done) => done(null, optionsFor(request)) },
    () => undefined,
  );
}
