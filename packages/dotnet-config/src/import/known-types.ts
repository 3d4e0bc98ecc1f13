import { types, type Type } from '@keelson/types';
import { dotnetTypes } from '../dotnet-types.js';

export interface Counterpart {
  /** The source text that makes `type`. */
  readonly code: string;
  readonly type: Type;
  /** The stored text of a value type's zero. Without one, a missing default is null. */
  readonly zero?: string;
}

/** A value as source text. Text from a file only ever enters generated code through here. */
export function literal(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value).replace(
      /[\u2028\u2029]/g,
      (each) => `\\u${each.charCodeAt(0).toString(16)}`,
    );
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Uint8Array) return `new Uint8Array(${literal([...value])})`;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  return `{ ${Object.entries(value)
    .map(([key, part]) => `${propertyName(key)}: ${literal(part)}`)
    .join(', ')} }`;
}

export function propertyName(name: string): string {
  if (name === '__proto__') return `[${literal(name)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name);
}

function plain(name: keyof typeof types, zero: string | undefined, ...args: unknown[]): Counterpart {
  const make = types[name] as (...given: unknown[]) => Type;
  return { code: `types.${name}(${args.map(literal).join(', ')})`, type: make(...args), zero };
}

function dotnet(name: keyof typeof dotnetTypes, zero?: string): Counterpart {
  return { code: `dotnetTypes.${name}()`, type: dotnetTypes[name](), zero };
}

export function nullable({ code, type }: Counterpart): Counterpart {
  return { code: `types.nullable(${code})`, type: types.nullable(type) };
}

function list({ code, type }: Counterpart): Counterpart {
  return { code: `types.array(${code})`, type: types.array(type) };
}

export const text = plain('string', '');
export const opaque = dotnet('opaque');

const names = (members: string): Counterpart => plain('enumeration', '0', members.split(' '));
const windowState = names('Normal Minimized Maximized');
const textList = list(nullable(text));

const scalars = {
  'System.Boolean': plain('boolean', 'False'),
  'System.Int32': plain('int32', '0'),
  'System.Int64': plain('int64', '0'),
  'System.Double': plain('double', '0'),
  'System.Decimal': plain('decimal', '0'),
  'System.DateTime': plain('dateTime', '0001-01-01'),
  'System.Guid': plain('guid', '0'.repeat(32)),
};

export const knownTypes: ReadonlyMap<string, Counterpart> = new Map(
  Object.entries({
    ...scalars,
    ...Object.fromEntries(Object.entries(scalars).map(([name, item]) => [`${name}[]`, list(item)])),
    'System.String': text,
    '(Connection string)': text,
    '(Web Service URL)': text,
    'System.Char': plain('string', '\0', { minLength: 1, maxLength: 1 }),
    'System.Byte': plain('int32', '0', { min: 0, max: 255 }),
    'System.SByte': plain('int32', '0', { min: -128, max: 127 }),
    'System.Int16': plain('int32', '0', { min: -32768, max: 32767 }),
    'System.UInt16': plain('int32', '0', { min: 0, max: 65535 }),
    'System.UInt32': plain('int64', '0', { min: 0n, max: 4294967295n }),
    'System.UInt64': plain('string', '0'),
    'System.Single': plain('double', '0'),
    'System.DateTimeOffset': plain('dateTime', '0001-01-01 +00:00'),
    'System.TimeSpan': plain('duration', '0'),
    'System.Uri': plain('url', undefined, { allowRelative: true }),
    'System.Byte[]': plain('bytes', undefined),
    'System.String[]': textList,
    'System.Collections.Specialized.StringCollection': textList,
    'System.Windows.Forms.AutoCompleteStringCollection': opaque,
    'System.Drawing.Color': dotnet('color'),
    'System.Drawing.Font': dotnet('font'),
    'System.Drawing.Point': dotnet('point', '0, 0'),
    'System.Drawing.Size': dotnet('size', '0, 0'),
    'System.Drawing.Rectangle': dotnet('rectangle', '0, 0, 0, 0'),
    'System.Drawing.FontStyle': plain(
      'enumeration',
      '0',
      { Regular: 0, Bold: 1, Italic: 2, Underline: 4, Strikeout: 8 },
      { flags: true },
    ),
    'System.DayOfWeek': names('Sunday Monday Tuesday Wednesday Thursday Friday Saturday'),
    'System.ComponentModel.ListSortDirection': names('Ascending Descending'),
    'System.Windows.Forms.FormWindowState': windowState,
    'System.Windows.Forms.SortOrder': names('None Ascending Descending'),
    'System.Windows.WindowState': windowState,
    'System.Windows.Visibility': names('Visible Hidden Collapsed'),
  }),
);
