import type { FastifyRequest } from 'fastify';
import type { Module } from './stages.js';

/** It holds no query, header or body, as any of them may have a secret. */
export interface RequestLogEntry {
  readonly time: string;
  readonly method: string;
  readonly path: string;
  /** 499 if the caller left before the answer. */
  readonly status: number;
  readonly milliseconds: number;
  readonly user: string | undefined;
}

/** Records each request at LogRequest. Unless `write` is given, it is a line of JSON on standard output. */
export function loggingModule(
  write = (entry: RequestLogEntry): void => console.log(JSON.stringify(entry)),
): Module {
  const started = Symbol('started');
  type Timed = FastifyRequest & { [started]?: number };
  return {
    beginRequest: (request: Timed) => void (request[started] = performance.now()),
    logRequest(request: Timed, { statusCode, raw }) {
      const { method, url, principal } = request;
      const now = performance.now();
      const mark = url.indexOf('?');
      write({
        time: timeNow(),
        method,
        path: mark < 0 ? url : url.slice(0, mark),
        status: raw.destroyed && !raw.headersSent ? 499 : statusCode,
        milliseconds: Math.round((now - (request[started] ?? now)) * 10) / 10,
        user: principal?.name,
      });
    },
  };
}

let last = { at: 0, text: '' };

/** Formatting a date is slow, and a busy server has many requests in each millisecond. */
function timeNow(): string {
  const at = Date.now();
  if (at !== last.at) last = { at, text: new Date(at).toISOString() };
  return last.text;
}
