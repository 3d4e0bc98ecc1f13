/// <reference lib="esnext.disposable" preserve="true" />
import type { Subscription } from './event.js';

/** What a listener is told about an emit or a broadcast, besides its arguments. */
export interface ScopeEvent<Events extends object> {
  /** The scope that emitted or broadcast it. */
  readonly source: Scope<Events, object>;
  readonly direction: 'up' | 'down';
  /**
   * Keeps an emit from going higher. The other listeners of this scope still hear it.
   *
   * @throws {LanguageError} `cannot-stop` on a broadcast
   */
  stop(): void;
}

type Sent<Args> = undefined extends Args ? [args?: Args] : [args: Args];

/** `Events` maps the name of each event in the tree to the type of its arguments. */
export interface Scope<
  Events extends object = Record<string, unknown>,
  Data extends object = Record<string, unknown>,
> extends Disposable {
  readonly data: Data;
  readonly parent: Scope<Events, object> | undefined;
  /** Aborts when the scope is destroyed, which ends whatever else was given it. */
  readonly signal: AbortSignal;

  /** A child that reads this scope's data, and keeps what it assigns to itself. */
  child(): Scope<Events, Data>;
  child<Own extends object = object>(
    kind: 'inherited',
    data?: Own,
  ): Scope<Events, Omit<Data, keyof Own> & Own>;
  /** A child whose data is this scope's own object. */
  child(kind: 'shared'): Scope<Events, Data>;
  /** A child that sees none of this scope's data. Events still pass through it. */
  child<Own extends object = object>(kind: 'isolated', data?: Own): Scope<Events, Own>;

  on<Name extends keyof Events & string>(
    name: Name,
    listener: (args: Events[Name], event: ScopeEvent<Events>) => void,
    options?: { readonly signal?: AbortSignal },
  ): Subscription;
  /** Tells this scope, then each ancestor. Returns false if a listener stopped it. */
  emit<Name extends keyof Events & string>(name: Name, ...args: Sent<Events[Name]>): boolean;
  /** Tells this scope, then its descendants: depth first, and older children first. */
  broadcast<Name extends keyof Events & string>(name: Name, ...args: Sent<Events[Name]>): void;
  /** Drops the listeners of this scope and its descendants at once, even during an event, and takes it from its parent. */
  destroy(): void;
}
