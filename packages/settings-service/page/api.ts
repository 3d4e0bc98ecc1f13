import type { Choice } from '../src/editor/model.js';

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** The token is kept for this tab alone, and is never a cookie, so no other site's request carries it. */
export function keepToken(token: string): void {
  sessionStorage.setItem('token', token.trim());
}

export const hasToken = (): boolean => Boolean(sessionStorage.getItem('token'));

/** It comes in the fragment, which no server or log sees, and is taken out of the address bar at once. */
export function takeTokenFromAddress(): boolean {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (!token) return false;
  keepToken(token);
  history.replaceState(null, '', location.pathname);
  return true;
}

async function request(route: string, query: object, init: RequestInit): Promise<Response> {
  const token = sessionStorage.getItem('token') ?? '';
  if (!/^[!-~]+$/.test(token))
    throw new Refusal(401, 'That is not a token. Paste it whole, with nothing else.');
  const headers = {
    authorization: `Bearer ${token}`,
    ...(init.body && { 'content-type': 'application/json' }),
  };
  const response = await fetch(`editor/${route}?${new URLSearchParams({ ...query })}`, {
    ...init,
    headers,
  }).catch(() => {
    throw new Refusal(0, 'The server does not answer. Check that it is still running.');
  });
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response;
}

/** It is a POST if there is a body. */
export async function ask<Answer>(route: string, query: object = {}, body?: object): Promise<Answer> {
  const response = await request(route, query, body ? { method: 'POST', body: JSON.stringify(body) } : {});
  return (await response.json()) as Answer;
}

/** Calls `notify` when the values may have changed, and when the server has gone or come back. */
export async function watch(choice: Choice, notify: () => void, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    try {
      const { body } = await request('changes', choice, { signal });
      const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
      for (let part; (part = await reader?.read()) && !part.done;) if (/\w/.test(part.value)) notify();
    } catch {
      // The read that follows meets the same trouble, and shows it.
    }
    if (!signal.aborted) notify();
    await new Promise((resume) => setTimeout(resume, 3000));
  }
}
