import type { Type } from '@keelson/types';
import type { Flat, MemberOptions, Members, Received, Sent, TypeOf } from '../data/members.js';
import type { Input, Names, Output } from '../data/wire.js';
import type { HttpPlacement } from './http.js';
import type { Operation } from './operation.js';

export interface FaultOptions extends Names {
  /** The type of the fault's detail. `name` and `namespace` are those of its element. */
  readonly type: Type;
  readonly action?: string;
}

export interface OperationOptions {
  /** The name on the wire, if it is not the key. Overloads need distinct ones. */
  readonly name?: string;
  /** With '', the request is known by the first element of its body. */
  readonly action?: string;
  readonly replyAction?: string;
  /** The parameters, in order, and the request's headers. */
  readonly input?: Members;
  /** The return value. Without one the caller still waits, and still gets faults. */
  readonly output?: Type | MemberOptions;
  /**
   * Out parameters and the reply's headers. A ref parameter is here and in `input`.
   * The operation then gives an object of these, with the return value as `result`.
   */
  readonly out?: Members;
  readonly faults?: readonly (Type | FaultOptions)[];
  /** The caller waits only until the request is accepted. */
  readonly oneWay?: boolean;
  /** Renames or drops the element around the parameters, as a MessageContract can. */
  readonly wrapper?: Names | false;
  readonly replyWrapper?: Names | false;
  /** Its verb and URI template over `webHttp`. Other bindings pass over this. */
  readonly http?: HttpPlacement;
}

export type Operations = Readonly<Record<string, OperationOptions>>;

export interface Contract<
  Of extends Operations = Operations,
  Callbacks extends Operations | undefined = Operations | undefined,
> {
  readonly name: string;
  readonly namespace: string;
  /** As they were defined, with the inherited ones. */
  readonly operations: Of;
  readonly callbacks: Callbacks;
}

/** What `defineContract` really makes. */
export interface CompiledContract extends Contract {
  readonly needsSession: boolean;
  readonly compiled: readonly Operation[];
  readonly compiledCallbacks: readonly Operation[];
}

type InputMembers<Of> = Of extends { readonly input: infer Input } ? Input : Record<never, never>;
type OutMembers<Of> = Of extends { readonly out: infer Out }
  ? Out & (Of extends { readonly output: infer Result } ? { result: Result } : unknown)
  : never;

type ReceivedResult<Of> = Of extends { readonly out: Members }
  ? Received<OutMembers<Of>>
  : Of extends { readonly output: infer Result }
    ? Output<TypeOf<Result>>
    : void;

type SentResult<Of> = Of extends { readonly out: Members }
  ? Sent<OutMembers<Of>>
  : Of extends { readonly output: infer Result }
    ? Input<TypeOf<Result>>
    : unknown;

export interface CallOptions {
  /** When it aborts, the call rejects with its reason. The operation may still run. */
  readonly signal?: AbortSignal;
  /** In milliseconds, in place of the binding's. */
  readonly timeout?: number;
}

/** A method for each operation. */
export type Proxy<Of> = {
  readonly [Key in keyof Of]: Record<never, never> extends Sent<InputMembers<Of[Key]>>
    ? (input?: Sent<InputMembers<Of[Key]>>, options?: CallOptions) => Promise<ReceivedResult<Of[Key]>>
    : (input: Sent<InputMembers<Of[Key]>>, options?: CallOptions) => Promise<ReceivedResult<Of[Key]>>;
};

export type Handlers<Of, Context> = {
  [Key in keyof Of]: (
    input: Received<InputMembers<Of[Key]>>,
    call: Context,
  ) => SentResult<Of[Key]> | PromiseLike<SentResult<Of[Key]>>;
};

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

export type WithInherited<Own, Bases extends Contract> = [Bases] extends [never]
  ? Own
  : Flat<Own & Intersection<Bases['operations']>> extends infer All extends Operations
    ? All
    : never;

export type AllCallbacks<Own extends Contract, Bases extends Contract> = [
  Own['operations'] | NonNullable<Bases['callbacks']>,
] extends [never]
  ? undefined
  : Flat<Intersection<Own['operations'] | NonNullable<Bases['callbacks']>>> extends infer All extends
        Operations
    ? All
    : never;
