// Describes a set's routes for the OpenAPI document.
import type { Entity, Layout } from './model.js';
import type { Kind } from './scalars.js';

const jsonTypes: Partial<Record<Kind, object>> = {
  boolean: { type: 'boolean' },
  integer: { type: 'integer' },
  decimal: { type: 'number' },
  double: { anyOf: [{ type: 'number' }, { enum: ['INF', '-INF', 'NaN'] }] },
  guid: { type: 'string', format: 'uuid' },
  dateTime: { type: 'string', format: 'date-time' },
};

function schemaOf(layout: Layout, isNullable = false): object {
  if (layout.form === 'list') return { type: 'array', items: schemaOf(layout.of, isNullable) };
  if (isNullable) return { anyOf: [schemaOf(layout), { type: 'null' }] };
  if (layout.form === 'scalar') return jsonTypes[layout.kind] ?? { type: 'string' };
  const properties = [...layout.members.values()]
    .filter(({ target }) => !target)
    .map((member) => [member.name, schemaOf(member.layout, member.isNullable)] as const);
  return objectOf(Object.fromEntries(properties));
}

const objectOf = (properties: object): object => ({ type: 'object', properties });
const text = (description: string): object => ({ type: 'string', description });
const whole = (description: string): object => ({ type: 'integer', minimum: 0, description });

export function routeSchemasOf(entity: Entity): Record<'list' | 'count' | 'row', object> {
  const { name, key } = entity.set;
  const navigations = [...entity.members.values()].flatMap((member) => (member.target ? member.name : []));
  const $filter = text(`A condition, such as ${key[0]} ne null.`);
  const shaping = {
    $select: text('The properties to give, with commas between.'),
    ...(navigations.length > 0 && {
      $expand: text(`The related rows to include: ${navigations.join(', ')}.`),
    }),
  };
  const page = objectOf({
    '@odata.count': { type: 'integer' },
    value: schemaOf({ form: 'list', of: entity }),
    '@odata.nextLink': { type: 'string' },
  });
  const keyForm = key.length > 1 ? key.map((part) => `${part}=…`).join(',') : key.join();
  return {
    list: {
      tags: [name],
      summary: `Query ${name}`,
      querystring: objectOf({
        $filter,
        $orderby: text(`What to sort by, such as ${key[0]} desc.`),
        $top: whole('The most rows to give.'),
        $skip: whole('How many rows to pass over.'),
        $count: { type: 'boolean', description: 'Whether to count all the rows that match.' },
        ...shaping,
      }),
      response: { 200: { description: 'A page of rows', ...page } },
    },
    count: {
      tags: [name],
      summary: `Count ${name}`,
      querystring: objectOf({ $filter }),
      response: {
        200: { description: 'The count', content: { 'text/plain': { schema: { type: 'integer' } } } },
      },
    },
    row: {
      tags: [name],
      summary: `One of ${name}`,
      description: 'The path can go on to a property or a navigation.',
      params: objectOf({ key: text(`${keyForm}, with text in single quotes.`) }),
      querystring: objectOf(shaping),
      response: { 200: { description: 'The row', ...schemaOf(entity) } },
    },
  };
}
