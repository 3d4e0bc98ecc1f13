import { Piscina } from 'piscina';
import type { Order } from './worker.js';

type Options = NonNullable<ConstructorParameters<typeof Piscina>[0]> & { readonly maxThreads: number };

export class StartFailure extends Error {}

/** Piscina, but an item whose thread cannot start fails. Piscina would keep it for ever. */
export class Engine {
  readonly maxThreads: number;
  /** Set while the items that no thread could start for are being failed. */
  startFailure: StartFailure | undefined;
  #piscina: Piscina;
  #isStopped = false;

  constructor(
    readonly options: Options,
    readonly hasItems: () => boolean,
  ) {
    this.maxThreads = options.maxThreads;
    this.#piscina = this.#start();
  }

  get threads(): number {
    return this.#piscina.threads.length;
  }

  run(order: Order, options: Parameters<Piscina['run']>[1]): Promise<unknown> {
    try {
      return this.#piscina.run(order, options);
    } catch (cause) {
      return Promise.reject(new StartFailure(String(cause), { cause }));
    }
  }

  stop(): Promise<void> {
    this.#isStopped = true;
    return this.#piscina.destroy();
  }

  #start(): Piscina {
    const piscina = new Piscina(this.options);
    let cause: Error | undefined;
    const isStranded = (): boolean => !this.#isStopped && this.hasItems() && this.threads === 0;
    const failStranded = (): void => {
      if (piscina !== this.#piscina || !isStranded()) return;
      this.startFailure = new StartFailure(String(cause ?? 'it exited'), { cause });
      this.#piscina = this.#start();
      void piscina.destroy().then(() => (this.startFailure = undefined));
    };
    // A thread failed with no item of its own to fail. Unheard, that would end the process.
    piscina.on('error', (error: Error) => (isStranded() ? (cause = error) : process.emitWarning(error)));
    // Not at once: a thread that crashed must first have failed its item.
    piscina.on('workerDestroy', () => setImmediate(failStranded));
    return piscina;
  }
}
