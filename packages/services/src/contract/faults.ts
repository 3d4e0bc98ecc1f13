import { Mismatch, readValue, writeValue } from '../data/codec.js';
import { dataContract, type DataContract } from '../data/data-contract.js';
import { dataTypes as types } from '../data/types.js';
import { messageOf, quoted, ServiceError } from '../errors.js';
import { Fault, isSameType } from '../fault.js';
import type { Message, WireFault } from '../message/message.js';
import {
  dispatcherFault,
  faultMessage,
  isBusy,
  isDenied,
  soapFaultAction,
} from '../message/standard-faults.js';
import type { XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { printXml } from '../xml/print.js';
import { declareFault, type DeclaredFault, type Operation } from './operation.js';

/** The detail of an internal fault, where `includeExceptionDetailInFaults` is on. */
export interface ExceptionDetail {
  HelpLink: string | null;
  InnerException: ExceptionDetail | null;
  Message: string | null;
  StackTrace: string | null;
  Type: string | null;
}

const text = types.nullable(types.string());
export const ExceptionDetail: DataContract<ExceptionDetail> = dataContract<ExceptionDetail>(
  'ExceptionDetail',
  () => ({
    HelpLink: text,
    InnerException: types.nullable(ExceptionDetail),
    Message: text,
    StackTrace: text,
    Type: text,
  }),
  { namespace: `${ns.dataContract}System.ServiceModel` },
);
const exceptionFault = declareFault(ExceptionDetail, '', 'ExceptionDetail');

/** Faults from a further service, which an operation passes on only if it declares them. */
const arrived = new WeakSet<Fault>();

function declarationOf({ faults }: Operation, fault: Fault): DeclaredFault | undefined {
  return faults.find(({ type }) => isSameType(fault.type, type));
}

export function isMeantForCaller(error: unknown, operation: Operation): error is Fault {
  return (
    error instanceof Fault && (!arrived.has(error as Fault) || !!declarationOf(operation, error as Fault))
  );
}

export function detailElement(declared: DeclaredFault, detail: unknown): XmlElement {
  return writeValue(declared.codec, declared, detail, { depth: 0, lastId: 0 });
}

/** @throws {Mismatch} */
export function faultToMessage(fault: Fault, operation: Operation): Message {
  const { reason, blame, subcode, type, detail, status } = fault;
  const declared =
    declarationOf(operation, fault) ??
    (type && declareFault({ type, action: soapFaultAction }, '', operation.name));
  return faultMessage(
    {
      code: blame === 'sender' ? 'Sender' : 'Receiver',
      subcode,
      reason,
      detail: declared && detailElement(declared, detail),
      detailCodec: declared?.codec,
      status,
    },
    declared?.action,
  );
}

function describe(error: unknown, depth = 0): ExceptionDetail {
  const { name = null, stack = null, cause } = error instanceof Error ? error : ({} as Partial<Error>);
  const whole = (text: string | null): string | null =>
    text && String(text).replace(/\p{Surrogate}/gu, '\ufffd');
  return {
    HelpLink: null,
    InnerException: cause !== undefined && depth < 8 ? describe(cause, depth + 1) : null,
    Message: whole(messageOf(error)),
    StackTrace: whole(stack),
    Type: whole(name),
  };
}

export function internalFault(error: unknown, showsDetail: boolean): Message {
  return showsDetail
    ? dispatcherFault(
        'InternalServiceFault',
        messageOf(error),
        detailElement(exceptionFault, describe(error)),
      )
    : dispatcherFault(
        'InternalServiceFault',
        "The service failed with an internal error. See the host's log, or turn on includeExceptionDetailInFaults.",
      );
}

/** The error that a fault is to its caller. `place` names the operation and the address. */
export function errorOfFault(wire: WireFault, faults: readonly DeclaredFault[], place: string): ServiceError {
  const { code, subcode, reason, detail, status } = wire;
  const message = `${place}: ${quoted(reason, 1000).slice(1, -1).replaceAll('\\"', '"')}`;
  if (isBusy(wire)) return new ServiceError('busy', message);
  if (isDenied(wire)) return new ServiceError('forbidden', message);
  if (subcode?.namespace === ns.security) return new ServiceError('unauthorized', message);
  const declared = [...faults, exceptionFault].find(({ name, namespace }) => detail?.is(name, namespace));
  const fault = new Fault(reason, { blame: code === 'Receiver' ? 'receiver' : 'sender', status });
  Object.assign(fault, { message, subcode });
  try {
    if (declared && detail)
      Object.assign(fault, { detail: readValue(declared.codec, detail, {}), type: declared.type });
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    fault.message += ` (Its detail does not fit the contract: ${error.describe()}.)`;
  }
  if (detail && !fault.type) Object.assign(fault, { detailXml: printXml(detail) });
  arrived.add(fault);
  return fault;
}
