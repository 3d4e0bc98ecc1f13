import { invalidMessage, tooLarge } from '../errors.js';
import type { XmlElement } from '../xml/element.js';
import { Walker } from '../xml/walk.js';
import { BinaryReader } from './binary-reader.js';
import { BinaryWriter, writeSized } from './binary-writer.js';
import { ByteReader, ByteWriter, cutOff } from './bytes.js';
import { ReceivedStrings, SentStrings } from './dictionary.js';
import type { Limits } from './encoding.js';
import { record } from './records.js';

const largestRecord = 65_535;
/** Enough for any record but a list or an array, whose length shows only as it is read. */
const mostShortWaits = 16;

/** Encodes an envelope in pieces, reading its stream only as fast as they are taken. Each piece is a list of parts. */
export async function* encodeStreamed(
  envelope: XmlElement,
  stream: AsyncIterable<Uint8Array> | undefined,
): AsyncGenerator<Uint8Array[]> {
  const writer = new BinaryWriter(new SentStrings(false));
  new Walker(writer).walk(envelope);
  const records = writer.output.toBuffer();
  yield [records.subarray(0, writer.streamAt)];
  if (!stream) return;
  for await (const chunk of stream) {
    for (let start = 0; start < chunk.length; start += largestRecord) {
      const part = chunk.subarray(start, start + largestRecord);
      yield [writeSized(new ByteWriter(), record.bytes, part.length).toBuffer(), part];
    }
  }
  yield [records.subarray(writer.streamAt)];
}

/**
 * Decodes until `isStream` picks an element, whose `stream` then reads the rest as it is asked for.
 * `pull` gives undefined at the message's end.
 */
export async function decodeStreamed(
  pull: () => Promise<Buffer | undefined>,
  limits: Limits & { readonly maxStreamSize: number },
  isStream: (open: readonly XmlElement[]) => boolean,
): Promise<{ envelope: XmlElement; streamed?: XmlElement }> {
  const input = new ByteReader(Buffer.alloc(0));
  const reader = new BinaryReader(input, new ReceivedStrings(), limits);
  let buffered = 0;
  let hasEnded = false;

  async function nextChunk(): Promise<Buffer | undefined> {
    const chunk = hasEnded ? undefined : await pull();
    hasEnded = !chunk;
    return chunk;
  }

  async function read<Value>(step: () => Value): Promise<Value> {
    for (let waits = 0; ; waits++) {
      const start = input.position;
      try {
        return step();
      } catch (error) {
        if (error !== cutOff) throw error;
        await refill(start, waits >= mostShortWaits);
      }
    }
  }

  /** A record is read again from its start after each wait, so one that keeps running out waits for twice as much. */
  async function refill(start: number, doubles: boolean): Promise<void> {
    const needed = input.needed - start;
    if (buffered + needed > limits.maxMessageSize) throw tooLarge(limits.maxMessageSize);
    const parts = start < input.buffer.length ? [input.buffer.subarray(start)] : [];
    let size = input.buffer.length - start;
    const wanted = doubles ? Math.max(needed, 2 * size) : needed;
    for (let chunk; size < wanted && (chunk = await nextChunk()); size += chunk.length) parts.push(chunk);
    if (size < needed) throw invalidMessage(cutOff.message);
    input.buffer = parts.length === 1 ? (parts[0] as Buffer) : Buffer.concat(parts);
    input.position = 0;
  }

  async function readRecords(stopsAt: typeof isStream): Promise<XmlElement | undefined> {
    while (!reader.isDone) {
      const opened = await read(() => {
        const start = input.position;
        const element = reader.step();
        if ((buffered += input.position - start) > limits.maxMessageSize)
          throw tooLarge(limits.maxMessageSize);
        return element;
      });
      if (opened && stopsAt(reader.tree.open)) return opened;
    }
    if (!input.isAtEnd || (await nextChunk()))
      throw invalidMessage('The binary XML goes on after its root element.');
    return undefined;
  }

  async function* readContent(): AsyncGenerator<Buffer> {
    for (let size = 0, isLast = false; !isLast;) {
      const [chunk, closes] = await read(() => reader.streamed());
      if ((size += chunk.length) > limits.maxStreamSize)
        throw tooLarge(limits.maxStreamSize, 'maxStreamSize');
      if (chunk.length > 0) yield chunk;
      isLast = closes;
    }
    await readRecords(() => false);
  }

  const streamed = await readRecords(isStream);
  if (streamed) streamed.stream = readContent();
  return { envelope: reader.tree.root as XmlElement, streamed };
}
