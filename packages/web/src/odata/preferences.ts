// What a request says about its answer, apart from which rows it wants.
import type { FastifyRequest } from 'fastify';
import type { Pair } from './options.js';
import { refusal } from './refusal.js';

export interface Preferences {
  /** OData's options, with their names in lower case. */
  readonly options: readonly Pair[];
  /** `$format` and the app's own parameters. */
  readonly carried: readonly Pair[];
  readonly quotesLongNumbers: boolean;
  readonly pageSize: number | undefined;
}

export function preferencesOf({ query, headers }: FastifyRequest): Preferences {
  const pairs = Object.entries(query as Record<string, string | string[]>).flatMap(([name, texts]) =>
    [texts].flat().map((text): Pair => [name.startsWith('$') ? name.toLowerCase() : name, String(text)]),
  );
  const isOption = ([name]: Pair): boolean => name.startsWith('$') && name !== '$format';
  const format = pairs.find(([name]) => name === '$format')?.[1];
  if (format !== undefined && !/^(application\/)?json(;|$)/i.test(format))
    throw refusal(406, '$format', 'Only JSON is served. Use $format=json, or leave it out.');
  const pageSize = /\bmaxpagesize="?([1-9]\d{0,8})\b/i.exec(String(headers.prefer))?.[1];
  return {
    options: pairs.filter(isOption),
    carried: pairs.filter((pair) => !isOption(pair)),
    quotesLongNumbers: /\bIEEE754Compatible=true\b/i.test(format ?? headers.accept ?? ''),
    pageSize: pageSize === undefined ? undefined : Number(pageSize),
  };
}
