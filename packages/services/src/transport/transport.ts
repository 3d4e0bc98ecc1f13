import type { X509Certificate } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { ConnectionOptions, TlsOptions } from 'node:tls';
import type { Deliver } from '../binding/index.js';
import type { CompiledContract } from '../contract/types.js';
import type { ServiceError } from '../errors.js';
import type { Message } from '../message/message.js';
import type { Claims } from '../tokens/claims.js';
import type { Verifier } from '../tokens/verifier.js';
import type { SettledEndpoint } from './endpoint.js';
import type { Session } from './session.js';

export interface Credentials {
  readonly userName: string;
  readonly password: string;
}

/** One call's passage through a channel. */
export interface Exchange {
  readonly isOneWay: boolean;
  /** How deep in the reply its stream is, or 0. */
  readonly streamDepth: number;
  /** The caller has stopped waiting. */
  isCancelled: boolean;
  onCancel?: () => void;
  /** For HTTP to send in its own header. */
  bearerToken?: string;
  /** HTTP sets this when the host asks for another token, in place of running the operation. */
  isChallenged?: boolean;
}

/** A client's way to a host, or a host's way back to a client. */
export interface Channel {
  /** Gives the reply, or nothing once a one-way message is on its way. It never sends a message twice. */
  call(message: Message, exchange: Exchange): Promise<Message | undefined>;
  close(): Promise<void>;
  readonly session?: Session | undefined;
}

export interface Peer {
  readonly remoteAddress?: string | undefined;
  readonly userName?: string | undefined;
  readonly claims?: Claims | undefined;
  readonly certificate?: X509Certificate | undefined;
  readonly httpHeaders?: IncomingHttpHeaders | undefined;
}

export type Failure = NonNullable<Awaited<ReturnType<Deliver>>>;

/** Where a message came from, and how its sender is told of its progress. */
export interface Origin extends Peer {
  readonly session?: Session | undefined;
  readonly messageId?: string | undefined;
  /** A broker has this, as it keeps a one-way message until the operation has succeeded. */
  fail?(failure: Failure): void;
  /** Called for a one-way message, once it is sure to run. */
  accept(): void;
  /** Whether the sender has gone. */
  isAbandoned(): boolean;
  /** Gives a function that takes the listener off. */
  onAbandon(listener: () => void): () => void;
}

/** What a transport hands messages to. */
export interface Receiver {
  readonly contracts: readonly CompiledContract[];
  /** Settles when the operation has run. It gives the reply or a fault, or nothing for a one-way message. */
  receive(message: Message, origin: Origin): Promise<Message | undefined>;
  streamDepth(action: string): number;
  /** Tells whether there is room for the session. */
  admit(session: Session): boolean;
  authenticate(credentials: Credentials): Promise<boolean>;
  /** Where the host trusts an issuer. */
  readonly verifyToken?: Verifier | undefined;
  /** Logs what went wrong where no caller can be told. */
  report(error: unknown): void;
}

export interface Listening {
  readonly endpoint: SettledEndpoint;
  readonly receiver?: Receiver | undefined;
  /** Answers an HTTP GET, given its query and the origin that the caller used. */
  document?: ((query: string, origin: URL) => string | undefined) | undefined;
}

export interface Listener {
  readonly port?: number;
  /** Takes no more connections. */
  stop(): void;
  /** Waits up to this long for answers to be sent, and then ends every connection. */
  close(timeout: number): Promise<void>;
}

export interface DialOptions {
  readonly credentials?: Credentials;
  /** As for `tls.connect`: `ca` to trust a private authority, and `cert` and `key` (or `pfx`) to prove who the client is. */
  readonly tls?: ConnectionOptions;
  readonly httpHeaders?: Readonly<Record<string, string>>;
  /** An HTTP proxy's address, with a user name and a password in it if it needs them. */
  readonly proxy?: string;
}

export interface Transport {
  /** The endpoints share one port, or one local name. */
  listen(group: readonly Listening[], tls: TlsOptions | undefined): Promise<Listener>;
  /** `signal` gives up the attempt. It has no say once the channel is open. */
  open(endpoint: SettledEndpoint, options: DialOptions, signal: AbortSignal): Promise<Channel>;
}

export type Ending = ServiceError | undefined;
