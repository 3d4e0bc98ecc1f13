import { messageOf, ServiceError } from '../errors.js';
import type { XmlElement } from '../xml/element.js';
import { decodeXml, parseXml } from '../xml/parse.js';

export const limits = { maxMessageSize: 64 * 2 ** 20, maxDepth: 256, readTimeout: 60_000 };

export interface Document {
  /** A path or a URL. */
  readonly place: string;
  readonly root: XmlElement;
}

/** An import or an include. */
export interface Reference {
  readonly kind: 'definitions' | 'schema';
  readonly location: string | undefined;
  readonly namespace: string | undefined;
  readonly from: string;
}

export interface Source {
  entry(): Promise<Document>;
  /** Gives nothing if it cannot be found. */
  find(reference: Reference): Promise<Document[]>;
}

export function invalidMetadata(place: string, problem: string): ServiceError {
  return new ServiceError('invalid-metadata', `${place}: ${problem}`);
}

export function parseDocument(bytes: Buffer, place: string, charset?: string): Document {
  try {
    // A copy from a browser or an editor often has a blank line before its declaration.
    const xml = decodeXml(bytes, charset).replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1');
    return { place, root: parseXml(xml, limits.maxDepth) };
  } catch (error) {
    throw invalidMetadata(
      place,
      `${messageOf(error)} Save the WSDL and its schemas again, as the service gives them.`,
    );
  }
}
