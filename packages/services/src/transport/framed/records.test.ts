import assert from 'node:assert/strict';
import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import fc from 'fast-check';
import { ByteWriter } from '../../encoding/bytes.js';
import { frame, FrameBuffer, readFrame } from './records.js';
import { Wire } from './wire.js';

fc.configureGlobal({ seed: 20121023, numRuns: 40 });

const bytes = (minLength: number, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength, size: 'max' }).map((each) => Buffer.from(each));
const sized = (payload: Buffer) => new ByteWriter().count(payload.length).bytes(payload).toBuffer();

const records = (types: number[], payload: fc.Arbitrary<Buffer>, spell = (each: Buffer) => each) =>
  fc.record({ type: fc.constantFrom(...types), payload }).map(({ type, payload }) => ({
    expected: { type, payload },
    encoded: Buffer.concat([Buffer.of(type), spell(payload)]),
  }));

const anyRecord = fc.oneof(
  records([frame.version], bytes(2)),
  records([frame.mode, frame.knownEncoding], bytes(1)),
  records([frame.end, frame.upgradeResponse, frame.preambleAck, frame.preambleEnd], bytes(0)),
  records([frame.sizedEnvelope, frame.via, frame.fault, frame.upgradeRequest], bytes(0, 200), sized),
);

/** In two at each byte, and then into single bytes. */
function* cutsOf(whole: Buffer) {
  for (let at = 1; at < whole.length; at++) yield [whole.subarray(0, at), whole.subarray(at)];
  yield [...whole].map((byte) => Buffer.of(byte));
}

test('each record is given as soon as its last byte arrives, wherever the bytes are cut', () => {
  fc.assert(
    fc.property(fc.array(anyRecord, { minLength: 1, maxLength: 6 }), (sent) => {
      let end = 0;
      const ends = sent.map(({ encoded }) => (end += encoded.length));
      for (const pieces of cutsOf(Buffer.concat(sent.map(({ encoded }) => encoded)))) {
        const held = new FrameBuffer();
        const read = [];
        let arrived = 0;
        for (const piece of pieces) {
          held.push(piece);
          arrived += piece.length;
          for (let next; (next = held.next((input) => readFrame(input, 200)));) read.push(next);
          assert.equal(read.length, ends.filter((each) => each <= arrived).length);
          assert.equal(held.isEmpty, ends.includes(arrived));
        }
        assert.deepEqual(
          read,
          sent.map(({ expected }) => expected),
        );
      }
    }),
  );
});

/** In object mode, a stream keeps its pieces apart. */
const wireOf = (pieces: Buffer[]) => new Wire(Readable.from(pieces) as Socket);

async function* chunksOf(wire: Wire) {
  assert.equal((await wire.frame()).type, frame.unsizedEnvelope);
  for (let chunk; (chunk = await wire.chunk(Infinity));) yield chunk;
}

const unsizedEnvelope = fc.array(bytes(1, 140), { minLength: 1, maxLength: 3 }).map((chunks) => ({
  content: Buffer.concat(chunks),
  encoded: Buffer.concat([Buffer.of(frame.unsizedEnvelope), ...chunks.map(sized), Buffer.of(0)]),
}));

test('an unsized envelope is whole, wherever the bytes are cut', async () => {
  await fc.assert(
    fc.asyncProperty(unsizedEnvelope, async ({ content, encoded }) => {
      for (const pieces of cutsOf(Buffer.concat([encoded, Buffer.of(frame.end)]))) {
        const wire = wireOf(pieces);
        assert.deepEqual(await buffer(chunksOf(wire)), content);
        assert.equal((await wire.frame()).type, frame.end);
      }
    }),
    { numRuns: 8 },
  );
});

test('an unsized envelope that stops at any byte is a lost connection', async () => {
  await fc.assert(
    fc.asyncProperty(unsizedEnvelope, async ({ encoded }) => {
      for (let at = 1; at < encoded.length; at++)
        await assert.rejects(buffer(chunksOf(wireOf([encoded.subarray(0, at)]))), {
          code: 'connection-lost',
        });
    }),
    { numRuns: 8 },
  );
});
