// For a package that carries one-way calls through a message broker, as @keelson/services-amqp does.
import type { ConnectionOptions } from 'node:tls';
import { addRules, checkedBinding, type Binding, type Rule } from '../bindings.js';
import type { Credentials } from '../transport/transport.js';
import { definitions } from './definitions.js';

/** Each added binding's options, by its name. A package adds its own with `declare module`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- other packages fill it
export interface BrokerBindings {}

/** What every such binding takes. Times are in milliseconds. */
export interface BrokerOptions {
  /** How long a call may take, connecting included. One minute. */
  readonly timeout?: number;
  /** The largest message to send or to take, in bytes. 8 MiB. */
  readonly maxMessageSize?: number;
  /** The deepest nesting to take. 128. */
  readonly maxDepth?: number;
  /** It follows the address unless set. Give 'none' to allow a password without TLS beyond loopback. */
  readonly security?: 'none' | 'tls';
}

export interface BrokerMessage {
  /** Names the operation. */
  readonly type: string | undefined;
  readonly contentType: string | undefined;
  readonly body: Buffer;
}

export interface BrokerEndpoint<Options> {
  readonly url: URL;
  readonly options: Options & { readonly timeout: number };
  readonly credentials: Credentials | undefined;
  readonly tls: ConnectionOptions | undefined;
  /** Tells the user's `onError` of what no caller can be told. */
  readonly report: (error: unknown) => void;
}

/**
 * Runs a message's operation, and gives nothing if that succeeded. A `malformed` message can never succeed, and an
 * `interrupted` one was given up by a closing host. It never rejects.
 */
export type Deliver = (
  message: BrokerMessage,
  messageId: string | undefined,
) => Promise<{ readonly kind: 'failed' | 'malformed' | 'interrupted'; readonly reason: string } | undefined>;

export interface BindingDefinition<Options> {
  /** Such as `['amqp:', 'amqps:']`. */
  readonly schemes: readonly [plain: string, tls: string];
  /** For each option, what it accepts in words and as a test. */
  readonly options: { readonly [Name in Exclude<keyof Options, keyof BrokerOptions>]: Rule };
  /** Throws a ServiceError if the endpoint cannot be used. It must not connect. */
  check(url: URL, options: Options): void;
  /** SOAP carries headers too. The others are the bare data. */
  format(options: Options): 'soap' | 'json' | 'xml';
  /** `signal` gives up the attempt. It has no say once the sender is open. */
  open(
    endpoint: BrokerEndpoint<Options>,
    signal: AbortSignal,
  ): Promise<{
    /** It may set `onCancel`, to hear that the caller has stopped waiting. */
    send(message: BrokerMessage, call: { onCancel?: () => void }): Promise<void>;
    close(): Promise<void>;
  }>;
  /** A closing host calls `stop`, waits for its operations, and then calls `close`. */
  listen(
    endpoint: BrokerEndpoint<Options>,
    deliver: Deliver,
  ): Promise<{ stop(): void; close(): Promise<void> }>;
}

/**
 * Adds a binding for one-way contracts, and gives the function that makes it. From then on `serve`, `connect` and
 * `types.endpoint()` know its name.
 *
 * @throws {ServiceError} `invalid-options` if the name is taken
 */
export function defineBinding<Name extends keyof BrokerBindings>(
  name: Name,
  definition: BindingDefinition<BrokerBindings[Name]>,
): (options?: BrokerBindings[Name]) => Binding {
  addRules(name, definition.options);
  definitions.set(name, definition);
  return (options) => checkedBinding({ ...(options as BrokerOptions | undefined), name });
}
