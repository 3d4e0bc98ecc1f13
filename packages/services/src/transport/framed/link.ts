import type { Socket } from 'node:net';
import { createBinaryEncoding } from '../../encoding/binary.js';
import { ByteWriter, type ByteReader } from '../../encoding/bytes.js';
import { tooSlow } from '../../errors.js';
import { deferred, delayOf, type Deferred } from '../../timing.js';
import type { XmlElement } from '../../xml/element.js';
import type { SettledEndpoint } from '../endpoint.js';
import { Session, type Link } from '../session.js';
import { connectionLost } from '../sockets.js';
import type { Peer } from '../transport.js';
import { errorOfFrame, faultFrame, frame, FrameBuffer, readFrame, type Frame } from './records.js';
import { linger } from './wire.js';

/** A buffered session's connection, after its preamble. */
export class SocketLink implements Link {
  readonly session: Session;
  readonly #encoding = createBinaryEncoding({ hasSession: true });
  readonly #buffer = new FrameBuffer();
  #slowSender: NodeJS.Timeout | undefined;
  #drain: Deferred<void> | undefined;
  #isPaused = false;
  #isReading = false;
  #isCorked = false;
  #hasPeerEnded = false;
  #isReleased = false;
  /** Why the socket closed. What had already arrived is still read first. */
  #closure: { readonly error?: unknown } | undefined;
  #fault: Buffer | undefined;

  constructor(
    readonly socket: Socket,
    readonly endpoint: SettledEndpoint,
    side: 'host' | 'client',
    peer?: Peer,
  ) {
    this.session = new Session(this, endpoint, side, peer);
    // Not in `start`: a session may fill the socket before it reads.
    socket.on('drain', () => this.#drained());
  }

  /** Starts reading, once the session has a receiver. */
  start(): void {
    const closed = (error?: unknown): void => {
      this.#closure ??= { error };
      this.#read();
    };
    this.socket
      .on('data', (chunk: Buffer) => {
        this.#buffer.push(chunk);
        this.#read();
      })
      .on('error', closed)
      .on('end', () => closed())
      .on('close', () => closed())
      .resume();
    if (this.socket.destroyed) closed();
  }

  get unsent(): number {
    return this.socket.writableLength;
  }

  send(envelope: XmlElement): void {
    const payload = this.#encoding.encode(envelope);
    this.#write(
      new ByteWriter(payload.length + 6)
        .byte(frame.sizedEnvelope)
        .count(payload.length)
        .bytes(payload)
        .toBuffer(),
    );
  }

  drained(): Promise<void> | undefined {
    return this.socket.writableNeedDrain ? (this.#drain ??= deferred()).promise : undefined;
  }

  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
    if (this.#isReleased) return;
    if (isPaused) this.socket.pause();
    else this.socket.resume();
    this.#read();
  }

  end(): void {
    this.#write(Buffer.of(frame.end));
  }

  release(isOrderly: boolean): void {
    this.#isReleased = true;
    clearTimeout(this.#slowSender);
    if (isOrderly || this.#fault) linger(this.socket, this.#fault);
    else this.socket.destroy();
  }

  /** A tick's first message goes at once, and the rest share a system call. */
  #write(bytes: Buffer): void {
    if (!this.socket.writable) return;
    this.socket.write(bytes);
    if (this.#isCorked) return;
    this.#isCorked = true;
    this.socket.cork();
    process.nextTick(this.#uncork);
  }

  readonly #uncork = (): void => {
    this.#isCorked = false;
    this.socket.uncork();
  };

  #drained(): void {
    this.#drain?.resolve();
    this.#drain = undefined;
  }

  readonly #readFrame = (input: ByteReader): Frame => readFrame(input, this.endpoint.maxMessageSize);

  #read(): void {
    if (this.#isReading || this.#isReleased) return;
    this.#isReading = true;
    try {
      while ((!this.#isPaused || this.#closure) && !this.#hasPeerEnded && !this.#isReleased) {
        const next = this.#buffer.next(this.#readFrame);
        if (!next) break;
        this.#stopWaiting();
        this.#take(next);
      }
      if (this.#closure) this.session.fail(connectionLost(this.#closure.error));
      else this.#awaitRest();
    } catch (error) {
      this.refuse(error);
    }
    this.#isReading = false;
  }

  #take(next: Frame): void {
    if (next.type === frame.sizedEnvelope)
      return this.session.deliver(this.#encoding.decode(next.payload, this.endpoint));
    if (next.type !== frame.end) throw errorOfFrame(next);
    this.#hasPeerEnded = true;
    this.session.peerEnded();
  }

  #awaitRest(): void {
    const { readTimeout } = this.endpoint;
    if (this.#buffer.isEmpty || this.#isPaused || this.#isReleased) return this.#stopWaiting();
    this.#slowSender ??= setTimeout(() => this.refuse(tooSlow(readTimeout)), delayOf(readTimeout));
  }

  #stopWaiting(): void {
    clearTimeout(this.#slowSender);
    this.#slowSender = undefined;
  }

  refuse(error: unknown): void {
    if (this.session.side === 'host') this.#fault = faultFrame(error);
    this.session.fail(connectionLost(error));
  }
}
