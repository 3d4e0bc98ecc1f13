// net.tcp has no headers of its own, so there each message carries the token, as WS-Security carries any binary one.
import type { Message } from '../message/message.js';
import { bytesIn, o, secure, securityHeader } from '../security/header.js';
import { ns } from '../xml/namespaces.js';

const jwtType = 'urn:ietf:params:oauth:token-type:jwt';
const base64 =
  'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-soap-message-security-1.0#Base64Binary';

/** It sets the host's refusal of a token apart from a security fault that an operation has thrown. */
export const refusalAction = `${ns.keelson}/TokenRefused`;

export function withToken(message: Message, token: string): Message {
  const element = o('BinarySecurityToken', { ValueType: jwtType, EncodingType: base64 });
  element.bytes = Buffer.from(token);
  return secure(message, () => [element]);
}

export function tokenIn(message: Message): string | undefined {
  const element = message.header(securityHeader)?.child('BinarySecurityToken');
  return element?.attribute('ValueType') === jwtType ? bytesIn(element).toString() : undefined;
}
