import type { Operation } from '../contract/operation.js';
import { invalidOptions } from '../errors.js';
import type { Session } from '../transport/session.js';

export type Instancing = 'perCall' | 'perSession' | 'single';
export type Instance = Record<PropertyKey, (...args: unknown[]) => unknown>;

/** Makes and disposes of a service's instances. An implementation that is no function is shared, and is never disposed of. */
export class Instances {
  readonly #bySession = new Map<Session, Promise<Instance>>();
  readonly #disposals = new Set<Promise<void>>();
  #shared: Instance | undefined;

  constructor(
    readonly source: unknown,
    readonly instancing: Instancing,
    readonly operations: readonly Operation[],
    readonly report: (error: unknown) => void,
  ) {
    if (typeof source !== 'function') this.#shared = this.#checked(source);
  }

  async open(): Promise<void> {
    if (this.instancing === 'single') this.#shared ??= await this.#make();
  }

  /** Runs something with the instance for a call. */
  use(session: Session | undefined, work: (instance: Instance) => unknown): unknown {
    if (this.#shared) return work(this.#shared);
    return session && this.instancing === 'perSession' ? this.#of(session).then(work) : this.#useOnce(work);
  }

  async close(): Promise<void> {
    if (typeof this.source === 'function' && this.#shared) await this.#dispose(this.#shared);
    await Promise.all(this.#disposals);
  }

  async #useOnce(work: (instance: Instance) => unknown): Promise<unknown> {
    const instance = await this.#make();
    try {
      return await work(instance);
    } finally {
      await this.#dispose(instance);
    }
  }

  #of(session: Session): Promise<Instance> {
    const known = this.#bySession.get(session);
    if (known) return known;
    const made = this.#make();
    this.#bySession.set(session, made);
    const disposal: Promise<void> = made
      .then(
        async (instance) => {
          await session.ended;
          await session.running.idle();
          await this.#dispose(instance);
        },
        // The call that asked for the instance reports this, and the next one tries again.
        () => undefined,
      )
      .then(() => {
        this.#bySession.delete(session);
        this.#disposals.delete(disposal);
      });
    this.#disposals.add(disposal);
    return made;
  }

  async #make(): Promise<Instance> {
    return this.#checked(await (this.source as () => unknown)());
  }

  async #dispose(instance: Instance): Promise<void> {
    try {
      await (instance[Symbol.asyncDispose] ?? instance[Symbol.dispose])?.call(instance);
    } catch (error) {
      this.report(error);
    }
  }

  #checked(instance: unknown): Instance {
    const missing = this.operations.filter(
      ({ key }) => typeof (instance as Instance | undefined)?.[key] !== 'function',
    );
    if (missing.length === 0) return instance as Instance;
    throw invalidOptions(
      `The implementation of ${missing[0]?.contract.name} lacks ${missing.map(({ key }) => key).join(', ')}. Give it a function for each operation.`,
    );
  }
}
