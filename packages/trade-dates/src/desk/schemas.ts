import { asType, type Issue, type Result, type StandardSchemaV1, type Type } from '@keelson/types';

function schema<Value>(
  validate: (input: unknown) => Result<unknown>,
  jsonSchema: () => Record<string, unknown>,
): Type<Value> {
  const standard = { version: 1, vendor: 'keelson', validate, jsonSchema: { input: jsonSchema } } as const;
  return asType({ '~standard': standard } as StandardSchemaV1<Value>);
}

type Some<Fields extends Record<string, Type>> = {
  readonly [Name in keyof Fields]?: Readonly<StandardSchemaV1.InferInput<Fields[Name]>>;
};

/** An object with any of the fields. Unlike a record it refuses others: a misspelt one would change dates. */
export function someOf<Fields extends Record<string, Type>>(fields: Fields): Type<Some<Fields>> {
  const names = Object.keys(fields).join(', ');
  return schema(
    (input) => {
      if (typeof input !== 'object' || input === null || Array.isArray(input))
        return { issues: [{ message: `must be an object with any of ${names}` }] };
      const value: Record<string, unknown> = {};
      const issues: Issue[] = [];
      for (const [name, given] of Object.entries(input)) {
        if (given === undefined) continue;
        const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
        const result: Result<unknown> = field?.fromJson(given) ?? {
          issues: [{ message: `is not one of ${names}` }],
        };
        if (!result.issues) value[name] = result.value;
        else
          issues.push(...result.issues.map(({ message, path = [] }) => ({ message, path: [name, ...path] })));
      }
      return issues.length > 0 ? { issues } : { value };
    },
    () => ({
      type: 'object',
      properties: Object.fromEntries(Object.entries(fields).map(([name, type]) => [name, type.jsonSchema()])),
      additionalProperties: false,
    }),
  );
}

/** Text, or else a value of the other type. */
export function textOr<Value>(other: Type<Value>): Type<string | Value> {
  return schema(
    (input) => (typeof input === 'string' ? { value: input } : other.check(input)),
    () => ({ anyOf: [{ type: 'string' }, other.jsonSchema()] }),
  );
}
