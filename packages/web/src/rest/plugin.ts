import type { Contract, Implementation } from '@keelson/services';
import { openRest, type RestOptions, type RestRoute } from '@keelson/services/rest';
import type { RouteHandlerMethod } from 'fastify';
import { configOf, requireWebApi, type GroupOptions } from '../api/route-config.js';
import { requireKnown, WebError } from '../errors.js';
import type { WebPlugin } from '../fastify-types.js';
import { documentationOf, urlOf } from './route-schema.js';

interface OperationOptions extends GroupOptions {
  readonly summary?: string;
  /** The largest body, in bytes. The app's unless set. */
  readonly bodyLimit?: number;
}

export interface RestServiceOptions<Of extends Contract = Contract>
  extends RestOptions, Omit<OperationOptions, 'summary'> {
  /** An operation's own options stand over the service's. */
  readonly operations?: { readonly [Key in keyof Of['operations']]?: OperationOptions };
}

const noBody = Buffer.alloc(0);

function handlerOf(route: RestRoute): RouteHandlerMethod {
  const names = route.path.flatMap((part) => (typeof part === 'string' ? [] : part.isRest ? '*' : part.name));
  return async (request, reply) => {
    const params = request.params as Record<string, string>;
    const { status, headers, body } = await route.answer({
      variables: names.map((name) => encodeURIComponent(params[name] ?? '')),
      query: /\?(.*)/s.exec(request.url)?.[1] ?? '',
      body: (request.body as Buffer | undefined) ?? noBody,
      peer: { userName: request.principal?.name, remoteAddress: request.ip },
      response: reply.raw,
    });
    // CORS may have set this already.
    const vary = [reply.getHeader('vary') ?? [], headers.vary ?? []].flat().join(', ');
    return reply
      .code(status)
      .headers({ ...headers, ...(vary && { vary }) })
      .send(body);
  };
}

/**
 * A plugin that gives each of a contract's operations a route, at its verb and URI template. The name of
 * `request.principal` is the call's `userName`.
 *
 * @example
 * await app.register(restService(stocks, implementation, { roles: ['trader'] }), { prefix: '/api' });
 */
export function restService<Of extends Contract>(
  contract: Of,
  implementation:
    Implementation<NoInfer<Of>> | (() => Implementation<NoInfer<Of>> | Promise<Implementation<NoInfer<Of>>>),
  options: RestServiceOptions<NoInfer<Of>> = {},
): WebPlugin {
  const {
    roles,
    anonymous,
    cors,
    tags = [contract.name],
    bodyLimit,
    operations = {},
    ...rest
  } = options as RestServiceOptions;
  // A misspelt key would leave an operation without its roles.
  for (const [key, own = {}] of Object.entries(operations)) {
    if (!Object.hasOwn(contract.operations, key))
      throw new WebError(
        'invalid-options',
        `${contract.name} has no operation "${key}". Use one of: ${Object.keys(contract.operations).join(', ')}.`,
      );
    requireKnown(own, ['roles', 'anonymous', 'cors', 'tags', 'summary', 'bodyLimit'], `The operation ${key}`);
  }

  return async (app) => {
    requireWebApi(app, 'restService');
    // Without Fastify's logger, errors go to standard error.
    const onError: RestOptions['onError'] =
      app.log.level === undefined
        ? undefined
        : (err, call) => app.log.error({ err, operation: call?.operation }, 'The call failed.');
    const service = await openRest(contract, implementation, app.prefix || '/', { onError, ...rest });
    app.addHook('onClose', () => service.close());
    // The contract reads the bytes itself, as JSON.parse would round a long or a decimal.
    app.removeAllContentTypeParsers();
    app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
    for (const route of service.routes) {
      const own = operations[route.operation] ?? {};
      app.route({
        method: route.method,
        url: urlOf(route),
        bodyLimit: own.bodyLimit ?? bodyLimit,
        config: configOf(own, { roles, anonymous, cors, tags }, documentationOf(route)),
        handler: handlerOf(route),
      });
    }
  };
}
