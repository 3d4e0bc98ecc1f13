import type { Type } from '@keelson/types';
import { Mismatch } from '../data/codec.js';
import { fieldOf } from '../data/compile.js';
import { Fields } from '../data/fields.js';
import { memberOf } from '../data/members.js';
import type { Input, Output } from '../data/wire.js';
import { ServiceError } from '../errors.js';
import { Message } from '../message/message.js';
import { readHeaders, writeHeaders, type Values } from './payload.js';

/** A header that no one operation declares, such as a trace id. */
export interface HeaderOptions<Of extends Type = Type> {
  readonly name: string;
  readonly namespace: string;
  readonly type: Of;
  readonly mustUnderstand?: boolean;
}

/** One call, as an interceptor on either side sees it. */
export interface Call {
  /** The operation's key in the contract. */
  readonly operation: string;
  readonly address: string;
  /** An interceptor may replace it before it calls `next`. */
  input: Values;
  /** Reads from the message that has arrived: the request at a host, and the reply at a client. */
  getHeader<Of extends Type>(header: HeaderOptions<Of>): Output<Of> | undefined;
  /** Adds to the message that will be sent. */
  setHeader<Of extends Type>(header: HeaderOptions<Of>, value: Input<Of>): void;
}

/** Runs around a call. It gives the call's result, which is usually that of `next`. */
export type Interceptor<Of extends Call = Call> = (call: Of, next: () => Promise<unknown>) => unknown;

export function intercept<Of extends Call>(
  interceptors: readonly Interceptor<Of>[],
  call: Of,
  last: () => unknown,
  index = 0,
): unknown {
  const interceptor = interceptors[index];
  if (!interceptor) return last();
  return interceptor(
    call,
    () => new Promise((resolve) => resolve(intercept(interceptors, call, last, index + 1))),
  );
}

const compiledHeaders = new WeakMap<HeaderOptions, Fields>();

function fieldsOf(header: HeaderOptions): Fields {
  if (!compiledHeaders.has(header))
    compiledHeaders.set(header, new Fields([fieldOf(memberOf(header.name, header, '', 'Header'), 'Header')]));
  return compiledHeaders.get(header) as Fields;
}

/** Runs some reading or writing, and words a mismatch for the user. */
export function fitting<Value>(
  code: 'invalid-argument' | 'invalid-message',
  lead: () => string,
  work: () => Value,
): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof Mismatch ? new ServiceError(code, `${lead()}: ${error.describe()}.`) : error;
  }
}

export class BaseCall implements Call {
  input: Values = {};
  #arrived: Message | undefined;
  #outgoing: Message | undefined;

  constructor(
    readonly operation: string,
    readonly address: string,
  ) {}

  getHeader<Of extends Type>(header: HeaderOptions<Of>): Output<Of> | undefined {
    const arrived = this.#arrived;
    if (!arrived?.header(header)) return undefined;
    const values: Values = {};
    fitting(
      'invalid-message',
      () => 'A header does not fit its type',
      () => readHeaders(fieldsOf(header), arrived, values),
    );
    return values[header.name];
  }

  setHeader<Of extends Type>(header: HeaderOptions<Of>, value: Input<Of>): void {
    const outgoing = (this.#outgoing ??= new Message(''));
    outgoing.headers = outgoing.headers.filter(({ element }) => !element.is(header.name, header.namespace));
    fitting(
      'invalid-argument',
      () => 'The header cannot be sent',
      () => writeHeaders(fieldsOf(header), { [header.name]: value }, outgoing),
    );
  }

  static receive(call: BaseCall, message: Message): void {
    call.#arrived = message;
  }

  /** Adds the headers that were set, in place of any of the same name. */
  static complete(call: BaseCall, message: Message): Message {
    for (const header of call.#outgoing?.headers ?? []) {
      const { name, namespace } = header.element;
      message.headers = [...message.headers.filter(({ element }) => !element.is(name, namespace)), header];
    }
    return message;
  }
}
