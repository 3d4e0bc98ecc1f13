// What typed, REST and OData routes have in common.
import type { SwaggerTransform } from '@fastify/swagger';
import type { FastifyContextConfig, FastifyInstance } from 'fastify';
import { WebError } from '../errors.js';
import { accessOf, type Access } from '../user.js';
import type { CorsPolicy } from './cors.js';

/** A group's apply to each of its routes that does not give its own. */
export interface GroupOptions extends Access {
  readonly cors?: CorsPolicy | false;
  /** Headings in the OpenAPI document. */
  readonly tags?: readonly string[];
}

/** A route as the OpenAPI document has it. Fastify is not given the schema, as our types do the checking. */
export interface Documentation {
  readonly schema: object;
  /** What to show for the wildcard that ends a path. Fastify has no name for it. */
  readonly rest?: string | undefined;
}

/** Its guard is what holds a route to its roles. */
export function requireWebApi(app: FastifyInstance, owner: string): void {
  if (app.hasPlugin('@keelson/web')) return;
  throw new WebError(
    'invalid-options',
    `${owner} needs the webApi plugin. Use createApp, or await app.register(webApi) first.`,
  );
}

/** A plugin's prefix can have parameters of its own, which the route's schema does not know of. */
function withPrefixParameters(
  schema: { readonly params?: { readonly properties?: object } },
  url: string,
): object {
  const names = [...url.replaceAll('::', '').matchAll(/(?:^|\/)[^/:(]*:(\w+)/g)].map(([, name = '']) => name);
  const declared = schema.params?.properties ?? {};
  const others = names
    .filter((name) => !(name in declared))
    .map((name) => [name, { type: 'string' }] as const);
  const properties = { ...Object.fromEntries(others), ...declared };
  return { ...schema, params: { ...schema.params, type: 'object', properties } };
}

export function configOf(
  own: GroupOptions & { readonly summary?: string },
  group: GroupOptions,
  { schema, rest = '' }: Documentation,
): FastifyContextConfig {
  const { roles, anonymous } = accessOf(own, group);
  const { cors = group.cors, tags = group.tags, summary } = own;
  const swaggerTransform: SwaggerTransform = (found) => {
    const { security = [] } = 'openapiObject' in found ? found.openapiObject : {};
    // The empty requirement says that credentials are optional.
    const optional = anonymous && !roles && security.length > 0 && { security: [{}, ...security] };
    return {
      schema: { tags, summary, ...optional, ...withPrefixParameters(schema, found.url), ...found.schema },
      url: found.url.replace(/\(?\*$/, () => rest),
    };
  };
  return {
    swaggerTransform,
    ...(cors !== undefined && { corsPolicy: cors }),
    ...(roles !== undefined && { roles }),
    ...(anonymous && { anonymous }),
  };
}
