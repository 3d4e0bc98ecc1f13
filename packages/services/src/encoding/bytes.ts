import { isUtf8 } from 'node:buffer';
import { invalidMessage } from '../errors.js';

/** Thrown where the bytes end too soon. It is one object, as a stream meets it at the end of every chunk. */
export const cutOff = invalidMessage('The binary XML ends in the middle of a record.');

/** Reads the numbers and strings that .NET's framing and binary XML are made of. */
export class ByteReader {
  position = 0;
  /** After `cutOff`: how long the buffer must be for that read to succeed. */
  needed = 0;

  constructor(public buffer: Buffer) {}

  get isAtEnd(): boolean {
    return this.position >= this.buffer.length;
  }

  /** Passes over some bytes, and tells where they began. */
  skip(length: number): number {
    const start = this.position;
    if (length > this.buffer.length - start) {
      this.needed = start + length;
      throw cutOff;
    }
    this.position += length;
    return start;
  }

  byte(): number {
    return this.buffer[this.position < this.buffer.length ? this.position++ : this.skip(1)] as number;
  }

  take(length: number): Buffer {
    return this.buffer.subarray(this.skip(length), this.position);
  }

  /** Seven bits to a byte, the low ones first. */
  count(): number {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift === 28 && byte > 7) throw invalidMessage('A length does not fit in 31 bits.');
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  string(length = this.count()): string {
    const start = this.skip(length);
    const first = this.buffer[start] as number;
    if (length === 1 && first < 0x80) return String.fromCharCode(first);
    const text = this.buffer.toString('utf8', start, this.position);
    if (text.includes('\ufffd') && !isUtf8(this.buffer.subarray(start, this.position)))
      throw invalidMessage('A string is not UTF-8.');
    return text;
  }
}

export class ByteWriter {
  #buffer: Buffer;
  #length = 0;

  constructor(room = 256) {
    this.#buffer = Buffer.allocUnsafe(room);
  }

  byte(value: number): this {
    if (this.#length === this.#buffer.length) this.#reserve(1);
    this.#buffer[this.#length++] = value;
    return this;
  }

  count(value: number): this {
    for (; value >= 0x80; value >>>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value);
  }

  /** Little-endian. */
  fixed(value: number, size: number): this {
    for (let index = 0; index < size; index++) this.byte((value >>> (8 * index)) & 0xff);
    return this;
  }

  bytes(bytes: Uint8Array): this {
    this.#reserve(bytes.length);
    this.#buffer.set(bytes, this.#length);
    this.#length += bytes.length;
    return this;
  }

  utf8(text: string, size: number): this {
    this.#reserve(size);
    const buffer = this.#buffer;
    const start = this.#length;
    // For short ASCII, a loop beats the call into Node.
    if (size > 64 || size !== text.length) buffer.write(text, start);
    else for (let index = 0; index < size; index++) buffer[start + index] = text.charCodeAt(index);
    this.#length += size;
    return this;
  }

  string(text: string): this {
    const size = Buffer.byteLength(text);
    return this.count(size).utf8(text, size);
  }

  get length(): number {
    return this.#length;
  }

  toBuffer(start = 0): Buffer {
    return this.#buffer.subarray(start, this.#length);
  }

  #reserve(size: number): void {
    if (this.#length + size <= this.#buffer.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.#buffer.length * 2, this.#length + size + 64));
    this.#buffer.copy(larger, 0, 0, this.#length);
    this.#buffer = larger;
  }
}
