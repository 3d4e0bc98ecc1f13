import { invalidMessage, quoted, ServiceError } from '../errors.js';
import { keyOf, XmlElement, type Scope } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { addressingHeaders, type AddressingHeaders } from './addressing.js';
import { readFault, writeFault } from './fault-xml.js';
import { Message, type Header, type Version } from './message.js';

export const anonymous = `${ns.addressing}/anonymous`;

/** The roles in which the last receiver of a message acts. */
const ourRoles = [
  undefined,
  '',
  'http://schemas.xmlsoap.org/soap/actor/next',
  `${ns.soap12}/role/next`,
  `${ns.soap12}/role/ultimateReceiver`,
];

function scopeOf(soap: string, addressing: boolean): Scope {
  return { prefixes: new Map(Object.entries({ s: soap, ...(addressing && { a: ns.addressing }) })) };
}

const scopes = new Map<string, Scope[]>(
  [ns.soap11, ns.soap12].map((soap) => [soap, [scopeOf(soap, false), scopeOf(soap, true)]]),
);
const constants = new Map<string, AddressingHeaders>(
  [ns.soap11, ns.soap12].map((soap) => [soap, addressingHeaders(soap)]),
);
const bodyScope: Scope = { prefixes: new Map([['i', ns.instance]]) };

function declaring(element: XmlElement, scope: Scope | undefined): XmlElement {
  element.scope = scope;
  element.declares = true;
  return element;
}

export function toEnvelope(message: Message, { soap, addressing }: Version): XmlElement {
  const headers: XmlElement[] = [];
  if (addressing) {
    const { action, id, relatesTo, replyTo, to } = message;
    const known = constants.get(soap) as AddressingHeaders;
    headers.push(known.action(action));
    if (id) headers.push(new XmlElement('MessageID', ns.addressing, id));
    if (relatesTo) headers.push(new XmlElement('RelatesTo', ns.addressing, relatesTo));
    if (replyTo) headers.push(known.replyTo(replyTo));
    if (to) headers.push(known.to(to));
  }
  for (const { element, mustUnderstand } of message.headers) {
    const isMarked = element.attribute('mustUnderstand', soap) !== undefined;
    headers.push(mustUnderstand && !isMarked ? element.set('mustUnderstand', '1', soap) : element);
  }
  const header = new XmlElement('Header', soap);
  header.children = headers;
  const body = declaring(new XmlElement('Body', soap), bodyScope);
  body.children = message.fault ? [writeFault(message.fault, soap)] : message.body;
  const envelope = declaring(new XmlElement('Envelope', soap), scopes.get(soap)?.[Number(addressing)]);
  envelope.children = headers.length > 0 ? [header, body] : [body];
  return envelope;
}

/** `action` is the transport's, which stands unless the envelope has its own. */
export function fromEnvelope(envelope: XmlElement, { soap, addressing }: Version, action = ''): Message {
  if (!envelope.is('Envelope', soap)) {
    const wanted = soap === ns.soap11 ? '1.1' : '1.2';
    const problem = `The message is ${quoted(keyOf(envelope))}, not a SOAP ${wanted} envelope.`;
    throw envelope.name === 'Envelope'
      ? new ServiceError('binding-mismatch', `${problem} Use the same binding on both sides.`)
      : invalidMessage(problem);
  }
  const body = envelope.child('Body');
  if (!body) throw invalidMessage('The SOAP envelope has no Body.');
  const message = new Message(action, body.children);
  const seen: string[] = [];
  for (const element of envelope.child('Header')?.children ?? []) {
    if (addressing && element.namespace === ns.addressing && readAddressing(element, message)) {
      if (seen.includes(element.name)) throw invalidMessage(`The message has two ${element.name} headers.`);
      seen.push(element.name);
    } else if (ourRoles.includes(element.attribute(soap === ns.soap11 ? 'actor' : 'role', soap))) {
      // Mono marks a header of this namespace as one that must be understood, though it means nothing.
      const mustUnderstand = element.flag('mustUnderstand', soap) && element.namespace !== ns.noAddressing;
      message.headers.push({ element, mustUnderstand } satisfies Header);
    }
  }
  const [first] = body.children;
  if (first?.is('Fault', soap)) message.fault = readFault(first);
  return message;
}

function readAddressing(element: XmlElement, message: Message): boolean {
  const text = element.text.trim();
  if (element.name === 'Action') message.action = text;
  else if (element.name === 'MessageID') message.id = text;
  else if (element.name === 'RelatesTo') message.relatesTo = text;
  else if (element.name === 'To') message.to = text;
  else if (element.name === 'ReplyTo') message.replyTo = element.child('Address')?.text.trim();
  else return false;
  return true;
}
