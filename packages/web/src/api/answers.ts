// Turns results and errors into responses.
import { types } from '@keelson/types';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { Html } from '../html.js';
import { problem, refusalOf, Result, type Problem } from '../results.js';

const long = types.int64();
const failure = problem(500, 'The server failed. See its log.');

function jsonOf(body: unknown): string {
  try {
    return JSON.stringify(body) ?? '';
  } catch {
    // A replacer is slow, so it is only for a body that needs one.
    return JSON.stringify(body, (_key, value: unknown) =>
      typeof value === 'bigint' ? long.toJson(value) : value,
    );
  }
}

/** Sets the status and the headers, and gives the body as it is to be sent. */
export function prepare(reply: FastifyReply, { status, headers, body }: Result): string {
  const type = body instanceof Html ? 'text/html; charset=utf-8' : 'application/json; charset=utf-8';
  if (body === undefined) reply.removeHeader('content-type');
  else reply.header('content-type', type).header('x-content-type-options', 'nosniff');
  reply.code(status).headers(headers);
  return body instanceof Html ? body.toString() : jsonOf(body);
}

export function send(reply: FastifyReply, result: Result): void {
  reply.send(prepare(reply, result));
}

/** Fastify's logger is off unless the app turns it on, and a failure must not go unseen. */
export function report(request: FastifyRequest, error: unknown): void {
  if (request.log.level === undefined)
    console.error(`${request.method} ${request.routeOptions.url} failed:`, error);
  else request.log.error({ err: error }, 'The request failed.');
}

function problemOf(error: unknown, request: FastifyRequest): Result<Problem> {
  const {
    code,
    statusCode = 500,
    message,
    validation,
    validationContext,
  } = Object(error) as Partial<FastifyError>;
  if (validation)
    return refusalOf(
      validation.map(({ instancePath, params, message = 'is not valid' }) => {
        const missing = params.missingProperty as string | undefined;
        const path = [...instancePath.split('/'), missing].filter(Boolean).join('.');
        return [path || (validationContext ?? 'the request'), missing ? 'is missing' : message];
      }),
    );
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE')
    return problem(
      413,
      `The body is over ${request.routeOptions.bodyLimit} bytes. Send less, or raise bodyLimit.`,
    );
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE')
    return problem(415, 'The Content-Type is not one that this route reads. Send application/json.');
  // An HTTP client's error has a status too, but it is another server's, and its message is not for this caller.
  const isForCaller =
    code?.startsWith?.('FST_') || (error as { expose?: boolean } | undefined)?.expose === true;
  if (isForCaller && statusCode >= 400 && statusCode < 500) return problem(statusCode, message);
  report(request, error);
  return failure;
}

/** An error's own answer can fail too, as when a session's store is down. Fastify would then send that error's message. */
function hideNextFailure(reply: FastifyReply): void {
  const { raw, request } = reply;
  const usual = reply.send.bind(reply);
  reply.send = (payload?: unknown): FastifyReply => {
    if (!(payload instanceof Error) || raw.headersSent) return usual(payload);
    report(request, payload);
    reply.hijack();
    raw.writeHead(failure.status, failure.body.title, failure.headers).end(JSON.stringify(failure.body));
    return reply;
  };
}

export function answerError(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const body = prepare(reply, error instanceof Result ? error : problemOf(error, request));
  hideNextFailure(reply);
  reply.send(body);
}
