import { asType } from '@keelson/types';
import { QueryReader } from './inputs.js';
import type { Documentation } from './route-config.js';
import type { RouteOptions } from './routes.js';
import type { Parameter, Template } from './template.js';

function schemaOf({ constraints }: Parameter): object {
  const schemas = constraints.map(({ type, schema }) => type?.jsonSchema() ?? schema);
  return Object.assign(constraints.some(({ type }) => type) ? {} : { type: 'string' }, ...schemas) as object;
}

/** What @fastify/swagger needs to describe one of a template's paths. */
export function documentationOf(
  { parameters }: Template,
  url: string,
  { query, body, response }: RouteOptions,
): Documentation {
  const present = parameters.filter(({ key }) =>
    url.split('/').some((part) => part.replace(/^:|\(.*/g, '') === key),
  );
  const schema = {
    params: {
      type: 'object',
      properties: Object.fromEntries(present.map((each) => [each.name, schemaOf(each)])),
    },
    ...(query && { querystring: new QueryReader(query).schema }),
    ...(body && { body: asType(body).jsonSchema() }),
    ...(response && { response: { '2xx': { description: 'Success', ...asType(response).jsonSchema() } } }),
  };
  return { schema, rest: `:${present.at(-1)?.name}` };
}
