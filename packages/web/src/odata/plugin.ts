import type { FastifyInstance, FastifyReply, FastifyRequest, onSendHookHandler } from 'fastify';
import { prepare } from '../api/answers.js';
import type { CorsPolicy } from '../api/cors.js';
import { configOf, requireWebApi, type Documentation } from '../api/route-config.js';
import { requireKnown, WebError } from '../errors.js';
import type { WebPlugin } from '../fastify-types.js';
import type { Problem } from '../results.js';
import type { Access } from '../user.js';
import { answer, jsonType } from './answer.js';
import type { EntitySet, Linked } from './entity-set.js';
import { limitsOf, type Limits } from './limits.js';
import { rootOf } from './links.js';
import { metadataOf } from './metadata.js';
import { modelOf, requireName } from './model.js';
import { Refusal, withODataError } from './refusal.js';
import { routeSchemasOf } from './route-schemas.js';

/** `roles` and `anonymous` apply to `$metadata`, the service document, and each set that does not give its own. */
export interface ODataOptions extends Access {
  readonly cors?: CorsPolicy | false;
  readonly limits?: Partial<Limits>;
  /** Of the types in `$metadata`. `Default` unless set. */
  readonly namespace?: string;
  /** The service's address as its callers know it. Without it, links start at the path. */
  readonly serviceRoot?: string;
}

interface Route extends Documentation {
  readonly url: string;
  readonly access: Access;
  readonly handler: (request: FastifyRequest, reply: FastifyReply) => unknown;
}

/** As a hook, this also reaches the answers of modules and of the error handler. */
const speakOData: onSendHookHandler = (request, reply, payload, done) => {
  reply.header('odata-version', '4.0').header('x-content-type-options', 'nosniff');
  const isProblem = String(reply.getHeader('content-type')).startsWith('application/problem+json');
  if (!isProblem || typeof payload !== 'string' || !payload.startsWith('{')) return done(null, payload);
  // OData clients ask for plain JSON, and do not parse an error of another type.
  const { accept = '', 'odata-maxversion': version } = request.headers;
  if (version || (/application\/json/i.test(accept) && !/problem\+json/i.test(accept)))
    reply.header('content-type', 'application/json; charset=utf-8');
  const details = withODataError(JSON.parse(payload) as Problem);
  // Microsoft's reader refuses an error with any other member.
  done(null, JSON.stringify(version ? { error: details.error } : details));
};

function checkedRoot(serviceRoot: string): string {
  if (/^https?:\/\/[^?#]+$/.test(serviceRoot) && URL.canParse(serviceRoot))
    return new URL(serviceRoot).href.replace(/\/$/, '');
  throw new WebError(
    'invalid-options',
    `serviceRoot is "${serviceRoot}". Give an address such as https://shop.example/odata.`,
  );
}

function addRoute(app: FastifyInstance, route: Route, cors: ODataOptions['cors']): void {
  const { url, access, handler } = route;
  app.get(url, {
    config: configOf(access, { cors }, route),
    async handler(request, reply) {
      try {
        return await handler(request, reply);
      } catch (error) {
        if (error instanceof Refusal) return prepare(reply, error.result);
        throw error;
      }
    },
  });
}

/**
 * Makes a Fastify plugin that serves entity sets as read-only OData v4.
 *
 * @throws {WebError} `invalid-options`
 * @example
 * await app.register(odata({ Customers, Orders }), { prefix: '/odata' });
 */
export function odata<Sets extends Readonly<Record<string, EntitySet>>>(
  sets: Sets & NoInfer<Linked<Sets>>,
  options: ODataOptions = {},
): WebPlugin {
  requireKnown(options, ['roles', 'anonymous', 'cors', 'limits', 'namespace', 'serviceRoot'], 'odata');
  if ('prefix' in options)
    throw new WebError('invalid-options', 'odata has no option "prefix". Give it to app.register.');
  const { roles, anonymous, cors, namespace = 'Default' } = options;
  namespace.split('.').forEach(requireName);
  const access = { roles, anonymous };
  const limits = limitsOf(options.limits);
  const serviceRoot = options.serviceRoot === undefined ? undefined : checkedRoot(options.serviceRoot);
  const entities = modelOf(sets, access);
  const metadata = metadataOf(entities, namespace);
  const value = entities.map(({ set: { name } }) => ({ name, kind: 'EntitySet', url: name }));

  function routesUnder(prefix: string): Route[] {
    const rootFor = (request: FastifyRequest): string => rootOf(prefix, request, serviceRoot);
    const ofSets = entities.flatMap((entity): Route[] => {
      const schemas = routeSchemasOf(entity);
      const route = (sign: string, schema: object, shown?: string): Route => ({
        url: `/${entity.set.name}${sign && `${sign}*`}`,
        ...{ rest: shown, schema, access: entity.set.access },
        handler(request, reply) {
          const rest = sign && sign + (request.params as { '*': string })['*'];
          return answer(entity, rest, { root: rootFor(request), namespace, limits }, reply);
        },
      });
      return [
        route('', schemas.list),
        route('/', schemas.count, '$count'),
        // @fastify/swagger would take plain brackets for a pattern.
        route('(', schemas.row, '%28{key}%29'),
      ];
    });
    const serviceDocument: Route['handler'] = (request, reply) => {
      reply.header('content-type', jsonType);
      return JSON.stringify({ '@odata.context': `${rootFor(request)}/$metadata`, value });
    };
    const csdl: Route['handler'] = (_, reply) => (reply.type('application/xml; charset=utf-8'), metadata);
    return [
      { url: '/', access, schema: { tags: ['OData'], summary: 'The entity sets' }, handler: serviceDocument },
      {
        url: '/$metadata',
        access,
        schema: { tags: ['OData'], summary: 'The types, as CSDL' },
        handler: csdl,
      },
      ...ofSets,
    ];
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- Fastify catches only what an async plugin throws
  return async (app) => {
    requireWebApi(app, 'odata');
    app.addHook('onSend', speakOData);
    for (const route of routesUnder(app.prefix)) addRoute(app, route, cors);
  };
}
