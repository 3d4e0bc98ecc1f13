import type { Json, Result, Type } from '@keelson/types';
import type { StoredSetting } from '../config/client-settings.js';
import { asText, textForm, type Form, type Written } from './form.js';
import { booleanForm, doubleForm, enumerationForm, integerForm, stringForm } from './scalars.js';
import { dateTimeForm, timeSpanForm } from './time.js';
import { bytesForm, listForm } from './xml-values.js';

/** A type that brings its own form. With `anySerialization` it takes Binary values too. */
export interface WithForm {
  readonly dotnetForm?: Form & { readonly anySerialization?: true };
}

/** .NET writes null text as `<value />`, which reads back as "". It ignores this attribute, which tells the two apart. */
export const nullAttribute = 'null';

function parseJson(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

/** For types that .NET has no form for: text as itself, and all else as JSON. */
function jsonForm(type: Type): Form {
  const read = (text: string): Json => {
    const json = parseJson(text);
    // Text is written in quotes only if it would otherwise read as JSON. Any other quotes are part of it.
    if (typeof json === 'string' && parseJson(json) === undefined) return text;
    return json === undefined || (type.fromJson(json).issues && !type.fromJson(text).issues) ? text : json;
  };
  return {
    rule: 'must be JSON',
    read: ({ text }) => read(text),
    write: (json) => asText(typeof json === 'string' && read(json) === json ? json : JSON.stringify(json)),
  };
}

type AnyForm = NonNullable<WithForm['dotnetForm']>;

const forms = new WeakMap<Type, AnyForm>();

function formOf(type: Type): AnyForm {
  let form = forms.get(type);
  if (!form) forms.set(type, (form = chooseForm(type)));
  return form;
}

function chooseForm(type: Type & WithForm): AnyForm {
  const { shape, dotnetForm } = type;
  if (dotnetForm) return dotnetForm;
  switch (shape.kind) {
    case 'string':
    case 'url':
      return stringForm;
    case 'boolean':
      return booleanForm;
    case 'int32':
    case 'int64':
      return integerForm(shape);
    case 'double':
      return doubleForm;
    case 'decimal':
    case 'guid':
      return textForm('must be text', (text) => text);
    case 'dateTime':
      return dateTimeForm;
    case 'duration':
      return timeSpanForm;
    case 'enumeration':
      return enumerationForm(shape);
    case 'bytes':
      return bytesForm;
    case 'array':
      return listForm(shape.of) ?? jsonForm(type);
    default:
      return jsonForm(type);
  }
}

/** Converts by the setting's type, as .NET does. The file's serializeAs has only decided how the text was unescaped. */
export function readStored(type: Type, stored: StoredSetting, isMarkedNull = false): Result<Json> {
  if (type.shape.kind === 'nullable') {
    const { of } = type.shape;
    const isNull =
      stored.text.trim() === '' &&
      (isMarkedNull ||
        of.fromJson(stored.text).issues !== undefined ||
        of.shape.kind === 'bytes' ||
        of.shape.kind === 'enumeration');
    return isNull ? { value: null } : readStored(of, stored);
  }
  const form = formOf(type);
  if (stored.serializeAs === 'Binary' && !form.anySerialization) {
    return {
      issues: [
        {
          message: 'must not be Binary, which is never deserialized (dotnetTypes.opaque() keeps it as it is)',
        },
      ],
    };
  }
  const value = form.read(stored);
  return value === undefined ? { issues: [{ message: form.rule }] } : { value };
}

export function writeStored(type: Type | undefined, json: Json): Written {
  if (type?.shape.kind === 'nullable') {
    return json === null
      ? { serializeAs: 'String', attributes: { [nullAttribute]: 'true' } }
      : writeStored(type.shape.of, json);
  }
  const parsed = type?.fromJson(json);
  // A migration may store what no setting describes, or text that it moved from another entry.
  if (!type || !parsed || parsed.issues)
    return asText(typeof json === 'string' ? json : JSON.stringify(json));
  return formOf(type).write(
    typeof json === 'string' && type.shape.kind !== 'schema' ? type.toJson(parsed.value) : json,
  );
}
