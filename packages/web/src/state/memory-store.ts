import type { SessionStore } from '@fastify/session';
import type { Session } from 'fastify';
import { LruMap } from 'toad-cache';

const mostSessions = 100_000;

/** @fastify/session's own store never forgets a session. This one also keeps text, so that it behaves as a shared store will. */
export function memoryStore(timeout: number): SessionStore {
  const sessions = new LruMap<string>(mostSessions, timeout);
  return {
    get: (id, done) => done(null, JSON.parse(sessions.get(id) ?? 'null') as Session | null),
    set: (id, session, done) => (sessions.set(id, JSON.stringify(session)), done()),
    destroy: (id, done) => (sessions.delete(id), done()),
  };
}
