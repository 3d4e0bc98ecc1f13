// From a path and a query to a route's values, and back.
import type { Values } from '../contract/payload.js';
import { at, Mismatch, type Field } from '../data/codec.js';
import type { Route } from './routes.js';
import { textOf, unescaped, valueFrom } from './text.js';

function isSpelling(escaped: string, name: string): boolean {
  try {
    return decodeURIComponent(escaped).toLowerCase() === name.toLowerCase();
  } catch {
    return false;
  }
}

/** Gives the text of each variable, still escaped, if the path is the route's. Letter case and a closing slash do not count. */
export function matchPath({ segments }: Route, path: string): string[] | undefined {
  const parts = path.replace(/\/$/, '').split('/').slice(1);
  const variables: string[] = [];
  for (const [index, segment] of segments.entries()) {
    const part = parts[index];
    if (!part || (typeof segment === 'string' && !isSpelling(part, segment))) return undefined;
    if (typeof segment === 'string') continue;
    if (segment.isRest) return [...variables, parts.slice(index).join('/')];
    variables.push(part);
  }
  return parts.length === segments.length ? variables : undefined;
}

export function pathFields({ segments }: Route): Field[] {
  return segments.flatMap((segment) => (typeof segment === 'string' ? [] : [segment.field]));
}

export function valuesInAddress(route: Route, variables: readonly string[], query: string): Values {
  const values: Values = {};
  pathFields(route).forEach((field, index) => {
    values[field.key] = at(field.key, () => valueFrom(field, [unescaped(variables[index] ?? '')]));
  });
  const pairs = query
    .replaceAll('+', ' ')
    .split('&')
    .map((pair) => pair.split('='));
  for (const [name, field] of route.query) {
    const given = pairs.filter(([key = '']) => isSpelling(key, name)).map(([, ...text]) => text.join('='));
    values[field.key] = at(name, () => valueFrom(field, given.map(unescaped)));
  }
  return values;
}

/** WCF reads a TimeSpan in an address only as `1.02:03:04.5`. */
function clockOf(duration: string): string {
  const [, sign, days = '0', hours = '0', minutes = '0', seconds = '0', fraction = ''] =
    /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(\.\d+)?S)?$/.exec(duration) ?? [];
  return `${sign}${days}.${[hours, minutes, seconds].map((part) => part.padStart(2, '0')).join(':')}${fraction}`;
}

/** The path below the endpoint's, and the pairs of the query. */
export function addressFrom(route: Route, values: Values): { path: string; pairs: string[] } {
  const spell = ({ name, form }: Field['codec'], value: unknown): string =>
    route.json === 'wcf' && form.kind === 'builtIn' && name === 'duration'
      ? clockOf(value as string)
      : textOf(value);
  const path = route.segments.flatMap((segment) => {
    if (typeof segment === 'string') return encodeURI(segment);
    const { key, codec } = segment.field;
    const text = values[key] === null ? '' : spell(codec, values[key]);
    const parts = segment.isRest ? text.split('/') : [text];
    // Servers and proxies resolve these, escaped or not, so the call would go to another operation.
    return at(key, () => {
      if (!parts.some((part) => /^\.{0,2}$/.test(part))) return parts.map(encodeURIComponent);
      throw new Mismatch(
        'is in the path, where a part cannot be null, empty, "." or "..". Put it in the query',
      );
    });
  });
  const pairs = [...route.query].flatMap(([name, { key, codec }]) => {
    const { form } = codec;
    const [item, items] =
      form.kind === 'list' ? [form.item, (values[key] ?? []) as unknown[]] : [codec, [values[key]]];
    return items
      .filter((each) => each !== null)
      .map((each) => `${encodeURIComponent(name)}=${encodeURIComponent(spell(item, each))}`);
  });
  return { path: path.map((part) => `/${part}`).join(''), pairs };
}
