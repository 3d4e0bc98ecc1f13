interface Audience {
  readonly listeners: Set<() => void>;
  readonly tell: () => void;
}

const audiences = new WeakMap<AbortSignal, Audience>();

function audienceFor(signal: AbortSignal): Audience {
  const listeners = new Set<() => void>();
  const audience = { listeners, tell: () => listeners.forEach((listener) => listener()) };
  audiences.set(signal, audience);
  return audience;
}

/**
 * Gives a function that stops listening. All who share a signal share one listener on it, as Node warns of a leak at the
 * eleventh, and searches them all to add another.
 */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const { listeners, tell } = audiences.get(signal) ?? audienceFor(signal);
  if (listeners.size === 0) signal.addEventListener('abort', tell);
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) signal.removeEventListener('abort', tell);
  };
}
