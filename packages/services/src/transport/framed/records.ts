import { ByteReader, ByteWriter, cutOff } from '../../encoding/bytes.js';
import { invalidMessage, quoted, ServiceError, tooLarge, type ServiceErrorCode } from '../../errors.js';

/** The record types of MC-NMF. */
export const frame = {
  version: 0x00,
  mode: 0x01,
  via: 0x02,
  knownEncoding: 0x03,
  extensibleEncoding: 0x04,
  unsizedEnvelope: 0x05,
  sizedEnvelope: 0x06,
  end: 0x07,
  fault: 0x08,
  upgradeRequest: 0x09,
  upgradeResponse: 0x0a,
  preambleAck: 0x0b,
  preambleEnd: 0x0c,
} as const;

export const tlsUpgrade = 'application/ssl-tls';

/** The mode and the encoding that a preamble names. */
export function styleOf(isStreamed: boolean): { readonly mode: number; readonly encoding: number } {
  return isStreamed ? { mode: 1, encoding: 7 } : { mode: 2, encoding: 8 };
}

export interface Frame {
  readonly type: number;
  readonly payload: Buffer;
}

const faultPrefix = 'http://schemas.microsoft.com/ws/2006/05/framing/faults/';
const longestString = 2048;

/** An error that the peer is told of, by one of the framing's faults. */
export class FramingError extends ServiceError {
  constructor(
    readonly fault: string,
    code: ServiceErrorCode,
    message: string,
  ) {
    super(code, message);
  }
}

/** Reads one record. A length is checked before anything waits for it. An unsized envelope's chunks are left. */
export function readFrame(input: ByteReader, maxMessageSize: number): Frame {
  const type = input.byte();
  if (type > frame.preambleEnd)
    throw invalidMessage('The peer does not speak .NET Message Framing. Check the address and the binding.');
  let size = type === frame.version ? 2 : type === frame.mode || type === frame.knownEncoding ? 1 : 0;
  if (type === frame.sizedEnvelope) {
    if ((size = input.count()) > maxMessageSize) throw tooLarge(maxMessageSize);
  } else if (
    type === frame.via ||
    type === frame.extensibleEncoding ||
    type === frame.fault ||
    type === frame.upgradeRequest
  ) {
    const fault = type === frame.via ? 'ViaTooLong' : 'ContentTypeTooLong';
    if ((size = input.count()) > longestString)
      throw new FramingError(fault, 'invalid-message', `A framing string is over ${longestString} bytes.`);
  }
  return { type, payload: input.take(size) };
}

/** Holds the bytes that have arrived until a whole record has. */
export class FrameBuffer {
  readonly #input = new ByteReader(Buffer.alloc(0));
  #later: Buffer[] = [];
  #size = 0;
  #needed = 1;

  get isEmpty(): boolean {
    return this.#size === 0;
  }

  push(chunk: Buffer): void {
    this.#later.push(chunk);
    this.#size += chunk.length;
  }

  /** Gives undefined, and takes nothing, until there is enough for `read`. */
  next<Value>(read: (input: ByteReader) => Value): Value | undefined {
    if (this.#size < this.#needed) return undefined;
    const input = this.#input;
    if (this.#later.length > 0) {
      const parts = input.isAtEnd ? this.#later : [input.buffer.subarray(input.position), ...this.#later];
      input.buffer = parts.length === 1 ? (parts[0] as Buffer) : Buffer.concat(parts);
      input.position = 0;
      this.#later = [];
    }
    const start = input.position;
    try {
      const value = read(input);
      this.#size -= input.position - start;
      this.#needed = 1;
      return value;
    } catch (error) {
      if (error !== cutOff) throw error;
      this.#needed = input.needed - start;
      input.position = start;
      return undefined;
    }
  }
}

export function stringFrame(type: number, text: string): Buffer {
  return new ByteWriter().byte(type).string(text).toBuffer();
}

export function faultFrame(error: unknown): Buffer {
  const isSize = error instanceof ServiceError && error.code === 'too-large';
  const name =
    error instanceof FramingError
      ? error.fault
      : isSize
        ? 'MaxMessageSizeExceededFault'
        : 'ConnectionDispatchFailed';
  return stringFrame(frame.fault, faultPrefix + name);
}

export const windowsAdvice =
  'A WCF NetTcpBinding uses Windows authentication unless told otherwise, and Keelson lacks it. ' +
  'On the WCF side use <security mode="None"/> (with security: \'none\' here), or <security mode="Transport"> with ' +
  'clientCredentialType="None" or "Certificate", or mode="TransportWithMessageCredential" with "UserName".';

export function windowsAuthentication(lead: string): ServiceError {
  return new ServiceError('unsupported-security', `${lead} ${windowsAdvice}`);
}

const meanings: Readonly<Record<string, readonly [ServiceErrorCode, string]>> = {
  EndpointNotFound: ['endpoint-not-found', "It has no endpoint at this address. Check the address's path."],
  EndpointUnavailable: ['busy', 'The endpoint is not taking connections. Try later.'],
  ServerTooBusy: ['busy', 'It has no room for another session. Try later, or raise its maxSessions.'],
  UnsupportedMode: ['binding-mismatch', 'Use the same transferMode on both sides.'],
  ContentTypeInvalid: ['binding-mismatch', 'Use the same encoding and transferMode on both sides.'],
  MaxMessageSizeExceededFault: [
    'too-large',
    "Raise the host's maxMessageSize, maxDepth or maxStreamSize, or in WCF maxReceivedMessageSize.",
  ],
  ConnectionDispatchFailed: [
    'connection-lost',
    'It could not read what was sent, or that came too slowly for its readTimeout.',
  ],
  Unauthorized: ['unauthorized', 'It needs a client certificate from an authority that it trusts.'],
};

export function errorOfFrame({ type, payload }: Frame): ServiceError {
  if (type !== frame.fault)
    return invalidMessage(`The peer sent a framing record of type ${type} where none can be.`);
  const name = payload.toString().replace(faultPrefix, '');
  if (name === 'UpgradeInvalid')
    return windowsAuthentication(
      "The host wants other security than this binding's. Use the same on both sides.",
    );
  const [code, meaning] = (Object.hasOwn(meanings, name) && meanings[name]) || ['connection-failed', ''];
  return new ServiceError(code, `The host sent the framing fault ${quoted(name)}. ${meaning}`.trim());
}
