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

let last = { second: 0, text: '' };

/** Formatting a date is slow, so it is done once a second. */
function timeNow(): string {
  const now = Date.now();
  const second = Math.floor(now / 1000);
  if (second !== last.second) last = { second, text: new Date(now).toISOString().slice(0, -4) };
  return `${last.text}${String(now % 1000).padStart(3, '0')}Z`;
}
