import type { FastifyInstance, FastifyRequest, RouteOptions } from 'fastify';
import createRouter, { type Config, type HTTPMethod, type HTTPVersion } from 'find-my-way';
import { notFound, problem, refusalOf, type Result } from '../results.js';
import { readParameters, type Template } from './template.js';

/** What `routes` leaves in a route's config, so that a near miss can be explained. */
export interface Typed {
  readonly template: Template;
  readonly url: string;
  readonly loose: string;
}

type Router = ReturnType<typeof createRouter<HTTPVersion.V1>>;

/** Answers what Fastify's own router does not tell: which route a preflight is about, and why none matched. */
export class RouteTable {
  readonly #exact: Router;
  readonly #loose: Router;
  readonly #methods = new Set<string>();

  constructor(app: FastifyInstance) {
    const { caseSensitive, ignoreTrailingSlash, ignoreDuplicateSlashes, maxParamLength } = {
      ...app.initialConfig,
      ...app.initialConfig.routerOptions,
    };
    const options = {
      caseSensitive,
      ignoreTrailingSlash,
      ignoreDuplicateSlashes,
      maxParamLength,
      allowUnsafeRegex: true,
    } as Config<HTTPVersion.V1>;
    [this.#exact, this.#loose] = [createRouter(options), createRouter(options)];
    app.addHook('onRoute', (route) => this.#add(route));
  }

  configOf(method: string, url: string): RouteOptions['config'] {
    return this.#exact.find(method as HTTPMethod, url)?.store as RouteOptions['config'];
  }

  explainMiss({ method, url }: FastifyRequest): Result {
    const near = this.#loose.find(method as HTTPMethod, url);
    const { issues = [] } = near ? readParameters(near.store as Template, near.params) : {};
    if (issues.length > 0) return refusalOf(issues, 404);
    const allow = [...this.#methods]
      .filter((other) => other !== 'OPTIONS' && this.configOf(other, url))
      .sort()
      .join(', ');
    if (!allow || allow.includes(method)) return notFound('No route has this path. Check the address.');
    return problem(405, `This path does not take ${method}. Use ${allow}.`).withHeaders({ allow });
  }

  #add({ method, url, config = {} }: RouteOptions): void {
    const typed = (config as { typed?: Typed }).typed;
    for (const each of [method].flat() as HTTPMethod[]) {
      this.#methods.add(each);
      const add = (router: Router, path: string, store: object): void => {
        // Routes that differ only by a version or a host share a path, and the first speaks for all.
        if (!router.hasRoute(each, path)) router.on(each, path, () => undefined, store);
      };
      add(this.#exact, url, config);
      if (typed && typed.loose !== typed.url)
        add(this.#loose, url.slice(0, -typed.url.length) + typed.loose, typed.template);
    }
  }
}
