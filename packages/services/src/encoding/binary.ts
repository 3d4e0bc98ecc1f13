import { Walker } from '../xml/walk.js';
import { BinaryReader, ownError } from './binary-reader.js';
import { BinaryWriter } from './binary-writer.js';
import { ByteReader } from './bytes.js';
import { ReceivedStrings, SentStrings } from './dictionary.js';
import type { Encoding } from './encoding.js';

/** With a session, it serves one connection, whose messages must be encoded and decoded in order. */
export function createBinaryEncoding({ hasSession }: { hasSession: boolean }): Encoding {
  const sent = new SentStrings(hasSession);
  const received = new ReceivedStrings();
  return {
    encode(envelope) {
      const writer = new BinaryWriter(sent);
      // The empty table of new strings that nearly every message of a session starts with.
      if (hasSession) writer.output.byte(0);
      new Walker(writer).walk(envelope);
      const table = sent.takeTable();
      return table ? Buffer.concat([table, writer.output.toBuffer(1)]) : writer.output.toBuffer();
    },
    decode(bytes, limits) {
      try {
        const input = new ByteReader(bytes);
        if (hasSession) received.readTable(input);
        return new BinaryReader(input, received, limits).readAll();
      } catch (error) {
        throw ownError(error);
      }
    },
  };
}

export const binaryEncoding = createBinaryEncoding({ hasSession: false });
