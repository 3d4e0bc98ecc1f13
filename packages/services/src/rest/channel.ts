// A client's way to a webHttp endpoint.
import { fitting } from '../contract/call.js';
import { routeOf, routeOfMessage } from '../contract/define.js';
import { Mismatch } from '../data/codec.js';
import { invalidMessage, quoted, ServiceError } from '../errors.js';
import type { Message } from '../message/message.js';
import { faultMessage } from '../message/standard-faults.js';
import type { SettledEndpoint } from '../transport/endpoint.js';
import { parseContentType } from '../transport/http/content.js';
import { Requester, type Answer } from '../transport/http/requester.js';
import type { Channel, DialOptions } from '../transport/transport.js';
import { addressFrom } from './address.js';
import { bodyFrom, valuesInBody } from './body.js';
import { faultIn } from './failures.js';
import { formatOf } from './media.js';
import type { Route } from './routes.js';
import { headersFrom, valuesInHeaders } from './text.js';

interface Outgoing {
  readonly target: string;
  readonly headers: Record<string, string>;
  readonly body: Buffer | undefined;
}

async function requestOf(route: Route, message: Message, base: URL): Promise<Outgoing> {
  const values = route.operation.request.read(message);
  const { path, pairs } = addressFrom(route, values);
  const query = [base.search.slice(1), ...pairs].filter(Boolean).join('&');
  const body = await bodyFrom(route.request, values, route);
  const type = route.request.isStream
    ? 'application/octet-stream'
    : `application/${route.format}; charset=utf-8`;
  return {
    target: (path ? base.pathname.replace(/\/$/, '') + path : base.pathname) + (query && `?${query}`),
    headers: {
      accept: route.reply.isStream ? '*/*' : `application/${route.format}`,
      ...(body && { 'content-type': type }),
      ...headersFrom(route.request.headers, values),
    },
    body,
  };
}

function replyIn(
  answer: Answer,
  { operation, reply, json, format }: Route,
  maxDepth: number,
): Message | undefined {
  const { status, headers, bytes } = answer;
  const { mediaType, charset } = parseContentType(headers['content-type']);
  // WCF answers in the operation's own format, whatever was asked for, unless it is set to negotiate.
  const document = { bytes, charset, maxDepth, json, format: formatOf(mediaType) ?? format };
  if (status >= 300) return faultMessage(faultIn(answer, mediaType, document, operation.faults));
  if (bytes.length > 0 && reply.body.length > 0 && !reply.isStream && !formatOf(mediaType))
    throw invalidMessage(
      `The reply is ${quoted(mediaType)}, not JSON or XML. Check the address and the binding.`,
    );
  return fitting(
    'invalid-message',
    () => 'the reply does not fit the contract',
    () =>
      operation.reply?.write({
        ...valuesInHeaders(reply.headers, headers),
        ...valuesInBody(reply, document),
      }),
  );
}

export function restChannel(
  routes: readonly Route[],
  endpoint: SettledEndpoint,
  options: DialOptions,
): Channel {
  const byMessage = new Map(routes.map((route) => [routeOf(route.operation), route]));
  const requester = new Requester(new URL('/', endpoint.url), endpoint, options);
  return {
    async call(message, exchange) {
      const route = byMessage.get(routeOfMessage(message)) as Route;
      const { target, headers, body } = await requestOf(route, message, endpoint.url).catch(
        (error: unknown) => {
          throw error instanceof Mismatch
            ? new ServiceError('invalid-argument', `It was not sent: ${error.describe()}.`)
            : error;
        },
      );
      const answer = await requester.send(
        headers,
        body,
        exchange,
        route.method,
        requester.path + target.slice(1),
      );
      return replyIn(answer, route, endpoint.maxDepth);
    },
    close: () => Promise.resolve(requester.close()),
  };
}
