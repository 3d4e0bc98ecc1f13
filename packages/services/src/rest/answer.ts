// Answers a request that has found its route, whichever server took it.
import type { ServerResponse } from 'node:http';
import { Mismatch } from '../data/codec.js';
import { quoted, ServiceError } from '../errors.js';
import type { Message } from '../message/message.js';
import { parseContentType } from '../transport/http/content.js';
import { originFor } from '../transport/http/origin.js';
import type { Peer, Receiver } from '../transport/transport.js';
import { valuesInAddress } from './address.js';
import { bodyFrom, valuesInBody } from './body.js';
import { formatOf, negotiate } from './media.js';
import { answerWith, badInput, faultAnswer, problem, type RestResponse } from './problems.js';
import type { Route } from './routes.js';
import { headersFrom, valuesInHeaders } from './text.js';

export interface RestRequest {
  /** The text of each variable in the path, in order and still escaped. */
  readonly variables: readonly string[];
  /** What follows the question mark. */
  readonly query: string;
  readonly body: Buffer;
  readonly peer: Pick<Peer, 'userName' | 'remoteAddress' | 'certificate'>;
  /** It gives the request's headers, and tells when the caller has gone. Nothing is written to it. */
  readonly response: ServerResponse;
}

type Dispatcher = Pick<Receiver, 'receive' | 'report'>;

async function replyAnswer(route: Route, reply: Message, mediaType: string): Promise<RestResponse> {
  const notation = { json: route.json, format: formatOf(mediaType) ?? route.format };
  const type = `${mediaType}; charset=utf-8`;
  if (reply.fault) return faultAnswer(reply.fault, notation, type);
  const values = route.operation.reply?.read(reply) ?? {};
  const headers = headersFrom(route.reply.headers, values);
  const body = await bodyFrom(route.reply, values, notation);
  if (!body) return { status: route.status, headers };
  if (route.reply.isStream) return answerWith(200, 'application/octet-stream', body, headers);
  return answerWith(200, type, body, { ...headers, vary: 'Accept' });
}

async function run(
  route: Route,
  message: Message,
  { peer, response }: RestRequest,
  mediaType: string,
  dispatcher: Dispatcher,
): Promise<RestResponse> {
  // A one-way call is answered once it is accepted, and runs on.
  const reply = await new Promise<Message | 'accepted' | undefined>((resolve, reject) => {
    const origin = originFor(peer, response, () => resolve('accepted'));
    dispatcher.receive(message, origin).then(resolve, reject);
  });
  if (reply === 'accepted') return { status: route.status, headers: {} };
  return reply
    ? replyAnswer(route, reply, mediaType)
    : problem(503, 'The host is closing. The call did not run.');
}

export async function answer(
  route: Route,
  request: RestRequest,
  maxDepth: number,
  dispatcher: Dispatcher,
): Promise<RestResponse> {
  const { headers } = request.response.req;
  const { mediaType, charset } = parseContentType(headers['content-type']);
  const hasBody = route.request.body.length > 0 && request.body.length > 0;
  const sent = hasBody && !route.request.isStream ? formatOf(mediaType) : route.format;
  if (!sent)
    return problem(
      415,
      `The Content-Type is ${quoted(mediaType)}. Send application/json or application/xml.`,
    );
  if (hasBody && (headers['content-encoding'] ?? 'identity') !== 'identity')
    return problem(415, 'This endpoint does not take compressed bodies.');
  const wanted = negotiate(headers.accept, sent);
  if (!wanted && route.reply.body.length > 0 && !route.reply.isStream)
    return problem(406, 'The Accept header allows neither application/json nor application/xml. Add one.');

  let message: Message | undefined;
  try {
    message = route.operation.request.write({
      ...valuesInAddress(route, request.variables, request.query),
      ...valuesInHeaders(route.request.headers, headers),
      ...valuesInBody(route.request, {
        bytes: request.body,
        format: sent,
        json: route.json,
        charset,
        maxDepth,
      }),
    });
    return await run(route, message, request, wanted ?? `application/${sent}`, dispatcher);
  } catch (error) {
    if (!message && error instanceof Mismatch) return badInput(error);
    if (!message && error instanceof ServiceError) return problem(400, error.message);
    dispatcher.report(
      error instanceof Mismatch
        ? new ServiceError(
            'invalid-argument',
            `The answer of ${route.operation.key} cannot be sent: ${error.describe()}.`,
          )
        : error,
    );
    return problem(500, "The host failed with an internal error. See the host's log.");
  }
}
