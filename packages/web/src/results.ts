import { STATUS_CODES } from 'node:http';

function escaped(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

/** An answer as plain data, so a handler can be tested by calling it. A handler or a module returns one, or throws it. */
export class Result<Body = unknown> {
  constructor(
    readonly status: number,
    readonly body: Body,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {}

  /** A header holds only printable ASCII, so anything else is percent-encoded. */
  withHeaders(headers: Readonly<Record<string, string>>): Result<Body> {
    const lowered = Object.entries(headers).map(
      ([name, value]) => [name.toLowerCase(), String(value).replace(/[^\t -~]+/g, escaped)] as const,
    );
    return new Result(this.status, this.body, { ...this.headers, ...Object.fromEntries(lowered) });
  }
}

/** RFC 9457's problem details. */
export interface Problem {
  readonly title: string;
  readonly status: number;
  readonly detail?: string;
  /** What is wrong with each parameter, as ASP.NET Core gives it. */
  readonly errors?: Readonly<Record<string, readonly string[]>>;
  readonly [extension: string]: unknown;
}

/** A header holds only ASCII, and a line break in one would start another. */
function locationOf(address: string): Record<string, string> {
  return { location: address.replace(/[^!-~]+|["<>\\]/g, escaped) };
}

/** The body goes as JSON, or as a page if `html` made it. */
export function ok<Body>(body: Body): Result<Body> {
  return new Result(200, body);
}

export function created<Body>(location: string, body: Body): Result<Body> {
  return new Result(201, body, locationOf(location));
}

export function noContent(): Result<undefined> {
  return new Result(204, undefined);
}

/** A 303, which a browser follows with a GET. */
export function redirect(location: string): Result<undefined> {
  return new Result(303, undefined, locationOf(location));
}

export function problem(status: number, detail?: string, extensions?: object): Result<Problem> {
  const body = {
    title: STATUS_CODES[status] ?? 'Error',
    status,
    ...(detail !== undefined && { detail }),
    ...extensions,
  };
  return new Result(status, body, { 'content-type': 'application/problem+json; charset=utf-8' });
}

export function badRequest(detail?: string, errors?: Problem['errors']): Result<Problem> {
  return problem(400, detail, errors && { errors });
}

export function notFound(detail?: string): Result<Problem> {
  return problem(404, detail);
}

/** For whatever is wrong with one or more parameters, each given as the rest of a sentence that starts with its name. */
export function refusalOf(
  issues: readonly (readonly [parameter: string, message: string])[],
  status = 400,
): Result<Problem> {
  const errors = new Map<string, string[]>();
  for (const [name, message] of issues.slice(0, 20))
    errors.set(name, [...(errors.get(name) ?? []), `${name} ${message}.`]);
  return problem(status, [...errors.values()].flat().join(' '), { errors: Object.fromEntries(errors) });
}
