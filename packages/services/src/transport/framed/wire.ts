import type { Socket } from 'node:net';
import { ByteWriter, type ByteReader } from '../../encoding/bytes.js';
import { ignore, tooSlow } from '../../errors.js';
import { delayOf } from '../../timing.js';
import { connectionLost } from '../sockets.js';
import { frame, FrameBuffer, readFrame, type Frame } from './records.js';

/** How long a peer has to take the last bytes, and to close its side. */
const lingerTime = 5000;

/** A socket that is read only as fast as records are asked for: for a preamble, and for streamed messages. */
export class Wire {
  readonly buffer = new FrameBuffer();
  #failure: unknown;
  #wake = ignore;
  /** What is left of the current chunk of an unsized envelope. */
  #chunkLeft = 0;

  constructor(readonly socket: Socket) {
    socket.on('error', (error) => (this.#failure ??= error));
    for (const event of events) socket.on(event, this.#onEvent);
  }

  readonly #onEvent = (): void => this.#wake();

  /** `stall` is the longest wait for any more bytes. */
  async read<Value>(read: (input: ByteReader) => Value, stall = Infinity): Promise<Value> {
    for (;;) {
      const value = this.buffer.next(read);
      if (value !== undefined) return value;
      const chunk = this.socket.read() as Buffer | null;
      if (chunk) this.buffer.push(chunk);
      else if (this.socket.destroyed || this.socket.readableEnded) throw connectionLost(this.#failure);
      else await this.#arrival(stall);
    }
  }

  frame(stall?: number): Promise<Frame> {
    return this.read((input) => readFrame(input, 0), stall);
  }

  /** The next bytes of an unsized envelope, or undefined at its end. */
  async chunk(stall: number): Promise<Buffer | undefined> {
    this.#chunkLeft ||= await this.read((input) => input.count(), stall);
    if (this.#chunkLeft === 0) return undefined;
    const bytes = await this.read(
      (input) => input.take(Math.min(this.#chunkLeft, input.buffer.length - input.position)),
      stall,
    );
    this.#chunkLeft -= bytes.length;
    return bytes;
  }

  /** Writes an unsized envelope, no faster than the peer takes it. */
  async writeEnvelope(pieces: AsyncIterable<Uint8Array[]>, stall: number): Promise<void> {
    const { socket } = this;
    socket.write(Buffer.of(frame.unsizedEnvelope));
    for await (const parts of pieces) {
      if (!socket.writable) throw connectionLost(this.#failure);
      const size = parts.reduce((sum, part) => sum + part.length, 0);
      socket.cork();
      socket.write(new ByteWriter().count(size).toBuffer());
      // Waiting until a piece is written also lets its source use the same buffer again.
      const written = new Promise((resolve) =>
        parts.forEach((part, index) => socket.write(part, index === parts.length - 1 ? resolve : undefined)),
      );
      socket.uncork();
      const timer = setTimeout(() => socket.destroy(tooSlow(stall)), delayOf(stall));
      await written;
      clearTimeout(timer);
    }
    socket.write(Buffer.of(0, frame.end));
  }

  /** Hands the socket on, with whatever has been read from it and not used. */
  detach(): Socket {
    for (const event of events) this.socket.off(event, this.#onEvent);
    const rest = this.buffer.next((input) => input.take(input.buffer.length - input.position));
    if (rest) this.socket.unshift(rest);
    return this.socket;
  }

  /** Ends the connection with these last bytes. */
  finish(last?: Buffer): void {
    this.#failure ??= connectionLost();
    linger(this.detach(), last);
  }

  #arrival(stall: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = stall === Infinity ? undefined : setTimeout(() => reject(tooSlow(stall)), delayOf(stall));
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}

const events = ['readable', 'end', 'close'];

/** Destroying a socket with bytes unread resets it, and the peer may then never see the last that it was sent. */
export function linger(socket: Socket, last?: Buffer): void {
  if (socket.destroyed) return;
  if (last && socket.writable) socket.write(last);
  socket.removeAllListeners('data').on('data', ignore).resume().end().unref();
  const timer = setTimeout(() => socket.destroy(), lingerTime).unref();
  socket.on('close', () => clearTimeout(timer));
}
