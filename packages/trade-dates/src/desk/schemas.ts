import { asType, type Issue, type Result, type StandardSchemaV1, type Type } from '@keelson/types';

function schema<Value>(
  validate: (input: unknown) => Result<unknown>,
  jsonSchema: () => Record<string, unknown>,
): Type<Value> {
  const standard = { version: 1, vendor: 'keelson', validate, jsonSchema: { input: jsonSchema } } as const;
  return asType({ '~standard': standard } as StandardSchemaV1<Value>);
}

/** Each schema wraps the messages of those inside it. Once is enough. */
function unwrapped({ message, path = [] }: Issue, ...within: string[]): Issue {
  return { message: message.replace(/^must satisfy its schema \((.*)\)$/, '$1'), path: [...within, ...path] };
}

export function timeOfDay(): Type<string> {
  const pattern = /^([01]?\d|2[0-3]):([0-5]\d)(?::00)?$/;
  return schema(
    (input) => {
      const [, hour, minute] = (typeof input === 'string' && pattern.exec(input)) || [];
      return hour
        ? { value: `${hour.padStart(2, '0')}:${minute}` }
        : { issues: [{ message: 'must be a time such as 17:00' }] };
    },
    () => ({ type: 'string', pattern: pattern.source }),
  );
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
        else issues.push(...result.issues.map((issue) => unwrapped(issue, name)));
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
    (input) => {
      const result = typeof input === 'string' ? { value: input, issues: undefined } : other.check(input);
      return result.issues ? { issues: result.issues.map((issue) => unwrapped(issue)) } : result;
    },
    () => ({ anyOf: [{ type: 'string' }, other.jsonSchema()] }),
  );
}
