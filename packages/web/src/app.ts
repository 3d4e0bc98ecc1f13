import type { ServerOptions } from 'node:http';
import { isIPv6 } from 'node:net';
import fastify, { type FastifyInstance, type FastifyServerOptions } from 'fastify';
import { answerError } from './api/answers.js';
import { answerUnreadable } from './api/unreadable.js';
import { webApi, type WebApiOptions } from './api/web-api.js';
import { requireKnown, WebError } from './errors.js';
import type { App } from './fastify-types.js';
import { requestModules, type ModulesOptions } from './modules/plugin.js';
import { takeSessionId } from './state/cookieless.js';
import { webState, type StateOptions } from './state/plugin.js';

export interface AppOptions extends WebApiOptions, Partial<ModulesOptions> {
  readonly state?: StateOptions;
  /** Fastify's own, such as `logger`, `bodyLimit`, `trustProxy` and `https`. */
  readonly fastify?: FastifyServerOptions & { readonly http?: ServerOptions; readonly https?: object };
}

/**
 * Makes a Fastify app with this package's plugins in their order. As in ASP.NET, neither letter case nor a closing slash
 * tells two paths apart.
 */
export async function createApp(options: AppOptions = {}): Promise<App> {
  requireKnown(
    options,
    ['cors', 'openApi', 'state', 'modules', 'order', 'webConfig', 'fastify'],
    'createApp',
  );
  const { cors, openApi, state, modules, order, webConfig, fastify: own = {} } = options;
  const rewriteUrl: FastifyServerOptions['rewriteUrl'] = function (request) {
    request.url = takeSessionId(request);
    return own.rewriteUrl?.call(this, request) ?? request.url;
  };
  const app = fastify({
    requestTimeout: 120_000,
    frameworkErrors: answerError,
    clientErrorHandler: answerUnreadable,
    ...own,
    ...(state?.cookieless && { rewriteUrl }),
    routerOptions: {
      caseSensitive: false,
      ignoreTrailingSlash: true,
      maxParamLength: 260,
      ...own.routerOptions,
    },
  });
  if (state?.cookieless) app.decorate('takesSessionFromPath', true);
  await app.register(webApi, { cors, openApi });
  if (state) await app.register(webState, state);
  if (modules || order || webConfig)
    await app.register(requestModules, { modules: modules ?? {}, order, webConfig });
  return app;
}

/**
 * Starts an app, and gives its address. The port is the one given, or `PORT`, or else any that is free. The host is the one
 * given, or `HOST`, or else 127.0.0.1.
 *
 * @throws {WebError} `listen-failed`
 */
export async function listen(
  app: FastifyInstance,
  options: { readonly port?: number; readonly host?: string } = {},
): Promise<string> {
  requireKnown(options, ['port', 'host'], 'listen');
  const { port = process.env.PORT || 0, host = process.env.HOST || '127.0.0.1' } = options;
  if (!/^\d{1,5}$/.test(String(port)) || Number(port) > 65_535)
    throw new WebError(
      'invalid-options',
      `${options.port === undefined ? 'PORT' : 'port'} is ${JSON.stringify(port)}, which is no port. Give a number from 0 to 65535.`,
    );
  await app.ready();
  try {
    await app.listen({ host, port: Number(port) });
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new WebError(
      'listen-failed',
      `Cannot listen on ${host}:${port} (${code}). Stop whatever has that port, or choose another.`,
      { cause },
    );
  }
  return Object.assign(new URL(app.listeningOrigin), { hostname: isIPv6(host) ? `[${host}]` : host }).origin;
}
