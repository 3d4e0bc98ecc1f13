import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { Message } from '../message/message.js';
import { maker, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';

export const o = maker(ns.security, 'o');
const u = maker(ns.securityUtility, 'u');
export const t = maker(ns.trust, 't');
const c = maker(ns.secureConversation, 'c');
const ds = maker(ns.signature);

export const securityHeader = { name: 'Security', namespace: ns.security };
export const passwordText = `${ns.userNameProfile}#PasswordText`;
export const contextTokenType = `${ns.secureConversation}/sct`;
export const issueAction = `${ns.trust}/RST/SCT`;
export const renewAction = `${issueAction}/Renew`;
export const cancelAction = `${issueAction}/Cancel`;
/** How long a message is good for, and how far two clocks may differ. Both are WCF's defaults. */
export const fiveMinutes = 300_000;

/** What WS-SecureConversation gives a client in return for its password. */
export interface SecurityContext {
  readonly identifier: string;
  /** The id of the token's element, by which a signature names it. */
  readonly tokenId: string;
  readonly key: Buffer;
}

export function lifetime(milliseconds: number): XmlElement[] {
  const now = Date.now();
  return [
    u('Created', {}, new Date(now).toISOString()),
    u('Expires', {}, new Date(now + milliseconds).toISOString()),
  ];
}

export function withId(element: XmlElement, id: string): XmlElement {
  return element.set('Id', id, ns.securityUtility, 'u');
}

/** Gives a message a Security header: a timestamp, and whatever is made from that. */
export function secure(message: Message, proof: (timestamp: XmlElement) => XmlElement[] = () => []): Message {
  const timestamp = withId(u('Timestamp', {}, lifetime(fiveMinutes)), '_0');
  const others = message.headers.filter(({ element }) => !element.is('Security', ns.security));
  message.headers = [
    ...others,
    { element: o('Security', {}, timestamp, proof(timestamp)), mustUnderstand: true },
  ];
  return message;
}

export function contextToken({ identifier, tokenId }: SecurityContext): XmlElement {
  return withId(c('SecurityContextToken', {}, c('Identifier', {}, identifier)), tokenId);
}

export function referenceTo(uri: string): XmlElement {
  return o('SecurityTokenReference', {}, o('Reference', { URI: uri, ValueType: contextTokenType }));
}

export function entropy(bytes: Buffer): XmlElement {
  const secret = t('BinarySecret', { Type: `${ns.trust}/Nonce` });
  secret.bytes = bytes;
  return t('Entropy', {}, secret);
}

export function bytesIn(element: XmlElement | undefined): Buffer {
  return element?.bytes ? Buffer.from(element.bytes) : Buffer.from(element?.text ?? '', 'base64');
}

/** P_SHA1, by which both sides make one 256-bit key from their two random numbers. */
export function computeKey(clientEntropy: Buffer, hostEntropy: Buffer): Buffer {
  const mac = (...parts: Buffer[]): Buffer =>
    createHmac('sha1', clientEntropy).update(Buffer.concat(parts)).digest();
  const first = mac(hostEntropy);
  return Buffer.concat([mac(first, hostEntropy), mac(mac(first), hostEntropy)], 32);
}

/** Exclusive canonical XML, as far as a timestamp and a SignedInfo need it: their values hold nothing to escape. */
function canonical(element: XmlElement, declared: ReadonlyMap<string, string> = new Map([['', '']])): string {
  const nameOf = ({ prefix, name }: { prefix?: string | undefined; name: string }): string =>
    prefix ? `${prefix}:${name}` : name;
  const used = [element, ...element.attributes.filter(({ namespace }) => namespace)];
  const fresh = [...new Map(used.map(({ prefix = '', namespace }) => [prefix, namespace]))]
    .filter(([prefix, namespace]) => declared.get(prefix) !== namespace)
    .sort();
  const inScope = new Map([...declared, ...fresh]);
  const start = [
    nameOf(element),
    ...fresh.map(([prefix, namespace]) => `xmlns${prefix && `:${prefix}`}="${namespace}"`),
    ...element.attributes.map((attribute) => `${nameOf(attribute)}="${attribute.value}"`),
  ];
  const text = element.bytes ? bytesIn(element).toString('base64') : element.text;
  const children = element.children.map((child) => canonical(child, inScope) + child.tail);
  return `<${start.join(' ')}>${text}${children.join('')}</${nameOf(element)}>`;
}

const digestOf = (element: XmlElement): Buffer => createHash('sha1').update(canonical(element)).digest();
const macOf = (element: XmlElement, key: Buffer): Buffer =>
  createHmac('sha1', key).update(canonical(element)).digest();

/** Over TLS, WCF proves that it holds a context's key by signing only the timestamp. */
export function sign(timestamp: XmlElement, { key, tokenId }: SecurityContext): XmlElement {
  const exclusive = { Algorithm: 'http://www.w3.org/2001/10/xml-exc-c14n#' };
  const signed = ds(
    'SignedInfo',
    {},
    ds('CanonicalizationMethod', exclusive),
    ds('SignatureMethod', { Algorithm: `${ns.signature}hmac-sha1` }),
    ds(
      'Reference',
      { URI: '#_0' },
      ds('Transforms', {}, ds('Transform', exclusive)),
      ds('DigestMethod', { Algorithm: `${ns.signature}sha1` }),
      ds('DigestValue', {}, digestOf(timestamp).toString('base64')),
    ),
  );
  const value = ds('SignatureValue', {}, macOf(signed, key).toString('base64'));
  return ds('Signature', {}, signed, value, ds('KeyInfo', {}, referenceTo(`#${tokenId}`)));
}

export function isSignedWith(header: XmlElement, key: Buffer): boolean {
  const signature = header.child('Signature', ns.signature);
  const signed = signature?.child('SignedInfo');
  const timestamp = header.child('Timestamp', ns.securityUtility);
  const holds = (element: XmlElement | undefined, expected: Buffer): boolean =>
    bytesIn(element).length === expected.length && timingSafeEqual(bytesIn(element), expected);
  return (
    !!signed &&
    !!timestamp &&
    holds(signature?.child('SignatureValue'), macOf(signed, key)) &&
    holds(signed.child('Reference')?.child('DigestValue'), digestOf(timestamp))
  );
}
