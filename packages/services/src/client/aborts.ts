// One signal often serves many calls at once, and Node warns of a leak at its eleventh listener. So they share one.
const listeners = new WeakMap<AbortSignal, Set<() => void>>();

function tellAll(this: AbortSignal): void {
  for (const listener of listeners.get(this) ?? []) listener();
}

export function watch(signal: AbortSignal, listener: () => void): void {
  const all = listeners.get(signal) ?? new Set();
  listeners.set(signal, all.add(listener));
  if (all.size === 1) signal.addEventListener('abort', tellAll);
}

export function unwatch(signal: AbortSignal, listener: () => void): void {
  const all = listeners.get(signal);
  if (all?.delete(listener) && all.size === 0) signal.removeEventListener('abort', tellAll);
}
