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
        time: timeAt(now),
        method,
        path: mark < 0 ? url : url.slice(0, mark),
        status: raw.destroyed && !raw.headersSent ? 499 : statusCode,
        milliseconds: Math.round((now - (request[started] ?? now)) * 10) / 10,
        user: principal?.name,
      });
    },
  };
}

let second = { began: -Infinity, text: '' };

/** Reading and formatting the date is slow, so it is done once a second, and the monotonic clock gives the milliseconds. */
function timeAt(now: number): string {
  if (now - second.began >= 1000) {
    const date = new Date();
    second = { began: now - date.getMilliseconds(), text: date.toISOString().slice(0, -4) };
  }
  return `${second.text}${String(Math.floor(now - second.began)).padStart(3, '0')}Z`;
}
