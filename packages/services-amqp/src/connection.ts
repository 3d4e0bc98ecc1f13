import { ServiceError } from '@keelson/services';
import type { BrokerEndpoint } from '@keelson/services/binding';
import type { ChannelModel, ConfirmChannel, SocketOptions } from 'amqplib';
import { placeOf } from './address.js';
import { coalesceWrites } from './coalesce.js';
import { ignore } from './errors.js';
import { longestDelay, type AmqpOptions } from './options.js';

export type Endpoint<Options = AmqpOptions> = BrokerEndpoint<Options>;

/** Done on the way out, if the broker is still there. */
export type LastWork = (channel: ConfirmChannel) => Promise<unknown>;

/** A broker that has not answered a goodbye by then is cut off. */
const goodbyeTimeout = 2000;

/** One connection to the broker, with the channel that does its work. It is not opened twice. */
export class Connection {
  /** Settles when either has ended, with the reason. */
  readonly ended: Promise<unknown>;
  isOpen = false;
  readonly #socket = new AbortController();
  #end: (reason: unknown) => void = ignore;
  #model!: ChannelModel;
  #channel!: ConfirmChannel;

  constructor(readonly endpoint: Endpoint) {
    this.ended = new Promise((resolve) => (this.#end = resolve));
  }

  get channel(): ConfirmChannel {
    return this.#channel;
  }

  /** `prepare` declares what is needed. All of it must be done within the binding's timeout. */
  async open(prepare: (connection: Connection) => Promise<unknown>): Promise<void> {
    const { timeout } = this.endpoint.options;
    const timer = setTimeout(
      () => this.destroy(new Error(`it did not answer in ${timeout} ms`)),
      Math.min(timeout, longestDelay),
    );
    const failure = this.ended.then((reason) => Promise.reject(reason as Error));
    try {
      await Promise.race([failure, this.#connect().then(() => prepare(this))]);
    } catch (error) {
      await this.close();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Asks on a channel of its own, as the broker answers no by closing the channel. */
  async hasQueue(name: string): Promise<boolean> {
    const channel = (await this.#model.createChannel()).on('error', ignore);
    try {
      await channel.checkQueue(name);
    } catch (error) {
      if ((error as { code?: number }).code === 404) return false;
      throw error;
    }
    await channel.close();
    return true;
  }

  async close(last?: LastWork): Promise<void> {
    const timer = setTimeout(() => this.destroy(), goodbyeTimeout);
    // Closing the channel first sends the acknowledgements that it still holds.
    const goodbye = async (): Promise<void> => {
      if (this.#channel) await last?.(this.#channel).catch(ignore);
      await this.#channel?.close().catch(ignore);
      await this.#model?.close();
    };
    const cutOff = new Promise((resolve) => this.#socket.signal.addEventListener('abort', resolve));
    this.isOpen = false;
    if (!this.#socket.signal.aborted) await Promise.race([goodbye().catch(ignore), cutOff]);
    clearTimeout(timer);
    this.destroy();
  }

  destroy(reason: unknown = new Error('the connection was closed')): void {
    this.#lose(reason);
    this.#socket.abort();
  }

  #lose(reason: unknown): void {
    this.isOpen = false;
    this.#end(reason);
  }

  async #connect(): Promise<void> {
    const { url, options, credentials, tls } = this.endpoint;
    // It is loaded here, so that a program that only names these bindings starts no slower.
    const amqp = await import('amqplib');
    // Node connects even with a signal that has aborted.
    this.#socket.signal.throwIfAborted();
    const provesByCertificate = !credentials && (tls?.cert ?? tls?.pfx) !== undefined;
    this.#model = await amqp.connect(
      {
        protocol: url.protocol.slice(0, -1),
        hostname: url.hostname.replace(/^\[|\]$/g, ''),
        port: Number(url.port),
        vhost: encodeURIComponent(placeOf(url).virtualHost),
        heartbeat: Math.ceil((options.keepAlive ?? 10_000) / 1000),
        username: credentials?.userName,
        password: credentials?.password,
      },
      {
        ...tls,
        noDelay: true,
        signal: this.#socket.signal,
        clientProperties: { connection_name: `Keelson ${url.pathname}` },
        ...(provesByCertificate && { credentials: amqp.credentials.external() }),
      } as SocketOptions,
    );
    coalesceWrites(this.#model);
    this.#model.on('error', (error) => this.#lose(error)).on('close', (error) => this.destroy(error));
    this.#model.on('blocked', (reason) => this.endpoint.report(blocked(url, reason)));
    this.#channel = await this.#model.createConfirmChannel();
    this.#channel.on('error', (error) => this.#lose(error));
    this.isOpen = true;
  }
}

function blocked(url: URL, reason: string): ServiceError {
  return new ServiceError(
    'busy',
    `The broker at ${url.href} takes no messages for now, as it is ${reason}. Calls wait until it has room.`,
  );
}
