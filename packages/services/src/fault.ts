import type { Type } from '@keelson/types';
import { compile } from './data/compile.js';
import { requireName } from './data/members.js';
import { wireOf, type Input, type Output } from './data/wire.js';
import { ServiceError } from './errors.js';
import { keyOf, type QName } from './xml/element.js';

export interface FaultInit<Of extends Type = Type> extends ErrorOptions {
  /** The type of `detail`, as the operation declares it in `faults`. */
  readonly type?: Of;
  readonly detail?: Input<Of>;
  /** Whose mistake it was. It is the sender's unless set. */
  readonly blame?: 'sender' | 'receiver';
  readonly subcode?: string | QName;
  /** The HTTP status over `webHttp`, from 400 to 599. Unless set, 400 for the sender's mistake and 500 for the receiver's. */
  readonly status?: number;
}

/**
 * An error that is meant for the caller. An operation throws it, and the call rejects with one like it.
 *
 * @example
 * throw new Fault('The disk is full.', { type: UploadFault, detail: { ErrorType: 'Disk' } });
 */
export class Fault<Of extends Type = Type> extends ServiceError {
  override readonly name = 'Fault';
  readonly type: Of | undefined;
  readonly detail: Output<Of>;
  /** In a fault that has arrived, a detail that the operation does not declare. */
  declare readonly detailXml?: string;
  /** If one was given, or the fault has arrived over `webHttp`. */
  declare readonly status?: number;
  readonly blame: 'sender' | 'receiver';
  readonly subcode: QName | undefined;

  constructor(
    /** The text on the wire. In a fault that has arrived, `message` adds the operation and the address. */
    readonly reason: string,
    init: FaultInit<Of> = {},
  ) {
    super('fault', reason, init);
    const { type, detail, blame = 'sender', subcode, status } = init;
    if (detail !== undefined && !type)
      throw new ServiceError('invalid-argument', "A fault's detail needs its type. Give { type, detail }.");
    this.type = type;
    this.detail = detail;
    this.blame = blame;
    this.subcode = typeof subcode === 'string' ? { name: subcode, namespace: '' } : subcode;
    if (subcode) requireName(this.subcode?.name, "A fault's subcode");
    if (status === undefined) return;
    if (!Number.isInteger(status) || status < 400 || status > 599)
      throw new ServiceError(
        'invalid-argument',
        `A fault cannot have the status ${status}. Give one from 400 to 599.`,
      );
    this.status = status;
  }

  /** Whether an error is a fault whose detail is of this type. */
  static is<Of extends Type>(error: unknown, type: Of): error is Fault<Of> {
    return error instanceof Fault && isSameType((error as Fault).type, type);
  }
}

/** Two calls of `types.string()` give one type, and so do two definitions of one data contract. */
export function isSameType(first: Type | undefined, second: Type): boolean {
  if (!first || first === second) return first === second;
  const hasName = (type: Type): boolean => wireOf(type) !== undefined || type.shape.kind !== 'record';
  return (
    hasName(first) && hasName(second) && keyOf(compile(first, 'Fault')) === keyOf(compile(second, 'Fault'))
  );
}
