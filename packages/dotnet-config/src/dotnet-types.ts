import { asType, types, type Json, type StandardSchemaV1, type Type } from '@keelson/types';
import { serializeAsValues, type StoredSetting } from './config/client-settings.js';
import type { WithForm } from './forms/convert.js';
import { textForm } from './forms/form.js';
import { knownColors } from './forms/known-colors.js';
import { readInteger } from './forms/scalars.js';
import { parseValue } from './forms/xml-values.js';
import { escapeText } from './xml/writer.js';

function withForm<Base extends Type>(type: Base, dotnetForm: WithForm['dotnetForm']): Base {
  return { ...type, dotnetForm };
}

/** A type for the values that `read` gives back. */
function refined<Value>(rule: string, read: (input: unknown) => Value | undefined): Type<Value> {
  const validate = (input: unknown): StandardSchemaV1.Result<Value> => {
    const value = read(input);
    return value === undefined ? { issues: [{ message: rule }] } : { value };
  };
  return asType<StandardSchemaV1<Value>>({ '~standard': { version: 1, vendor: 'keelson', validate } });
}

function readIntegers(text: string): number[] | undefined {
  const numbers = text.split(',').map((part) => readInteger(part.trim()));
  return numbers.every((number) => number !== undefined) ? numbers.map(Number) : undefined;
}

function integers<const Field extends string>(...fields: Field[]): Type<Record<Field, number>> {
  const form = textForm<Record<string, number>>(
    `must be whole numbers in the order ${fields.join(', ')}`,
    (text) => {
      const numbers = readIntegers(text);
      return numbers?.length === fields.length
        ? Object.fromEntries(fields.map((field, index) => [field, numbers[index] as number]))
        : undefined;
    },
    (value) => fields.map((field) => value[field]).join(', '),
  );
  return withForm(
    types.record(Object.fromEntries(fields.map((field) => [field, types.int32()]))),
    form,
  ) as Type<Record<Field, number>>;
}

function colorOf(input: unknown): string | undefined {
  if (typeof input !== 'string') return undefined;
  const hex = /^(#[\dA-F]{6})(?:FF|([\dA-F]{2}))?$/.exec(input.toUpperCase());
  return hex
    ? `${hex[1]}${hex[2] ?? ''}`
    : knownColors.find((name) => name.toLowerCase() === input.toLowerCase());
}

function readColor(text: string): string | undefined {
  if (/^[a-z]+$/i.test(text)) return colorOf(text);
  const [, rgb] = /^(?:#|0x|&h)([\da-f]{6})$/i.exec(text) ?? [];
  if (rgb) return `#${rgb}`;
  const numbers = readIntegers(text) ?? [];
  // One number is the four bytes together, so #F00 is a transparent near-black and not CSS's red.
  const bytes =
    numbers.length === 1 ? [24, 16, 8, 0].map((shift) => ((numbers[0] as number) >> shift) & 255) : numbers;
  if (bytes.length < 3 || bytes.length > 4 || bytes.some((byte) => byte < 0 || byte > 255)) return undefined;
  return `#${Buffer.from(bytes.length === 4 ? [...bytes.slice(1), ...bytes.slice(0, 1)] : bytes).toString('hex')}`;
}

function writeColor(color: string): string {
  if (!color.startsWith('#')) return color;
  const bytes = [...Buffer.from(color.slice(1), 'hex')];
  return [...bytes.slice(3), ...bytes.slice(0, 3)].join(', ');
}

const fontUnits = ['pt', 'px', 'in', 'mm', 'doc', 'world'] as const;
const fontStyles = { Regular: 0, Bold: 1, Italic: 2, Underline: 4, Strikeout: 8 } as const;

type Font = {
  name: string;
  size: number;
  unit: (typeof fontUnits)[number];
  style: (keyof typeof fontStyles)[];
};

function readFont(text: string): Json | undefined {
  const match = /^([^,]+)(?:, *(\d+(?:\.\d+)?|\.\d+) *([a-z]*))?(?:, *style=(.+))?$/i.exec(text);
  return match
    ? {
        name: (match[1] as string).trim(),
        size: match[2] ?? 8.25,
        unit: match[3] || 'pt',
        style: match[4] ?? [],
      }
    : undefined;
}

function storedSettingOf(input: unknown): StoredSetting | undefined {
  const { serializeAs, text } = Object(input) as Partial<StoredSetting>;
  if (!serializeAs || !serializeAsValues.includes(serializeAs) || typeof text !== 'string') return undefined;
  // Markup goes into the file as it is, so it must not be able to close the element around it.
  const isMarkup = (): boolean =>
    !/<\?xml\s/.test(text) && parseValue(`<keelson-value>${text}</keelson-value>`) !== undefined;
  return serializeAs !== 'Xml' || isMarkup() ? { serializeAs, text } : undefined;
}

/** Types for the values that .NET desktop applications store and `types` has no counterpart for. */
export const dotnetTypes = Object.freeze({
  /** System.Drawing.Point */
  point: () => integers('x', 'y'),
  /** System.Drawing.Size */
  size: () => integers('width', 'height'),
  /** System.Drawing.Rectangle */
  rectangle: () => integers('x', 'y', 'width', 'height'),

  /** System.Drawing.Color, as a known name (`Red`, `Control`) or as CSS writes it (`#RRGGBB`, `#RRGGBBAA`). Color.Empty is null. */
  color: (): Type<string> =>
    withForm(
      refined('a known colour such as Red, or #RRGGBB or #RRGGBBAA', colorOf),
      textForm('must be a colour such as Red or 255, 0, 0', readColor, writeColor),
    ),

  /** System.Drawing.Font */
  font: (): Type<Font, Readonly<Omit<Font, 'style'>> & { readonly style: Readonly<Font['style']> }> =>
    withForm(
      types.record({
        name: types.string({ pattern: /^[^,\s]([^,]*[^,\s])?$/ }),
        size: types.double({ min: 0.001, max: 1e9 }),
        unit: types.enumeration(fontUnits),
        style: types.enumeration(fontStyles, { flags: true }),
      }),
      textForm<Font>(
        'must be a font such as Arial, 9.75pt, style=Bold',
        readFont,
        ({ name, size, unit, style }) =>
          [name, `${size}${unit}`, ...(style.length > 0 ? [`style=${style.join(', ')}`] : [])].join(', '),
      ),
    ) as never,

  /** Any value exactly as the file holds it, Binary ones too. It is never deserialized. */
  opaque: (): Type<StoredSetting> =>
    withForm(
      refined('{ serializeAs, text }, where Xml text is well formed and has no declaration', storedSettingOf),
      {
        rule: 'must be text',
        anySerialization: true,
        read: ({ serializeAs, text }) => ({ serializeAs, text }),
        write(json) {
          const { serializeAs, text } = json as unknown as StoredSetting;
          return { serializeAs, content: serializeAs === 'Xml' ? text : escapeText(text) };
        },
      },
    ),
});
