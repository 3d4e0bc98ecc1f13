import type { IncomingMessage } from 'node:http';

/** The path and query. A request's line may have a whole address, for which @fastify/session would make no session. */
export function pathOf({ url = '/' }: IncomingMessage): string {
  return url.replace(/^https?:\/\/[^/?]*\/?/i, '/');
}
