import type { BrokerBindings } from './binding/index.js';
import { bodyStyles, formats, type BodyStyle, type Format } from './contract/http.js';
import { isObject } from './data/wire.js';
import { invalidOptions, quoted, requireKnown } from './errors.js';

/** Times are in milliseconds, and may be Infinity. */
interface Limits {
  /** How long a call may take, connecting included. One minute. */
  readonly timeout?: number;
  /** How long a message may take to arrive once it has begun, or a stream may stall. 30 seconds. */
  readonly readTimeout?: number;
  /** The largest message to take, in bytes. 8 MiB. */
  readonly maxMessageSize?: number;
  /** The deepest nesting of elements to take. 128. */
  readonly maxDepth?: number;
}

interface SessionLimits extends Limits {
  /** A host ends a session that has had no message and no running call for this long. Ten minutes. */
  readonly idleTimeout?: number;
  /** A client checks this often that its host is there, which also keeps the session from being idle. Off. */
  readonly keepAlive?: number;
  /** A host ends the session of a client that has left this many bytes of callbacks unread. 8 MiB. */
  readonly maxUnsentSize?: number;
}

export interface HttpOptions extends Limits {
  /** It follows the address unless set. Give 'none' to allow a password without TLS, as behind a proxy. */
  readonly security?: 'none' | 'tls';
  /** How a client proves who it is: HTTP Basic, a WS-Security user name, a TLS certificate, or an issuer's JWT. */
  readonly clientCredentials?: 'none' | 'basic' | 'userName' | 'certificate' | 'token';
}

interface Conversation {
  /** With a user name, the client sends it once and then uses a token, as WS-SecureConversation has it. */
  readonly establishSecurityContext?: boolean;
}

export interface WsHttpOptions extends HttpOptions, Conversation {
  readonly encoding?: 'text' | 'binary';
  /** With false, it is plain SOAP 1.2, as ASMX services offer. */
  readonly addressing?: boolean;
}

export interface WsDualHttpOptions extends HttpOptions, SessionLimits {
  readonly clientCredentials?: 'none' | 'basic' | 'userName' | 'certificate';
  /** Where a client listens for callbacks. A free port of 127.0.0.1, unless set. */
  readonly clientAddress?: string;
  /** The host names or origins that a host will call back. Unless set, only loopback for callers on loopback. */
  readonly allowCallbacksTo?: readonly string[];
}

/** How REST bodies are written. An operation's own `format` and `bodyStyle` stand over these. */
export interface RestStyle {
  /** With 'wcf', JSON has the forms of DataContractJsonSerializer. 'plain' unless set. */
  readonly json?: 'plain' | 'wcf';
  /** What a client sends and asks for, and what a host gives a caller with no preference. 'json' unless set. */
  readonly format?: Format;
  /** 'bare' unless set. */
  readonly bodyStyle?: BodyStyle;
}

export interface WebHttpOptions extends HttpOptions, RestStyle {
  readonly clientCredentials?: 'none' | 'basic' | 'certificate' | 'token';
}

interface FramedOptions extends SessionLimits {
  /** A streamed binding passes `types.stream()` on without holding it, and has no sessions. */
  readonly transferMode?: 'buffered' | 'streamed';
  /** The longest stream to take, in bytes, when streamed. No limit. */
  readonly maxStreamSize?: number;
}

export interface NetTcpOptions extends FramedOptions, Conversation {
  /** 'tls' unless set. */
  readonly security?: 'none' | 'tls';
  readonly clientCredentials?: 'none' | 'userName' | 'certificate' | 'token';
}

export interface NetNamedPipeOptions extends FramedOptions {
  /** Where the socket file is. Any user who can enter this folder can connect. Unless set, a private one. */
  readonly folder?: string;
}

interface OptionsByName {
  basicHttp: HttpOptions;
  wsHttp: WsHttpOptions;
  wsDualHttp: WsDualHttpOptions;
  webHttp: WebHttpOptions;
  netTcp: NetTcpOptions;
  netNamedPipe: NetNamedPipeOptions;
  inMemory: SessionLimits;
}

export type BindingName = keyof OptionsByName;

/** Plain data, so it can be kept in settings. */
export type Binding = Named<OptionsByName & BrokerBindings>;

type Named<All> = { [Name in keyof All]: { readonly name: Name } & All[Name] }[keyof All];

export interface Endpoint {
  readonly address: string;
  readonly binding: Binding;
}

export type Rule = readonly [accepts: string, isMet: (value: unknown) => boolean];

const oneOf = (...values: unknown[]): Rule => [
  values.map((value) => JSON.stringify(value)).join(' or '),
  (value) => values.includes(value),
];
export const positive: Rule = ['a number above 0', (value) => typeof value === 'number' && value > 0];
const text: Rule = ['text', (value) => typeof value === 'string'];
const flag = oneOf(true, false);

const limits = {
  timeout: positive,
  readTimeout: positive,
  maxMessageSize: positive,
  // Beyond this, reading could overflow the stack.
  maxDepth: ['a number from 1 to 1000', (value) => positive[1](value) && (value as number) <= 1000] as Rule,
};
const sessions = { ...limits, idleTimeout: positive, keepAlive: positive, maxUnsentSize: positive };
const http = {
  security: oneOf('none', 'tls'),
  clientCredentials: oneOf('none', 'basic', 'userName', 'certificate', 'token'),
};
const framed = { ...sessions, transferMode: oneOf('buffered', 'streamed'), maxStreamSize: positive };

const rules: { [Name in BindingName]: Record<keyof OptionsByName[Name], Rule> } = {
  basicHttp: { ...limits, ...http },
  wsHttp: {
    ...limits,
    ...http,
    encoding: oneOf('text', 'binary'),
    addressing: flag,
    establishSecurityContext: flag,
  },
  wsDualHttp: {
    ...sessions,
    security: http.security,
    clientCredentials: oneOf('none', 'basic', 'userName', 'certificate'),
    clientAddress: text,
    allowCallbacksTo: [
      'a list of host names or origins',
      (value) => Array.isArray(value) && value.every(text[1]),
    ],
  },
  webHttp: {
    ...limits,
    security: http.security,
    clientCredentials: oneOf('none', 'basic', 'certificate', 'token'),
    json: oneOf('plain', 'wcf'),
    format: oneOf(...formats),
    bodyStyle: oneOf(...bodyStyles),
  },
  netTcp: {
    ...framed,
    security: http.security,
    clientCredentials: oneOf('none', 'userName', 'certificate', 'token'),
    establishSecurityContext: flag,
  },
  netNamedPipe: { ...framed, folder: text },
  inMemory: sessions,
};

export function addRules(name: string, own: Readonly<Record<string, Rule>>): void {
  if (Object.hasOwn(rules, name))
    throw invalidOptions(
      `There is already a binding named ${quoted(name)}. Check that its package is installed once.`,
    );
  const { timeout, maxMessageSize, maxDepth } = limits;
  Object.assign(rules, { [name]: { timeout, maxMessageSize, maxDepth, security: http.security, ...own } });
}

export function optionsOf(name: BindingName): string[] {
  return Object.keys(rules[name]);
}

export function checkedBinding(binding: unknown): Binding {
  const { name, ...options } = isObject(binding) ? binding : { name: undefined };
  if (typeof name !== 'string' || !Object.hasOwn(rules, name)) {
    throw invalidOptions(
      `The endpoint needs a binding, such as basicHttp(). The bindings are ${Object.keys(rules).join(', ')}.` +
        (typeof name === 'string' ? ` If ${quoted(name)} is from another package, import that first.` : ''),
    );
  }
  const own: Record<string, Rule> = rules[name as BindingName];
  requireKnown(options, Object.keys(own), name);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [option, value] of given) {
    const [accepts, isMet] = own[option] as Rule;
    if (!isMet(value))
      throw invalidOptions(`${name}'s ${option} must be ${accepts}, not ${quoted(String(value))}.`);
  }
  return Object.freeze({ name, ...Object.fromEntries(given) }) as Binding;
}

function binding<Name extends BindingName>(name: Name): (options?: OptionsByName[Name]) => Binding {
  return (options) => checkedBinding({ ...options, name });
}

/** SOAP 1.1 over HTTP or HTTPS: WCF's BasicHttpBinding. */
export const basicHttp = binding('basicHttp');
/** SOAP 1.2 with WS-Addressing over HTTP or HTTPS: WCF's WSHttpBinding, without message security. */
export const wsHttp = binding('wsHttp');
/** Sessions and callbacks over two HTTP connections. It joins Keelson processes, and does not reach WCF's. */
export const wsDualHttp = binding('wsDualHttp');
/** REST: each operation at its verb and URI template, in JSON or XML. WCF's WebHttpBinding. */
export const webHttp = binding('webHttp');
/** .NET's framing and binary XML over TCP: WCF's NetTcpBinding, without Windows authentication. */
export const netTcp = binding('netTcp');
/** The same over a local socket, at `net.pipe://localhost/name`. It joins Keelson processes, and does not reach WCF's. */
export const netNamedPipe = binding('netNamedPipe');
/** The real dispatch and XML with no socket, at `memory://name`, for tests. */
export const inMemory = binding('inMemory');
