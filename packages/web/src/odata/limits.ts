import { requireKnown, WebError } from '../errors.js';

export interface Limits {
  /** Rows in a page, and in each expanded list. 100 unless set. */
  readonly pageSize: number;
  /** How deeply an expression in `$filter` or `$orderby` may nest, and how many sort keys there may be. 32 unless set. */
  readonly filterDepth: number;
  /** 3 unless set. With 0, nothing can be expanded. */
  readonly expandDepth: number;
  /** Rows in one answer, expanded ones included. 10,000 unless set. */
  readonly rows: number;
  /** Steps in one request: about one for each row read, and each term worked out for it. 10,000,000 unless set. */
  readonly work: number;
}

const usual: Limits = { pageSize: 100, filterDepth: 32, expandDepth: 3, rows: 10_000, work: 10_000_000 };

export function limitsOf(given: Partial<Limits> = {}): Limits {
  requireKnown(given, Object.keys(usual), "odata's limits");
  const limits = { ...usual };
  for (const name of Object.keys(usual) as (keyof Limits)[]) {
    const value = (limits[name] = given[name] ?? usual[name]);
    // Depth is spent on the call stack.
    const [least, most] = [name === 'expandDepth' ? 0 : 1, name.endsWith('Depth') ? 200 : 2 ** 53];
    if (!Number.isInteger(value) || value < least || value > most)
      throw new WebError(
        'invalid-options',
        `limits.${name} is ${value}. Give a whole number from ${least} to ${most}.`,
      );
  }
  if (limits.pageSize > limits.rows && given.pageSize !== undefined)
    throw new WebError(
      'invalid-options',
      `limits.pageSize is over limits.rows (${limits.rows}). Raise that too.`,
    );
  return limits;
}
