import type { Type } from '@keelson/types';
import type { Control } from './model.js';

type Schema = Readonly<Record<string, unknown>>;

const fixed: Readonly<Partial<Record<Type['shape']['kind'], Control>>> = {
  string: { kind: 'text' },
  boolean: { kind: 'switch' },
  int64: { kind: 'text', mode: 'decimal', hint: 'A whole number' },
  double: { kind: 'text', mode: 'decimal', hint: 'A number' },
  decimal: { kind: 'text', mode: 'decimal', hint: 'An exact number, such as 1.50' },
  dateTime: { kind: 'dateTime' },
  duration: { kind: 'text', hint: 'A length of time, such as PT90S or 00:01:30' },
  guid: { kind: 'text', hint: 'A GUID' },
  url: { kind: 'text', mode: 'url' },
  bytes: { kind: 'bytes' },
};

/** Another library's schema is known only by its JSON Schema. What that leaves in doubt is edited as JSON. */
function controlForSchema(schema: Schema): Control {
  const { type, items, minimum, maximum, enum: options } = schema;
  if (Array.isArray(options) && options.every((option) => typeof option === 'string'))
    return { kind: 'choice', options };
  if (type === 'boolean') return { kind: 'switch' };
  if (type === 'string') return { kind: 'text' };
  if (type === 'number') return fixed.double as Control;
  if (type === 'integer')
    return { kind: 'integer', min: minimum as number | undefined, max: maximum as number | undefined };
  const isList = type === 'array' && typeof items === 'object' && items !== null && !Array.isArray(items);
  return isList ? { kind: 'list', of: controlForSchema(items as Schema) } : { kind: 'json' };
}

export function controlFor(type: Type): Control {
  const { shape } = type;
  switch (shape.kind) {
    case 'int32':
      return { kind: 'integer', min: shape.min, max: shape.max };
    case 'enumeration':
      return { kind: shape.flags ? 'flags' : 'choice', options: Object.keys(shape.members) };
    case 'array':
      return { kind: 'list', of: controlFor(shape.of) };
    case 'dictionary':
    case 'nullable':
      return { kind: shape.kind, of: controlFor(shape.of) };
    case 'record':
      return {
        kind: 'record',
        fields: Object.entries(shape.fields).map(([name, field]) => [name, controlFor(field)]),
      };
    default:
      return fixed[shape.kind] ?? controlForSchema(type.jsonSchema());
  }
}
