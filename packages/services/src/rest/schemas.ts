import type { Field } from '../data/codec.js';
import type { Schema } from '../json/dialect.js';
import { pathFields } from './address.js';
import { dialectOf } from './body.js';
import type { Layout, Route } from './routes.js';

/** JSON Schemas of a route's parts. A body that is a stream has the format `binary`. */
export interface RestSchemas {
  readonly path: Schema;
  readonly query: Schema;
  readonly headers: Schema;
  readonly body: Schema | undefined;
  readonly reply: Schema | undefined;
}

function objectOf(
  fields: readonly (readonly [string, Field])[],
  schemaOf: (field: Field) => Schema,
  mayLack?: (field: Field) => boolean,
): Schema {
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map(([name, field]) => [name, schemaOf(field)])),
    required: fields
      .filter(([, field]) => field.required || !(field.codec.absent || mayLack?.(field)))
      .map(([name]) => name),
  };
}

export function schemasOf(route: Route): RestSchemas {
  const dialect = dialectOf(route);
  const asText = ({ type }: Field): Schema => type.jsonSchema();
  const bodyOf = ({ body, wrapper, isStream }: Layout): Schema | undefined => {
    if (isStream) return { type: 'string', format: 'binary' };
    if (!wrapper || !body[0]) return body[0] && dialect.schemaOf(body[0]);
    return objectOf(
      body.map((field) => [dialect.nameOf(field), field]),
      (field) => dialect.schemaOf(field),
    );
  };
  return {
    path: objectOf(
      pathFields(route).map((field) => [field.key, field]),
      asText,
    ),
    query: objectOf([...route.query], asText, ({ codec }) => codec.form.kind === 'list'),
    headers: objectOf(
      route.request.headers.map((field) => [field.name, field]),
      asText,
    ),
    body: bodyOf(route.request),
    reply: bodyOf(route.reply),
  };
}
