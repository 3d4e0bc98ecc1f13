import { invalid, LanguageError, requireHandler, signalOf } from './errors.js';
import { createEvent, type OwnedEvent, type Subscription } from './event.js';
import type { Scope, ScopeEvent } from './scope-api.js';

type AnyEvent = ScopeEvent<Record<string, unknown>>;
type Listener = (args: unknown, event: AnyEvent) => void;

function checked(where: string, data: unknown = {}): object {
  if (typeof data === 'object' && data !== null) return data;
  throw invalid(where, 'an object as its data', data, 'Give one such as { count: 0 }, or leave it out.');
}

function dataOfChild(parent: object, kind: unknown, own: unknown): object {
  if (kind === 'shared' && own === undefined) return parent;
  if (kind === 'isolated') return checked('child', own);
  if (kind === 'inherited')
    return Object.create(parent, Object.getOwnPropertyDescriptors(checked('child', own))) as object;
  throw new LanguageError(
    'invalid-argument',
    "There is no such kind of child. Write child('inherited', data), child('isolated', data) or child('shared').",
  );
}

function refuseToStop(): never {
  throw new LanguageError(
    'cannot-stop',
    "A broadcast cannot be stopped. Call stop() only if the event's direction is 'up'.",
  );
}

class TreeScope {
  readonly #data: object;
  readonly #parent: TreeScope | undefined;
  readonly #children = new Set<TreeScope>();
  readonly #listeners = new Map<string, OwnedEvent<Parameters<Listener>>>();
  #lifetime: AbortController | undefined;
  #isDestroyed = false;

  constructor(data: object, parent?: TreeScope) {
    this.#data = data;
    this.#parent = parent;
  }

  get data(): object {
    return this.#data;
  }

  get parent(): TreeScope | undefined {
    return this.#parent;
  }

  get signal(): AbortSignal {
    this.#lifetime ??= new AbortController();
    if (this.#isDestroyed) this.#lifetime.abort();
    return this.#lifetime.signal;
  }

  child(kind: unknown = 'inherited', data?: unknown): TreeScope {
    this.#requireAlive('child()');
    const child = new TreeScope(dataOfChild(this.#data, kind, data), this);
    this.#children.add(child);
    return child;
  }

  on(name: string, listener: Listener, options?: unknown): Subscription {
    this.#requireUsable('on', name);
    requireHandler('on', listener);
    const signal = signalOf('on', options);
    const listeners = this.#listeners.get(name) ?? createEvent<Parameters<Listener>>();
    this.#listeners.set(name, listeners);
    return listeners.event.subscribe((heard) => this.#isDestroyed || listener(...heard), { signal });
  }

  emit(name: string, args?: unknown): boolean {
    this.#requireUsable('emit', name);
    let isStopped = false;
    const event = this.#event('up', () => void (isStopped = true));
    this.#tell(name, args, event);
    for (let scope = this.#parent; scope && !isStopped; scope = scope.#parent) scope.#tell(name, args, event);
    return !isStopped;
  }

  broadcast(name: string, args?: unknown): void {
    this.#requireUsable('broadcast', name);
    const event = this.#event('down', refuseToStop);
    for (const scope of this.#descend()) scope.#tell(name, args, event);
  }

  destroy(): void {
    if (this.#isDestroyed) return;
    if (this.#parent) this.#parent.#children.delete(this);
    const scopes = [...this.#descend()];
    for (const scope of scopes) {
      scope.#isDestroyed = true;
      scope.#children.clear();
      for (const listeners of scope.#listeners.values()) listeners.clear();
      scope.#listeners.clear();
    }
    // Last, as this runs the app's code, which must not find a tree that is half destroyed.
    for (const scope of scopes) scope.#lifetime?.abort();
  }

  [Symbol.dispose](): void {
    this.destroy();
  }

  /** Keeps its own stack, as a tree may be deeper than the call stack. A scope's children are listed once it was visited. */
  *#descend(): Generator<TreeScope> {
    const waiting: TreeScope[] = [this];
    for (let scope = waiting.pop(); scope; scope = waiting.pop()) {
      yield scope;
      for (const child of [...scope.#children].reverse()) waiting.push(child);
    }
  }

  #event(direction: AnyEvent['direction'], stop: () => void): AnyEvent {
    return Object.freeze({ source: this as Scope, direction, stop });
  }

  #tell(name: string, args: unknown, event: AnyEvent): void {
    this.#listeners.get(name)?.raise([args, event]);
  }

  #requireUsable(method: string, name: unknown): void {
    if (typeof name !== 'string') throw invalid(method, "an event's name", name, 'Give the name as text.');
    if (this.#isDestroyed) this.#requireAlive(`${method}(${JSON.stringify(name)})`);
  }

  #requireAlive(call: string): void {
    if (this.#isDestroyed)
      throw new LanguageError(
        'scope-destroyed',
        `${call} was called on a scope that was destroyed. End such work with the scope's signal, or check signal.aborted.`,
      );
  }
}

/**
 * Makes the root of a tree of scopes.
 *
 * @example
 * const page = createScope<{ saved: string }>();
 * page.on('saved', (name) => console.log(name));
 * page.child().emit('saved', 'Ada');
 */
export function createScope<
  Events extends object = Record<string, unknown>,
  Data extends object = Record<string, unknown>,
>(...data: Record<never, never> extends Data ? [data?: Data] : [data: Data]): Scope<Events, Data>;
export function createScope(data?: unknown): unknown {
  return new TreeScope(checked('createScope', data));
}
