// Whatever a peer sends gives messages or a coded error, at a cost that follows its size and not its claims.
import assert from 'node:assert/strict';
import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import fc from 'fast-check';
import { decodeStreamed } from '../../encoding/binary-stream.js';
import { createBinaryEncoding } from '../../encoding/binary.js';
import { ByteWriter } from '../../encoding/bytes.js';
import { ServiceError } from '../../errors.js';
import { fromEnvelope } from '../../message/envelope.js';
import { ns } from '../../xml/namespaces.js';
import { frame, FrameBuffer, readFrame } from './records.js';
import { Wire } from './wire.js';

fc.configureGlobal({ seed: 20121023, numRuns: 1500 });

const limits = { maxMessageSize: 8 * 2 ** 20, maxDepth: 128, maxStreamSize: Infinity };
const version = { soap: ns.soap12, addressing: true };

const hex = (...parts: string[]) => Buffer.from(parts.join('').replaceAll(' ', ''), 'hex');
const sized = (bytes: Buffer) => new ByteWriter().count(bytes.length).bytes(bytes).toBuffer();
const spelt = (text: string) => sized(Buffer.from(text)).toString('hex');

/** An envelope whose Body holds an element with these records. */
const envelope = (...content: string[]) =>
  hex(
    '56 02 0b 01 73 04 0b 01 61 06 56 08 44 0a 1e 00 82 99 01 78 01 56 0e 40 01 76',
    ...content,
    '01 01 01',
  );

const everyRecord = envelope(
  '08 01 6e 09 01 70 01 6e 04 01 62 a4 80 aa 02 a6 05 01 70 01 63 86 06 02 bc 00 02 35 01 64 9e 01 ff',
  '02 01 63 80 82 84 86 88 ff 8a 0001 8c 00000001 8e 0000000000000080 90 0000c03f 92 000000000000f87f',
  '94 00000280 00000000 9600000000000000 96 0040 8ef9 5b47 c848 98 02 c3a9 9a 0100 61 9c 01000000 61',
  `a8 aa 04 ac ${'11'.repeat(16)} ae 0100000000000000 b0 ${'22'.repeat(16)} b2 ${'ff'.repeat(8)} b4 01`,
  'b6 02 6100 b8 0200 6100 ba 02000000 6100 03 40 01 69 04 01 62 82 01 8d 02 01000000 02000000',
  `41 01 70 01 65 01 43 01 70 02 a9 6d 01 65 87 40 ${spelt('data')} 9e 01 01 a0 0100 02 a3 01000000 03`,
);

/** Lengths that claim far more than follows, in each form that a length has. */
const claims = ['ffffffff07', 'ffffffff0f', 'ffffff03', 'ffff7f', 'ffffff7f', 'ffffffff', '00000004'];
const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc
    .tuple(
      fc.constantFrom('', '02', '06', '40', '9c', 'a2', 'ba', '0340016101b5'),
      fc.constantFrom(...claims),
    )
    .map((parts) => hex(...parts)),
);

function damaged(whole: Buffer): fc.Arbitrary<Buffer> {
  const edit = fc.tuple(fc.noBias(fc.nat(whole.length)), fc.nat(3), insertion);
  return fc
    .array(edit, { maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (bytes, [at, dropped, added]) =>
          Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + dropped)]),
        whole,
      ),
    );
}

const piecesOf = (bytes: Buffer, size: number) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) => bytes.subarray(n * size, (n + 1) * size));

function readSession(pieces: Buffer[]) {
  const { decode } = createBinaryEncoding({ hasSession: true });
  const held = new FrameBuffer();
  for (const piece of pieces) {
    held.push(piece);
    for (let next; (next = held.next((input) => readFrame(input, limits.maxMessageSize)));)
      if (next.type === frame.sizedEnvelope) fromEnvelope(decode(next.payload, limits), version);
  }
  return held.isEmpty ? 'read' : 'waiting';
}

async function readStreamed(pieces: Buffer[]) {
  const wire = new Wire(Readable.from(pieces) as Socket);
  const pull = () => wire.chunk(Infinity);
  const { envelope, streamed } = await decodeStreamed(pull, limits, (open) => open.at(-1).name === 'data');
  fromEnvelope(envelope, version);
  if (streamed) await buffer(streamed.stream);
  return 'read';
}

const inSession = (records: Buffer, table = hex('')) =>
  Buffer.concat([hex('06'), sized(Buffer.concat([sized(table), records]))]);
const inChunks = (records: Buffer, size: number) =>
  Buffer.concat([...piecesOf(records, size).map(sized), hex('00')]);

function usage() {
  const [{ user }, { arrayBuffers, heapUsed }] = [process.cpuUsage(), process.memoryUsage()];
  return { seconds: user / 1e6, megabytes: (arrayBuffers + heapUsed) / 2 ** 20 };
}

/** Gives what a read ended in. The limit is on processor time, which a busy machine does not stretch. */
async function outcomeOf(read: () => string | Promise<string>, mostMegabytes = 7): Promise<string> {
  const before = usage();
  let outcome: string;
  try {
    outcome = await read();
  } catch (error) {
    if (!(error instanceof ServiceError)) throw error;
    outcome = error.code;
  }
  const after = usage();
  assert.ok(after.seconds - before.seconds < 2, `It took ${after.seconds - before.seconds} s.`);
  assert.ok(
    after.megabytes - before.megabytes < mostMegabytes,
    `It took ${after.megabytes - before.megabytes} MB.`,
  );
  return outcome;
}

/** Each outcome must also occur, or the damage would be too light or too heavy to show anything. */
async function fuzz(inputs: fc.Arbitrary<Buffer>, read, outcomes: string[]) {
  const seen = new Set<string>();
  await fc.assert(
    fc.asyncProperty(inputs, fc.constantFrom(7, 100, 1000), async (bytes, size) => {
      seen.add(await outcomeOf(() => read(piecesOf(bytes, size))));
    }),
  );
  assert.deepEqual(seen, new Set(outcomes));
}

test('the undamaged input is read, whole or a byte at a time', async () => {
  assert.equal(readSession(piecesOf(inSession(everyRecord), 1)), 'read');
  assert.equal(await readStreamed([inChunks(everyRecord, 1)]), 'read');
});

test('a session with damaged framing, dictionary or binary XML', () => {
  const preamble = hex('000100 0102 02', spelt('net.tcp://localhost/a'), '0308 0c');
  const table = hex(spelt('Order'), spelt('urn:shop'));
  const whole = Buffer.concat([preamble, inSession(envelope('42 01 0a 03 ab 01'), table), hex('07')]);
  const inputs = fc.oneof(
    damaged(whole),
    damaged(everyRecord).map((records) => inSession(records, table)),
    fc.uint8Array().map((bytes) => inSession(envelope(Buffer.from(bytes).toString('hex')))),
  );
  return fuzz(inputs, readSession, ['read', 'waiting', 'invalid-message', 'too-large']);
});

test('a streamed message with damaged chunks or binary XML', () => {
  const inputs = fc.oneof(
    damaged(inChunks(everyRecord, 40)),
    damaged(everyRecord).map((records) => inChunks(records, 40)),
  );
  return fuzz(inputs, readStreamed, ['read', 'connection-lost', 'invalid-message', 'too-large']);
});

const longString = hex(spelt('x'.repeat(60_000)));

test('a long string that is named again and again is too large', async () => {
  const repeated = inSession(envelope('aa01'.repeat(2000)), longString);
  assert.equal(await outcomeOf(() => readSession([repeated])), 'too-large');
});

test('so it is in the attributes of empty arrays, which add nothing to the message', async () => {
  const array = `03 400161 040162 a4 ${'aa01'.repeat(100)} a6 01 8d 00`;
  const arrays = inSession(envelope(array.repeat(1000)), longString);
  assert.equal(await outcomeOf(() => readSession([arrays]), 100), 'too-large');
});

test('a long namespace is not copied for each of its attributes, and cannot have too many', async () => {
  const attributes = Array.from({ length: 3000 }, (_, n) => `35 ${spelt(`a${n}`)} 80`);
  const element = (count: number) =>
    inSession(envelope('0b 0170 01', ...attributes.slice(0, count)), longString);
  const [most, tooMany] = [element(1000), element(3000)];
  assert.equal(await outcomeOf(() => readSession([most]), 20), 'read');
  assert.equal(await outcomeOf(() => readSession([tooMany]), 20), 'too-large');
});

test('a long list that comes a byte at a time is not read again for each', async () => {
  const list = inChunks(envelope('a4', '80'.repeat(20_000), 'a6'), 1);
  assert.equal(await outcomeOf(() => readStreamed([list]), 100), 'read');
});
