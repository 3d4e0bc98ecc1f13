import type { FastifyPluginAsync } from 'fastify';
import plugin from 'fastify-plugin';
import { requireKnown } from '../errors.js';
import { Result } from '../results.js';
import { addPrincipal, guardRoles } from '../user.js';
import { answerError, prepare, send } from './answers.js';
import { addCors, type CorsPolicy } from './cors.js';
import { addOpenApi, type OpenApiOptions } from './open-api.js';
import { RouteTable } from './table.js';

export interface WebApiOptions {
  /** For every route that has no policy of its own. Without it, other origins can read nothing. */
  readonly cors?: CorsPolicy | undefined;
  /** Publishes an OpenAPI document, and a page to try it. Anyone may read them. */
  readonly openApi?: OpenApiOptions | undefined;
}

const asItIs = (text: string): string => text;

/** Results, problem details for every error, CORS and OpenAPI. Register it first, and await that before adding routes. */
export const webApi: FastifyPluginAsync<WebApiOptions> = plugin(
  async (app, options: WebApiOptions) => {
    requireKnown(options, ['cors', 'openApi'], 'webApi');
    const table = new RouteTable(app);
    addPrincipal(app);
    guardRoles(app);
    app.setErrorHandler(answerError);
    app.setNotFoundHandler((request, reply) => send(reply, table.explainMiss(request)));
    app.addHook('preSerialization', (_request, reply, payload, done) =>
      done(null, payload instanceof Result ? prepare(reply.serializer(asItIs), payload) : payload),
    );
    addCors(app, table, options.cors);
    if (options.openApi) await addOpenApi(app, options.openApi);
  },
  { name: '@keelson/web', fastify: '5.x' },
);
