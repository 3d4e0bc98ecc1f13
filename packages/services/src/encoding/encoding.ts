import type { XmlElement } from '../xml/element.js';

export interface Limits {
  readonly maxMessageSize: number;
  readonly maxDepth: number;
}

export interface Encoding {
  encode(envelope: XmlElement): Buffer;
  /** @throws {ServiceError} `invalid-message` or `too-large` */
  decode(bytes: Buffer, limits: Limits, charset?: string): XmlElement;
}
