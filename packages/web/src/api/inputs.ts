// Reads a route's query and body by their types.
import { asType, type Issue, type StandardSchemaV1, type Type } from '@keelson/types';
import { viewStateField } from '../state/view-state.js';

export type QuerySpec = Readonly<Record<string, StandardSchemaV1>>;
export type Issues = (readonly [parameter: string, message: string])[];

function named(root: string, issues: readonly Issue[]): Issues {
  return issues.map(({ message, path = [] }) => {
    const name =
      root + path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
    return [name.replace(/^\./, '') || 'The body', message];
  });
}

function isList(type: Type): boolean {
  const { shape } = type;
  return shape.kind === 'nullable' ? isList(shape.of) : type.jsonSchema().type === 'array';
}

export class QueryReader {
  readonly #parameters: readonly { name: string; type: Type; isList: boolean }[];

  constructor(spec: QuerySpec) {
    this.#parameters = Object.entries(spec).map(([name, schema]) => ({
      name,
      type: asType(schema),
      isList: isList(asType(schema)),
    }));
  }

  get schema(): object {
    return {
      type: 'object',
      properties: Object.fromEntries(this.#parameters.map(({ name, type }) => [name, type.jsonSchema()])),
      required: this.#parameters
        .filter(({ type, isList }) => !isList && type.fromJson(null).issues)
        .map(({ name }) => name),
    };
  }

  /** As in ASP.NET, names match in any letter case, and a list is a name given several times. */
  read(query: Readonly<Record<string, string | string[]>>, issues: Issues): Record<string, unknown> {
    const values: Record<string, unknown> = {};
    for (const { name, type, isList } of this.#parameters) {
      const texts = Object.keys(query).flatMap((key) =>
        key.toLowerCase() === name.toLowerCase() ? (query[key] as string) : [],
      );
      const absent = texts.length === 0 ? type.fromJson(null) : undefined;
      const result =
        absent && !absent.issues ? absent : isList ? type.fromJson(texts) : type.fromText(texts[0] ?? '');
      if (!isList && (absent?.issues || texts.length > 1))
        issues.push([name, absent ? 'is missing' : 'is given twice']);
      else if (result.issues) issues.push(...named(name, result.issues));
      else values[name] = result.value;
    }
    return values;
  }
}

export function readBody(type: Type, body: unknown, issues: Issues): unknown {
  const isForm = typeof body === 'object' && body !== null && viewStateField in body;
  const result = type.fromJson(
    isForm
      ? Object.fromEntries(Object.entries(body).filter(([key]) => key !== viewStateField))
      : (body ?? null),
  );
  if (!result.issues) return result.value;
  issues.push(...named('', result.issues.slice(0, 20)));
  return undefined;
}
