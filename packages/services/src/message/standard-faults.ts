import { quoted } from '../errors.js';
import { keyOf, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { Message, type Version, type WireFault } from './message.js';

export const soapFaultAction = `${ns.addressing}/soap/fault`;

export function faultMessage(fault: WireFault, action = soapFaultAction): Message {
  const message = new Message(action);
  // A reason may quote anything, and half of a surrogate pair cannot be sent.
  message.fault = { ...fault, reason: fault.reason.replace(/\p{Surrogate}/gu, '\ufffd') };
  return message;
}

export function addressingFault(name: string, reason: string, { addressing }: Version): Message {
  const subcode = { name, namespace: addressing ? ns.addressing : ns.noAddressing };
  return faultMessage({ code: 'Sender', subcode, reason }, `${ns.addressing}/fault`);
}

export function dispatcherFault(
  name: 'InternalServiceFault' | 'DeserializationFailed',
  reason: string,
  detail?: XmlElement,
): Message {
  const code = name === 'InternalServiceFault' ? 'Receiver' : 'Sender';
  return faultMessage(
    { code, subcode: { name, namespace: ns.dispatcher }, reason, detail },
    `${ns.dispatcher}/fault`,
  );
}

export function securityFault(
  name: string,
  reason: string,
  namespace: string = ns.security,
  action?: string,
): Message {
  return faultMessage({ code: 'Sender', subcode: { name, namespace }, reason }, action);
}

/** The caller is known, and may not do this. */
export function deniedFault(reason: string): Message {
  return faultMessage({
    code: 'Sender',
    subcode: { name: 'AccessDenied', namespace: ns.keelson },
    reason,
    status: 403,
  });
}

export function isDenied({ subcode }: WireFault): boolean {
  return subcode?.name === 'AccessDenied' && subcode.namespace === ns.keelson;
}

export function busyFault(reason: string): Message {
  const subcode = { name: 'ServerTooBusy', namespace: ns.dispatcher };
  return faultMessage({ code: 'Receiver', subcode, reason }, `${ns.dispatcher}/fault`);
}

export function isBusy({ subcode }: WireFault): boolean {
  return subcode?.name === 'ServerTooBusy' && subcode.namespace === ns.dispatcher;
}

/** What is wrong, if the message has a header that must be understood and that nothing has read. */
export function misunderstood({ headers }: Message): string | undefined {
  const header = headers.find(({ mustUnderstand }) => mustUnderstand);
  return (
    header &&
    `The header ${quoted(keyOf(header.element))} must be understood, and was not. Declare it on the operation, read it in an interceptor, or check that both sides use the same binding and security.`
  );
}
