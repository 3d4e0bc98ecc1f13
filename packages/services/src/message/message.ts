import type { Codec } from '../data/codec.js';
import type { QName, XmlElement } from '../xml/element.js';

export interface Version {
  /** The envelope's namespace, for SOAP 1.1 or 1.2. */
  readonly soap: string;
  readonly addressing: boolean;
}

export interface Header {
  readonly element: XmlElement;
  /** In a message that has arrived, this is cleared by whatever reads the header. */
  mustUnderstand: boolean;
}

export interface WireFault {
  readonly code: 'Sender' | 'Receiver' | 'MustUnderstand' | 'VersionMismatch';
  readonly subcode?: QName | undefined;
  readonly reason: string;
  readonly detail?: XmlElement | undefined;
  /** These two are for REST, and are no part of an envelope. */
  readonly detailCodec?: Codec | undefined;
  readonly status?: number | undefined;
}

/** A SOAP message, whatever its version. */
export class Message {
  id: string | undefined = undefined;
  relatesTo: string | undefined = undefined;
  to: string | undefined = undefined;
  replyTo: string | undefined = undefined;
  /** Those that are not about addressing. */
  headers: Header[] = [];
  fault: WireFault | undefined = undefined;
  /** The element of the body whose content is still to be read. */
  streamed: XmlElement | undefined = undefined;

  constructor(
    public action: string,
    public body: readonly XmlElement[] = [],
  ) {}

  /** Finds a header, and counts it as understood. */
  header({ name, namespace }: QName): XmlElement | undefined {
    const header = this.headers.find(({ element }) => element.is(name, namespace));
    if (header) header.mustUnderstand = false;
    return header?.element;
  }
}
