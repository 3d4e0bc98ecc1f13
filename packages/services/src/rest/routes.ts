// Works out where each of an operation's values goes in an HTTP request and its response.
import type { RestStyle } from '../bindings.js';
import type { Format, Method } from '../contract/http.js';
import type { Operation } from '../contract/operation.js';
import type { Payload } from '../contract/payload.js';
import { isTextual, type Field } from '../data/codec.js';
import { invalidContract } from '../errors.js';
import type { QName } from '../xml/element.js';
import { parseTemplate, type Template } from './template.js';

/** One direction's headers and body. */
export interface Layout {
  readonly headers: readonly Field[];
  readonly body: readonly Field[];
  /** The element around the body's values. A bare body has none. */
  readonly wrapper: QName | undefined;
  /** The body is the bytes of a stream, and neither JSON nor XML. */
  readonly isStream: boolean;
}

export interface Route extends Template {
  readonly operation: Operation;
  readonly method: Method;
  readonly template: string;
  readonly request: Layout;
  readonly reply: Layout;
  /** That of a call that goes well. */
  readonly status: number;
  readonly format: Format;
  readonly json: NonNullable<RestStyle['json']>;
}

const ownHeaders =
  /^(accept|connection|content-(encoding|length|type)|expect|host|keep-alive|transfer-encoding|upgrade|vary)$/i;

function layoutOf(
  payload: Payload | undefined,
  inAddress: readonly unknown[],
  wrapper: QName | false,
  place: string,
): Layout {
  const left = (fields: readonly Field[] = []): Field[] => fields.filter((each) => !inAddress.includes(each));
  const [headers, body] = [left(payload?.headers.list), left(payload?.body.list)];
  const isStream = body[0]?.codec.form.kind === 'stream';
  for (const { key, name, codec } of headers) {
    const isOwn = ownHeaders.test(name) && !(isStream && /^content-type$/i.test(name));
    if (isOwn || !isTextual(codec) || !/^[\w.-]+$/.test(name))
      throw invalidContract(
        `${place} cannot have ${key} as an HTTP header. Give it a type that is text, and an ASCII name that HTTP does not use itself.`,
      );
  }
  if (!wrapper && body.length > 1)
    throw invalidContract(
      `${place} has ${body.map(({ key }) => key).join(', ')} in its body, and a bare body holds one value. Give http: { bodyStyle: 'wrapped' }.`,
    );
  return {
    headers,
    body,
    isStream,
    wrapper: wrapper && !isStream ? (payload?.wrapper ?? wrapper) : undefined,
  };
}

function routeOf(operation: Operation, style: RestStyle): Route {
  const { name, contract, request, reply, http } = operation;
  const place = `${contract.name}.${operation.key}`;
  const { method = 'POST', bodyStyle = style.bodyStyle, format = style.format ?? 'json' } = http;
  const parameters = request.body.list;
  const usualQuery = method === 'GET' ? parameters.map((each) => `${each.name}={${each.key}}`).join('&') : '';
  const template = http.template ?? name + (usualQuery && `?${usualQuery}`);
  const { segments, query } = parseTemplate(template, [...parameters, ...request.headers.list], place);
  const inAddress = [...query.values(), ...segments.map((each) => typeof each !== 'string' && each.field)];
  const unplaced = parameters.find((field) => !inAddress.includes(field));
  if (method === 'GET' && unplaced)
    throw invalidContract(
      `${place} is a GET, which has no body for ${unplaced.key}. Add {${unplaced.key}} to its template.`,
    );
  const wrapperIf = (own: string, suffix: string): QName | false =>
    (bodyStyle === 'wrapped' || bodyStyle === own) && { name: name + suffix, namespace: contract.namespace };
  return {
    ...{ operation, method, template, segments, query, format, json: style.json ?? 'plain' },
    status: !reply ? 202 : reply.body.list.length > 0 || style.json === 'wcf' ? 200 : 204,
    request: layoutOf(request, inAddress, wrapperIf('wrappedRequest', ''), `The request of ${place}`),
    reply: layoutOf(reply, [], wrapperIf('wrappedResponse', 'Response'), `The reply of ${place}`),
  };
}

/** Text sorts before a variable, and that before the rest of a path. */
function shapeOf({ segments }: Route): string {
  return segments
    .map((each) => (typeof each === 'string' ? `1${each.toLowerCase()}` : each.isRest ? '3' : '2'))
    .join('/');
}

/**
 * The routes of the operations at one address.
 *
 * @throws {ServiceError} `invalid-contract`
 */
export function routesOf(operations: readonly Operation[], style: RestStyle): Route[] {
  const routes = new Map<string, Route>();
  for (const route of operations.map((operation) => routeOf(operation, style))) {
    const key = `${route.method} ${shapeOf(route)}`;
    const other = routes.get(key);
    if (other) {
      const both = [other, route].map(
        ({ operation, template }) => `${operation.contract.name}.${operation.key} ("${template}")`,
      );
      throw invalidContract(
        `${both.join(' and ')} would take the same ${route.method} requests. Give one another path or method.`,
      );
    }
    routes.set(key, route);
  }
  return [...routes.values()];
}

/** In the order in which to try them on a path. */
export function mostParticularFirst(routes: readonly Route[]): Route[] {
  return routes.toSorted((a, b) => (shapeOf(a) < shapeOf(b) ? -1 : 1));
}
