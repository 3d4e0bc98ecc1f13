import { setImmediate as nextTurn } from 'node:timers/promises';
import { BaseCall, fitting, intercept, type Interceptor } from '../contract/call.js';
import { faultToMessage, internalFault, isMeantForCaller } from '../contract/faults.js';
import type { Operation } from '../contract/operation.js';
import type { Payload, Values } from '../contract/payload.js';
import { isObject } from '../data/wire.js';
import { invalidOptions, messageOf, ServiceError } from '../errors.js';
import type { Fault } from '../fault.js';
import type { Message } from '../message/message.js';
import { busyFault, dispatcherFault, faultMessage, misunderstood } from '../message/standard-faults.js';
import { bufferStream } from '../message/streams.js';
import { addressOf, type SettledEndpoint } from '../transport/endpoint.js';
import type { Session } from '../transport/session.js';
import type { Origin } from '../transport/transport.js';
import { Gate } from './gate.js';
import { IncomingCall, type HostCall, type ServiceSession } from './host-call.js';
import { Instances, type Instancing } from './instances.js';
import type { Throttle } from './throttle.js';
import { Turn, turns } from './turn.js';

export type Concurrency = 'single' | 'reentrant' | 'multiple';

export interface Behaviour {
  /**
   * How often an implementation that is a function is called for a new instance. 'perSession' unless set, which
   * is once a call where the binding has no sessions.
   */
  readonly instancing?: Instancing;
  /**
   * 'single', the default, runs a session's calls one at a time and in order, or all calls if `instancing` is
   * 'single'. 'reentrant' lets another in while one waits for a call of its own. 'multiple' lets all run at once.
   */
  readonly concurrency?: Concurrency;
  /** The first is outermost. */
  readonly interceptors?: readonly Interceptor<HostCall>[];
  /** Turns an exception into a fault for the caller. Giving nothing leaves it hidden. */
  readonly toFault?: (error: unknown, call: HostCall) => Fault | undefined | Promise<Fault | undefined>;
  /** Sends callers the text and stack of an exception. It is for development. */
  readonly includeExceptionDetailInFaults?: boolean;
}

export const behaviourOptions = [
  'instancing',
  'concurrency',
  'interceptors',
  'toFault',
  'includeExceptionDetailInFaults',
];

export interface Surroundings {
  readonly throttle: Throttle;
  readonly report: (error: unknown, call?: HostCall) => void;
  /** Whether an operation could make a two-way call to its own caller. */
  readonly canCallBack: boolean;
}

/** The request was at fault, and the caller may be told how. */
class Refusal extends ServiceError {
  constructor(readonly reply: Message) {
    super('invalid-message', reply.fault?.reason ?? '');
  }
}

function requireChoice(option: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw invalidOptions(`${option} must be one of ${choices.join(', ')}.`);
}

/** Runs one implementation's operations. A client's callbacks are one too. */
export class Service {
  readonly instances: Instances;
  readonly #concurrency: Concurrency;
  readonly #sharedGate: Gate | undefined;
  readonly #sessionGates = new WeakMap<Session, Gate>();

  constructor(
    readonly operations: readonly Operation[],
    implementation: unknown,
    readonly behaviour: Behaviour,
    readonly surroundings: Surroundings,
  ) {
    const { instancing = 'perSession', concurrency = 'single' } = behaviour;
    requireChoice('instancing', instancing, ['perCall', 'perSession', 'single']);
    requireChoice('concurrency', concurrency, ['single', 'reentrant', 'multiple']);
    this.instances = new Instances(implementation, instancing, operations, surroundings.report);
    this.#concurrency = concurrency;
    this.#sharedGate = instancing === 'single' ? new Gate(1) : undefined;
  }

  async invoke(
    operation: Operation,
    request: Message,
    origin: Origin,
    endpoint: SettledEndpoint,
    session: ServiceSession | undefined,
  ): Promise<Message | undefined> {
    const { throttle } = this.surroundings;
    const { reply } = operation;
    // The sender of a one-way message over a session could not be told. The session slows it down instead,
    // and a broker sends only so many at once.
    const isPaced = origin.session !== undefined || origin.fail !== undefined;
    const refusal = reply || !isPaced ? throttle.refusal() : undefined;
    if (refusal) return busyFault(refusal);
    throttle.taken.begin();
    if (!reply) origin.accept();
    if (!reply && !isPaced) await nextTurn();

    const gate = this.#gateFor(origin.session);
    let wait = gate?.enter();
    if (wait) await wait;
    const turn = gate && new Turn(gate, this.#concurrency === 'reentrant', origin.session);
    wait = throttle.running.enter();
    if (wait) await wait;

    const call = new IncomingCall(operation, addressOf(endpoint), origin, session, throttle.abandon.signal);
    try {
      if (throttle.abandon.signal.aborted)
        return void origin.fail?.({ kind: 'interrupted', reason: 'The host has closed.' });
      if (reply && origin.isAbandoned()) return undefined;
      const isTracked = turn && (turn.isReentrant || this.surroundings.canCallBack);
      const run = (): unknown => this.#run(operation, request, call, origin.session);
      const result = await (isTracked ? turns.run(turn, run) : run());
      if (!reply) return undefined;
      const message = replyOf(operation, reply, result);
      if (message.streamed && !endpoint.isStreamed) await bufferStream(message, endpoint.maxMessageSize);
      return BaseCall.complete(call, message);
    } catch (error) {
      if (reply) return BaseCall.complete(call, await this.#faultOf(error, operation, call));
      this.#report(error, call);
      const kind =
        error instanceof Refusal ? 'malformed' : throttle.abandon.signal.aborted ? 'interrupted' : 'failed';
      origin.fail?.({ kind, reason: messageOf(error) });
      return undefined;
    } finally {
      IncomingCall.finish(call);
      throttle.running.leave();
      turn?.end();
      throttle.taken.end();
    }
  }

  #run(operation: Operation, request: Message, call: IncomingCall, session: Session | undefined): unknown {
    BaseCall.receive(call, request);
    try {
      const lead = (): string => `The request to ${operation.name} does not fit the contract`;
      call.input = fitting('invalid-message', lead, () => operation.request.read(request));
    } catch (error) {
      throw error instanceof ServiceError
        ? new Refusal(dispatcherFault('DeserializationFailed', error.message))
        : error;
    }
    return intercept<HostCall>(this.behaviour.interceptors ?? [], call, () => {
      const reason = misunderstood(request);
      if (reason) throw new Refusal(faultMessage({ code: 'MustUnderstand', reason }));
      return this.instances.use(session, (instance) => instance[operation.key]?.(call.input, call));
    });
  }

  async #faultOf(error: unknown, operation: Operation, call: IncomingCall): Promise<Message> {
    if (error instanceof Refusal) return error.reply;
    const { toFault, includeExceptionDetailInFaults = false } = this.behaviour;
    try {
      const fault = isMeantForCaller(error, operation) ? error : await toFault?.(error, call);
      const lead = (): string => `The detail of a fault from ${operation.key} does not fit its type`;
      if (fault) return fitting('invalid-argument', lead, () => faultToMessage(fault, operation));
    } catch (second) {
      if (second !== error) error = new AggregateError([error, second], messageOf(second));
    }
    this.#report(error, call);
    return internalFault(error, includeExceptionDetailInFaults);
  }

  #report(error: unknown, call: IncomingCall): void {
    if (!IncomingCall.isAbortReason(call, error)) this.surroundings.report(error, call);
  }

  #gateFor(session: Session | undefined): Gate | undefined {
    if (this.#concurrency === 'multiple') return undefined;
    if (this.#sharedGate || !session) return this.#sharedGate;
    if (!this.#sessionGates.has(session)) this.#sessionGates.set(session, new Gate(1));
    return this.#sessionGates.get(session);
  }
}

function replyOf({ key, returns }: Operation, reply: Payload, result: unknown): Message {
  const values: Values = returns !== 'object' ? { result } : isObject(result) ? result : {};
  return fitting(
    'invalid-argument',
    () => `What ${key} returned does not fit the contract`,
    () => reply.write(values),
  );
}

/** Sends to standard error unless the user has a log of their own, which must not be able to end the process. */
export function reporter(onError?: (error: unknown, call?: HostCall) => unknown): Surroundings['report'] {
  const print = (error: unknown, call?: HostCall): void =>
    console.error(call ? `${call.operation} at ${call.address} failed:` : 'A service failed:', error);
  if (!onError) return print;
  return (error, call) => void new Promise((resolve) => resolve(onError(error, call))).catch(print);
}
