import { positive } from '../bindings.js';
import { BaseCall, fitting, intercept, type Interceptor } from '../contract/call.js';
import { errorOfFault } from '../contract/faults.js';
import type { Operation } from '../contract/operation.js';
import type { Values } from '../contract/payload.js';
import type { CallOptions } from '../contract/types.js';
import { isObject } from '../data/wire.js';
import { turns } from '../dispatch/turn.js';
import { ignore, invalidMessage, invalidOptions, quoted, ServiceError } from '../errors.js';
import type { Message } from '../message/message.js';
import { misunderstood } from '../message/standard-faults.js';
import { bufferStream } from '../message/streams.js';
import { Busy, clearCallTimer, delayOf } from '../timing.js';
import { addressOf, type SettledEndpoint } from '../transport/endpoint.js';
import type { Channel, Exchange } from '../transport/transport.js';
import { unwatch, watch } from './aborts.js';

type Sender = Pick<Channel, 'call' | 'session'>;
type Method = (input?: unknown, options?: CallOptions) => Promise<unknown>;

/** Sends a message, and gives up when the time is over or the signal aborts. */
export function exchange(
  send: (exchange: Exchange) => Promise<Message | undefined>,
  { isOneWay = false, streamDepth = 0 },
  timeout: number,
  signal?: AbortSignal,
): Promise<Message | undefined> {
  return new Promise((resolve, reject) => {
    const passage: Exchange = { isOneWay, streamDepth, isCancelled: false, onCancel: undefined };
    const finish = (): void => {
      clearCallTimer(timer);
      if (signal) unwatch(signal, abort);
    };
    const cancel = (reason: Error): void => {
      finish();
      passage.isCancelled = true;
      passage.onCancel?.();
      reject(reason);
    };
    const abort = (): void => cancel(signal?.reason as Error);
    // It is sent first, so that the peer is at work while the timer is set.
    send(passage).then(
      (reply) => (finish(), resolve(reply)),
      (error: Error) => (finish(), reject(error)),
    );
    const timer = setTimeout(() => {
      const problem = `No answer came in ${timeout} ms. The operation may have run. If it needs longer, raise timeout on the binding or the call.`;
      cancel(new ServiceError('timeout', problem));
    }, delayOf(timeout));
    if (signal?.aborted) abort();
    else if (signal) watch(signal, abort);
  });
}

/** Turns method calls into messages. A host's callbacks to a client go through one too. */
export class Caller {
  readonly #inFlight = new Busy();
  #closure: ServiceError | undefined;

  constructor(
    readonly sender: Sender,
    readonly endpoint: SettledEndpoint,
    readonly interceptors: readonly Interceptor[] = [],
    readonly side: 'host' | 'client' = 'client',
  ) {}

  proxy(operations: readonly Operation[]): Record<string, Method> {
    const methodFor =
      (operation: Operation): Method =>
      (input = {}, options = {}) => {
        if (this.#closure) return Promise.reject(this.#placed(operation, this.#closure));
        const result =
          this.interceptors.length > 0
            ? this.#intercepted(operation, input, options)
            : this.#send(operation, input, options);
        // A broadcast is seldom awaited, and a subscriber that has just left must not end the process.
        if (this.side === 'host' && !operation.reply)
          result.catch(
            (error: ServiceError) => error.code === 'closed' || this.sender.session?.receiver?.report(error),
          );
        return result;
      };
    return Object.fromEntries(operations.map((operation) => [operation.key, methodFor(operation)]));
  }

  /** Takes no more calls, and waits for those that have begun, even if they are yet to be sent. */
  drain(closure: ServiceError): Promise<void> {
    this.#closure = closure;
    return this.#inFlight.idle();
  }

  async #intercepted(operation: Operation, input: unknown, options: CallOptions): Promise<unknown> {
    const call = new BaseCall(operation.key, addressOf(this.endpoint));
    call.input = input as Values;
    let reply: Message | undefined;
    this.#inFlight.begin();
    try {
      const result = await intercept(this.interceptors, call, () =>
        this.#send(operation, call.input, options, call, (arrived) =>
          BaseCall.receive(call, (reply = arrived)),
        ),
      );
      if (reply) this.#requireUnderstood(operation, reply);
      return result;
    } finally {
      this.#inFlight.end();
    }
  }

  async #send(
    operation: Operation,
    input: unknown,
    { signal, timeout = this.endpoint.timeout }: CallOptions,
    call?: BaseCall,
    onReply: (reply: Message) => void = ignore,
  ): Promise<unknown> {
    signal?.throwIfAborted();
    if (!positive[1](timeout))
      throw invalidOptions(`${this.#place(operation)}: timeout must be ${positive[0]}.`);
    const request = this.#requestOf(operation, input);
    if (call) BaseCall.complete(call, request);
    const payload = operation.reply;
    const kind = { isOneWay: !payload, streamDepth: payload?.streamDepth };
    const run = (): Promise<Message | undefined> =>
      exchange((passage) => this.#transmit(request, passage), kind, timeout, signal);
    const turn = payload && turns.getStore();
    let reply: Message | undefined;
    this.#inFlight.begin();
    try {
      reply = await (turn ? turn.callOut(this.sender.session, run) : run());
    } catch (error) {
      if (!(error instanceof ServiceError) || error === signal?.reason) throw error;
      throw this.#placed(operation, error);
    } finally {
      this.#inFlight.end();
    }
    if (reply) onReply(reply);
    if (reply?.fault) throw errorOfFault(reply.fault, operation.faults, this.#place(operation));
    if (!payload) return undefined;
    const arrived = reply;
    if (!arrived)
      throw invalidMessage(
        `${this.#place(operation)}: the host sent no reply. Check whether the operation is one-way there.`,
      );
    const lead = (): string => `${this.#place(operation)}: the reply does not fit the contract`;
    const values = fitting('invalid-message', lead, () => payload.read(arrived));
    if (!call) this.#requireUnderstood(operation, arrived);
    return operation.returns === 'object' ? values : values.result;
  }

  #transmit(request: Message, passage: Exchange): Promise<Message | undefined> {
    if (!request.streamed || this.endpoint.isStreamed) return this.sender.call(request, passage);
    return bufferStream(request, this.endpoint.maxMessageSize).then(() =>
      passage.isCancelled ? undefined : this.sender.call(request, passage),
    );
  }

  #requestOf(operation: Operation, input: unknown): Message {
    const { request } = operation;
    const lead = (): string => `${this.#place(operation)} was not sent`;
    const stray = isObject(input) ? Object.keys(input).find((key) => !request.keys.has(key)) : '';
    if (stray !== undefined) {
      const takes = request.keys.size > 0 ? `an object with ${[...request.keys].join(', ')}` : 'no arguments';
      throw new ServiceError(
        'invalid-argument',
        `${lead()}: it takes ${takes}${stray && `, and not ${quoted(stray)}`}.`,
      );
    }
    return fitting('invalid-argument', lead, () => request.write(input as Values));
  }

  #requireUnderstood(operation: Operation, reply: Message): void {
    const problem = !reply.fault && misunderstood(reply);
    if (problem) throw invalidMessage(`${this.#place(operation)}: ${problem}`);
  }

  #placed(operation: Operation, { code, message, cause }: ServiceError): ServiceError {
    return new ServiceError(code, `${this.#place(operation)}: ${message}`, cause ? { cause } : {});
  }

  #place({ key }: Operation): string {
    return `${this.side === 'host' ? 'The callback ' : ''}${key} at ${addressOf(this.endpoint)}`;
  }
}
