import type { RestRoute } from '@keelson/services/rest';
import type { Documentation } from '../api/route-config.js';
import { WebError } from '../errors.js';

/** The path as Fastify spells it. */
export function urlOf({ operation, path }: RestRoute): string {
  const parts = path.map((part) => {
    if (typeof part === 'string') return part.replaceAll(':', '::');
    if (part.isRest) return '*';
    if (/^\w+$/.test(part.name)) return `:${part.name}`;
    throw new WebError(
      'invalid-route',
      `${operation} has "${part.name}" in its path. Give that parameter a key of ASCII letters, digits and underscores.`,
    );
  });
  return `/${parts.join('/')}`;
}

function contentOf(schema: Record<string, unknown>): object {
  return { [schema.format === 'binary' ? 'application/octet-stream' : 'application/json']: { schema } };
}

/** What @fastify/swagger needs to describe an operation. */
export function documentationOf({ path, schemas, status }: RestRoute): Documentation {
  const { body, reply } = schemas;
  const last = path.at(-1);
  const schema = {
    params: schemas.path,
    querystring: schemas.query,
    headers: schemas.headers,
    ...(body && { body: { content: contentOf(body) } }),
    response: {
      [status]: { description: 'Success', ...(reply ? { content: contentOf(reply) } : { type: 'null' }) },
    },
  };
  return { schema, rest: typeof last === 'object' ? `:${last.name}` : undefined };
}
