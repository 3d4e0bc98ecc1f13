import { asType, type StandardSchemaV1, type Type } from '@keelson/types';
import { readingsFor, readingsOf, sameName } from './cells.js';
import { explainRefusal } from './culture.js';
import { StepsError } from './errors.js';

/** Cucumber's DataTable. */
export interface Table {
  raw(): string[][];
}

interface Cell {
  readonly heading: string;
  readonly text: string;
  /** As the error names it. */
  readonly place: string;
}

/** The schema's fields, where it can tell. */
function fieldsOf(type: Type): string[] | undefined {
  // JSON Schema has no dates, and valibot offers none, so zod's and valibot's own lists are tried first.
  const own = (type.shape.kind === 'schema' ? type.shape.schema : {}) as {
    shape?: object;
    entries?: object;
    type?: string;
    def?: { catchall?: object };
  };
  const listed = own.shape ?? own.entries;
  const isOpen = own.def?.catchall ?? /loose|rest/.test(own.type ?? '');
  if (typeof listed === 'object' && !isOpen) return Object.keys(listed);
  const { properties, additionalProperties } = type.jsonSchema();
  return typeof properties === 'object' && properties !== null && !additionalProperties
    ? Object.keys(properties)
    : undefined;
}

function camelCase(heading: string): string {
  const [first = '', ...rest] = heading.split(/\s+/);
  const start =
    first === first.toUpperCase() ? first.toLowerCase() : first.charAt(0).toLowerCase() + first.slice(1);
  return start + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

const invalid = (message: string): StepsError => new StepsError('invalid-table', message);

/** Offers the schema each cell as text, and then, where it objects, the cell's other readings in turn. */
function convert(
  cells: readonly Cell[],
  type: Type,
  fields: readonly string[] | undefined,
  where: string,
): unknown {
  const entries = new Map<string, { cell: Cell; readings: unknown[] }>();
  for (const cell of cells) {
    const key = fields ? fields.find((field) => sameName(field, cell.heading)) : camelCase(cell.heading);
    if (key === undefined)
      throw invalid(
        `The table has "${cell.heading}", which is not a field. Use one of: ${fields?.join(', ')}.`,
      );
    if (entries.has(key)) throw invalid(`The table has "${cell.heading}" twice. Remove one.`);
    const own = type.shape.kind === 'record' ? type.shape.fields[key] : undefined;
    const { readings, refusal } = own
      ? readingsFor(own, cell.text)
      : { readings: readingsOf(cell.text), refusal: undefined };
    if (refusal !== undefined) throw invalid(`${cell.place}: ${refusal}.`);
    entries.set(key, { cell, readings });
  }
  const unset =
    type.shape.kind === 'record'
      ? Object.entries(type.shape.fields).filter(([, { shape }]) => shape.kind === 'nullable')
      : [];
  const objections = new Map<string, string[]>();
  for (;;) {
    const given = [...entries].map(([key, { readings }]) => [key, readings[0]] as const);
    const result = type.check(Object.fromEntries([...unset.map(([key]) => [key, null] as const), ...given]));
    if (!result.issues) return result.value;
    const [{ message, path = [] } = { message: 'is not valid' }] = result.issues;
    const key = path.length > 0 ? String(path[0]) : undefined;
    const [usedKey, entry] =
      [...entries].find(
        ([each, { cell }]) => key !== undefined && (each === key || sameName(key, cell.heading)),
      ) ?? [];
    if (key === undefined) throw invalid(`${where} ${message}.`);
    if (usedKey === undefined || !entry)
      throw invalid(`The table has no "${key}", which ${message}. Add it.`);
    if (usedKey !== key) {
      entries.delete(usedKey);
      entries.set(key, entry);
      continue;
    }
    objections.set(key, [...(objections.get(key) ?? []), message]);
    entry.readings.shift();
    if (entry.readings.length === 0)
      throw invalid(`${entry.cell.place}: ${describe(entry.cell.text, objections.get(key) ?? [])}.`);
  }
}

/** The objection to a reading of the right type says more than those to the others. */
function describe(text: string, objections: readonly string[]): string {
  const telling = objections.find(
    (message) => !/invalid (type|input: expected)|must be an? \w+ \(was/i.test(message),
  );
  const refusal = `"${text}" ${telling ?? objections[0]}`;
  const kind = /^\d+[./-]\d+[./-]\d+$/.test(text) ? 'date' : /^[\d\s.,]+$/.test(text) ? 'number' : undefined;
  return objections.length === 1 && kind ? `${refusal}. ${explainRefusal(kind, text)}` : refusal;
}

/**
 * Makes one value for each row under the headings. Cells are converted as the schema needs, in the scenario's culture.
 *
 * @throws {StepsError} `invalid-table`, naming the row and column.
 */
export function listFrom<Schema extends StandardSchemaV1>(
  table: Table,
  schema: Schema,
): StandardSchemaV1.InferOutput<Schema>[] {
  const type: Type = asType(schema);
  const fields = fieldsOf(type);
  const [headings = [], ...rows] = table.raw();
  return rows.map((row, index) => {
    const cells = headings.map((heading, column) => ({
      heading,
      text: row[column] ?? '',
      place: `Row ${index + 1}, column "${heading}"`,
    }));
    return convert(cells, type, fields, `Row ${index + 1}`);
  });
}

/** Makes one value from headings and one row, or from rows of field and value, which may be headed `Field | Value`. */
export function objectFrom<Schema extends StandardSchemaV1>(
  table: Table,
  schema: Schema,
): StandardSchemaV1.InferOutput<Schema> {
  const type: Type = asType(schema);
  const fields = fieldsOf(type);
  const rows = table.raw();
  const [first = '', second = ''] = rows[0] ?? [];
  const isField = (name: string): boolean => fields?.some((field) => sameName(field, name)) ?? false;
  const isHeaded = sameName(first, 'field') && sameName(second, 'value');
  if (!fields && !isHeaded && rows.length === 2 && rows[0]?.length === 2) {
    throw invalid(
      'This table could be read across or downwards. Write it downwards, under the headings Field and Value.',
    );
  }
  const isDownward = rows[0]?.length === 2 && (isHeaded || rows.length !== 2 || !isField(second));
  if (!isDownward) {
    if (rows.length === 2) return listFrom(table, schema)[0];
    throw invalid(
      `One object needs one row under its headings, but the table has ${rows.length - 1}. Use listFrom, or two columns of field and value.`,
    );
  }
  const cells = rows.slice(Number(isHeaded)).map(([heading = '', text = ''], index) => ({
    heading,
    text,
    place: `Row ${index + 1}, field "${heading}"`,
  }));
  return convert(cells, type, fields, 'The table');
}
