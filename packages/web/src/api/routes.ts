import { asType, type StandardSchemaV1, type Type } from '@keelson/types';
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import { requireKnown, WebError } from '../errors.js';
import type { WebReply, WebRequest } from '../fastify-types.js';
import { Html } from '../html.js';
import { noContent, ok, refusalOf, Result } from '../results.js';
import { prepare } from './answers.js';
import { QueryReader, readBody, type Issues, type QuerySpec } from './inputs.js';
import { configOf, requireWebApi, type GroupOptions } from './route-config.js';
import { documentationOf } from './route-schema.js';
import type { Typed } from './table.js';
import { parseTemplate, readParameters, type Params, type Template } from './template.js';

/** A type is one of `types`, or any synchronous Standard Schema. */
export interface RouteOptions extends GroupOptions {
  /** A parameter may be left out if its type takes null or undefined. */
  readonly query?: QuerySpec;
  readonly body?: StandardSchemaV1;
  /** What a successful answer holds. Only what it declares is sent, in its JSON form. */
  readonly response?: StandardSchemaV1;
  readonly summary?: string;
  /** Anything else that a Fastify route takes, such as `bodyLimit` or hooks. */
  readonly fastify?: RouteShorthandOptions;
}

type Output<Schema> = Schema extends StandardSchemaV1 ? StandardSchemaV1.InferOutput<Schema> : undefined;

/** A handler that takes only some of these can be tested by calling it with just those. */
export interface RouteInput<Text extends string = string, Options extends RouteOptions = RouteOptions> {
  readonly params: Params<Text>;
  readonly query: { [Name in keyof Options['query']]: Output<Options['query'][Name]> };
  readonly body: Output<Options['body']>;
  readonly request: WebRequest;
  readonly reply: WebReply;
}

/** The handler gives a result, or a value to send as `ok` would, or nothing for a 204. */
interface AddRoute<Prefix extends string> {
  <Text extends string>(
    template: Text,
    handler: (input: RouteInput<`${Prefix}/${Text}`, object>) => unknown,
  ): Routes<Prefix>;
  <Text extends string, Options extends RouteOptions>(
    template: Text,
    options: Options,
    handler: (input: RouteInput<`${Prefix}/${Text}`, Options>) => unknown,
  ): Routes<Prefix>;
}

const methods = ['get', 'post', 'put', 'patch', 'delete'] as const;

export type Routes<Prefix extends string = string> = {
  readonly [Method in (typeof methods)[number]]: AddRoute<Prefix>;
};

type Handler = (input: RouteInput) => unknown;

const groupKeys = ['roles', 'anonymous', 'cors', 'tags'];

function shaped(result: Result, type: Type | undefined): Result {
  const { status, body, headers } = result;
  if (!type || status >= 300 || body === undefined || body instanceof Html) return result;
  const exact = type.check(body);
  // Going through JSON drops the fields that the type does not declare.
  const checked = exact.issues ? type.fromJson(type.toJson(body)) : exact;
  if (!checked.issues) return new Result(status, type.toJson(checked.value), headers);
  const [{ message = '', path = [] } = {}] = checked.issues;
  throw new WebError(
    'invalid-route',
    `The handler's answer does not fit its response type: ${path.map(String).join('.') || 'it'} ${message}.`,
  );
}

function handlerOf(
  template: Template,
  options: RouteOptions,
  handler: Handler,
): (request: FastifyRequest, reply: FastifyReply) => unknown {
  const queryReader = new QueryReader(options.query ?? {});
  const [bodyType, responseType] = [options.body, options.response].map((schema) => schema && asType(schema));
  const answer = (request: FastifyRequest, reply: FastifyReply): unknown => {
    const { values: params, issues: misses } = readParameters(
      template,
      request.params as Record<string, string>,
    );
    if (misses.length > 0) return refusalOf(misses, 404);
    const issues: Issues = [];
    const query = queryReader.read(request.query as Record<string, string>, issues);
    const body = bodyType && readBody(bodyType, request.body, issues);
    return issues.length > 0 ? refusalOf(issues) : handler({ params, query, body, request, reply });
  };
  const finish = (reply: FastifyReply, value: unknown): unknown => {
    if (reply.sent) return reply;
    return prepare(
      reply,
      shaped(value instanceof Result ? value : value === undefined ? noContent() : ok(value), responseType),
    );
  };
  return (request: FastifyRequest, reply: FastifyReply): unknown => {
    const value = answer(request, reply) as Partial<PromiseLike<unknown>> | undefined;
    return typeof value?.then === 'function'
      ? Promise.resolve(value).then((later) => finish(reply, later))
      : finish(reply, value);
  };
}

/**
 * Adds routes under a prefix, with Web API's templates and typed inputs.
 *
 * @throws {WebError} `invalid-route`
 * @example
 * routes(app, '/api/stocks').get('{id:int}', ({ params }) => stocks.get(params.id) ?? notFound());
 */
export function routes<Prefix extends string = ''>(
  app: FastifyInstance,
  prefix?: Prefix,
  group: GroupOptions = {},
): Routes<Prefix> {
  requireKnown(group, groupKeys, 'routes');
  requireWebApi(app, 'routes');
  const add = (method: string, text: string, options: RouteOptions, handler: Handler | undefined): void => {
    requireKnown(
      options,
      [...groupKeys, 'query', 'body', 'response', 'summary', 'fastify'],
      `The route "${text}"`,
    );
    if (typeof handler !== 'function')
      throw new WebError(
        'invalid-route',
        `The route "${text}" has no handler. Give a function after its options.`,
      );
    if (method === 'GET' && options.body)
      throw new WebError(
        'invalid-route',
        `The route "${text}" is a GET, which has no body. Use query, or post.`,
      );
    const { fastify } = options;
    const template = parseTemplate(`${prefix ?? ''}/${text}`.replace(/^\/+/, '/'));
    for (const { url, loose } of template.paths) {
      const typed: Typed = { template, url, loose };
      const config = {
        ...fastify?.config,
        ...configOf(options, group, documentationOf(template, url, options)),
        typed,
      };
      app.route({ ...fastify, method, url, config, handler: handlerOf(template, options, handler) });
    }
  };
  const adders = methods.map((method) => {
    const adder = (text: string, first: RouteOptions | Handler, second?: Handler): unknown => {
      if (typeof first === 'function') add(method.toUpperCase(), text, {}, first);
      else add(method.toUpperCase(), text, first, second);
      return all;
    };
    return [method, adder] as const;
  });
  const all = Object.fromEntries(adders) as unknown as Routes<Prefix>;
  return all;
}
