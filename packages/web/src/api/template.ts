import { WebError } from '../errors.js';
import { constraintNames, constraintOf, readConstrained, type Constraint } from './constraints.js';

export interface Parameter {
  readonly name: string;
  /** What Fastify calls it. */
  readonly key: string;
  readonly constraints: readonly Constraint[];
  readonly isOptional: boolean;
  readonly fallback: string | undefined;
}

/** A Web API route template, such as `stocks/{id:int}/prices/{day:datetime?}`, in Fastify's terms. */
export interface Template {
  readonly parameters: readonly Parameter[];
  /** With every parameter, and then without each optional one. `loose` is the same with no constraints. */
  readonly paths: readonly { readonly url: string; readonly loose: string }[];
}

// Braces are doubled inside a regex, as in ASP.NET Core, or come as a count such as {3}.
const segments = /(?:\{(?:\{\{|\}\}(?!\/|$)|\{\d+,?\d*\}|[^{}])*\}|[^/])+/g;
const parameterParts = /^\{(\*?)([A-Za-z_]\w*)((?::[a-z]+(?:\(.*?\))?)*)(\?|=[^{}]*)?\}$/;
const constraintParts = /:([a-z]+)(?:\((.*?)\)(?=:[a-z]|$))?/g;

export function parseTemplate(text: string): Template {
  const refuse = (problem: string): never => {
    throw new WebError('invalid-route', `The route "${text}" ${problem}`);
  };
  const parameters: Parameter[] = [];
  const paths: Template['paths'][number][] = [];
  let path = { url: '', loose: '' };
  for (const segment of text.match(segments) ?? []) {
    const [, star, name, listed = '', ending] = parameterParts.exec(segment) ?? [];
    const last = parameters.at(-1);
    if (last?.key === '*' || (last?.isOptional && !ending))
      refuse(`goes on after {${last.name}}, which must come last.`);
    if (name === undefined) {
      if (/[{}*?]/.test(segment))
        refuse(
          `cannot have "${segment}". Make each part plain text or one whole parameter, such as {id:int}.`,
        );
      const literal = `/${segment.replaceAll(':', '::')}`;
      path = { url: path.url + literal, loose: path.loose + literal };
      continue;
    }
    if (parameters.some((other) => other.name === name)) refuse(`has {${name}} twice. Rename one.`);
    const constraints = [...listed.matchAll(constraintParts)].map(
      ([whole, kind = '', argument]) =>
        constraintOf(kind, argument?.replace(/([{}])\1/g, '$1')) ??
        refuse(`has the constraint "${whole.slice(1)}". Use ${constraintNames.join(', ')}.`),
    );
    const fallback = ending?.startsWith('=') ? ending.slice(1) : undefined;
    const [issue] = fallback === undefined ? [] : (readConstrained(constraints, fallback).issues ?? []);
    if (issue) refuse(`has a default for {${name}}, which ${issue.message}.`);
    if (ending) paths.unshift(path);
    const pattern = constraints.find((each) => each.pattern)?.pattern;
    const loose = star ? '/*' : `/:${name}`;
    path = { url: path.url + loose + (pattern && !star ? `(${pattern})` : ''), loose: path.loose + loose };
    parameters.push({
      name,
      key: star ? '*' : name,
      constraints,
      isOptional: ending !== undefined,
      fallback,
    });
  }
  return {
    parameters,
    paths: [path, ...paths].map(({ url, loose }) => ({ url: url || '/', loose: loose || '/' })),
  };
}

type Issue = readonly [parameter: string, message: string];

export function readParameters(
  { parameters }: Template,
  texts: Readonly<Record<string, string | undefined>>,
): { values: Record<string, unknown>; issues: Issue[] } {
  const values: Record<string, unknown> = {};
  const issues: Issue[] = [];
  for (const { name, key, constraints, isOptional, fallback } of parameters) {
    const text = texts[key] || fallback || (isOptional ? undefined : '');
    const isMissing = text === '' && key !== '*';
    const result =
      text === undefined
        ? { value: undefined }
        : isMissing
          ? { issues: [{ message: 'is missing' }] }
          : readConstrained(constraints, text);
    if (result.issues) issues.push([name, result.issues[0]?.message ?? '']);
    else values[name] = result.value;
  }
  return { values, issues };
}

type Kind<Constraints> =
  `${Constraints & string}:` extends `${string}:${'int' | 'double' | 'float'}:${string}`
    ? number
    : `${Constraints & string}:` extends `${string}:long:${string}`
      ? bigint
      : `${Constraints & string}:` extends `${string}:bool:${string}`
        ? boolean
        : string;

type NameIn<Text> = Text extends `*${infer Rest}`
  ? NameIn<Rest>
  : Text extends `${infer Name}:${string}`
    ? Name
    : Text;

type ParameterIn<Text> = Text extends `${infer Body}?`
  ? { [Name in NameIn<Body> & string]: Kind<Body> | undefined }
  : Text extends `${infer Body}=${string}`
    ? { [Name in NameIn<Body> & string]: Kind<Body> }
    : { [Name in NameIn<Text> & string]: Kind<Text> };

type AllIn<Text> = Text extends `${infer First}/${infer Rest}`
  ? AllIn<First> & AllIn<Rest>
  : Text extends `{${infer Inside}}`
    ? ParameterIn<Inside>
    : unknown;

/** `Params<'{id:int}/{name?}'>` is `{ id: number; name: string | undefined }`. */
export type Params<Text extends string> = { [Name in keyof AllIn<Text>]: AllIn<Text>[Name] } & {};
