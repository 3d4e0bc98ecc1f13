import { randomUUID } from 'node:crypto';
import { XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';

export type AddressingHeaders = Record<'action' | 'replyTo' | 'to', (text: string) => XmlElement>;

const mostKept = 1000;

function kept(make: (text: string) => XmlElement): (text: string) => XmlElement {
  const made = new Map<string, XmlElement>();
  return (text) => {
    let header = made.get(text);
    if (header) return header;
    if (made.size >= mostKept) made.clear();
    made.set(text, (header = make(text)));
    header.isConstant = true;
    return header;
  };
}

/** These are the same in call after call, and are most of a small message, so each is made and encoded once. */
export function addressingHeaders(soap: string): AddressingHeaders {
  const header = (name: string, text = ''): XmlElement => new XmlElement(name, ns.addressing, text);
  return {
    action: kept((action) => header('Action', action).set('mustUnderstand', '1', soap)),
    replyTo: kept((address) => header('ReplyTo').add(header('Address', address))),
    to: kept((address) => header('To', address).set('mustUnderstand', '1', soap)),
  };
}

let stem = '';
let serial = 0;

/** A random UUID is slow to make and to compare, so each serves as the stem of 61,440 ids. */
export function newMessageId(): string {
  if (serial < 0x1000 || serial > 0xffff) [stem, serial] = [`urn:uuid:${randomUUID()}`.slice(0, -4), 0x1000];
  return stem + (serial++).toString(16);
}
