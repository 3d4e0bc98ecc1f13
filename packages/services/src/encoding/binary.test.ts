import assert from 'node:assert/strict';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import fc from 'fast-check';
import { XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { decodeStreamed, encodeStreamed } from './binary-stream.js';
import { binaryEncoding, createBinaryEncoding } from './binary.js';
import { ByteReader } from './bytes.js';

fc.configureGlobal({ seed: 20121023, numRuns: 200 });

const limits = { maxMessageSize: 8_000_000, maxDepth: 128, maxStreamSize: Infinity };

// Static strings, ones that recur in a session, and enough others to fill its dictionary.
const name = fc.oneof(
  fc.constantFrom('Envelope', 'Action', 'MessageID', 'Order', 'größe', '東京'),
  fc.stringMatching(/^[A-Z][\w.-]{0,60}$/, { size: 'max' }),
);
const namespace = fc.oneof(
  fc.constantFrom('', ns.soap12, ns.addressing, 'urn:shop'),
  name.map((each) => `urn:${each}`),
);
const prefix = fc.constantFrom(undefined, 'a', 'z', 'A', 'long');
/** Each side of where a length takes another byte. */
const length = fc.constantFrom(0, 1, 127, 128, 255, 256, 65_535, 65_536);
const text = fc.oneof(
  { weight: 10, arbitrary: fc.constantFrom('', '0', '1', 'true', 'false', '01', 'Body', '\0', '\ufffd') },
  { weight: 10, arbitrary: fc.string({ unit: 'binary' }) },
  { weight: 1, arbitrary: length.map((size) => 'x'.repeat(size)) },
);
const bytes = fc.oneof(
  fc.uint8Array(),
  length.map((size) => new Uint8Array(size).fill(7)),
);
const attributes = fc.uniqueArray(fc.record({ name, namespace, prefix, value: text }), {
  maxLength: 3,
  selector: (each) => `${each.name} ${each.namespace}`,
});

const element = (content) =>
  fc
    .record({ name, namespace, prefix, attributes, ...content })
    .map((parts: any) => Object.assign(new XmlElement(parts.name, parts.namespace), parts));

function treeOf(depth: number): fc.Arbitrary<XmlElement> {
  const leaf = fc.oneof(element({ text }), element({ bytes }));
  if (depth === 1) return leaf;
  const child = fc.tuple(treeOf(depth - 1), text).map(([each, tail]) => Object.assign(each, { tail }));
  return fc.oneof(leaf, element({ text, children: fc.array(child, { minLength: 1, maxLength: 5 }) }));
}

const tree = treeOf(4);

/** All that a document means. Its prefixes are the writer's to choose. */
const meaning = ({ name, namespace, attributes, text, bytes, children, tail }: XmlElement) => ({
  name,
  namespace,
  attributes: attributes.map((each) => [each.name, each.namespace, each.value]),
  text,
  bytes: bytes && Buffer.from(bytes),
  children: children.map(meaning),
  tail,
});

test('a document means the same after a round trip', () => {
  fc.assert(
    fc.property(tree, (sent) => {
      assert.deepEqual(meaning(binaryEncoding.decode(binaryEncoding.encode(sent), limits)), meaning(sent));
    }),
  );
});

test("so does each of a session's, which adds no more to the dictionary than WCF takes", () => {
  let fullest = 0;
  fc.assert(
    fc.property(fc.array(tree, { minLength: 10, maxLength: 20 }), (documents) => {
      const [sender, receiver] = [0, 1].map(() => createBinaryEncoding({ hasSession: true }));
      let added = 0;
      for (const sent of [...documents, ...documents]) {
        const encoded = sender.encode(sent);
        added += new ByteReader(encoded).count();
        assert.deepEqual(meaning(receiver.decode(encoded, limits)), meaning(sent));
      }
      assert.ok(added <= 2048, `${added} bytes were added.`);
      fullest = Math.max(fullest, added);
    }),
    { numRuns: 20 },
  );
  assert.ok(fullest > 1900, 'No session filled its dictionary.');
});

test('a session spells a name once', () => {
  const { encode } = createBinaryEncoding({ hasSession: true });
  const order = new XmlElement('Order', 'urn:shop', '1');
  assert.equal(encode(order).toString('latin1'), '\x0f\x05Order\x08urn:shop\x42\x01\x0a\x03\x83');
  assert.equal(encode(order).toString('latin1'), '\x00\x42\x01\x0a\x03\x83');
});

test('a streamed document and its stream arrive whole, in pieces of any size', async () => {
  const pieceSize = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 70_000 }));
  const isStream = (open: readonly XmlElement[]) => open.at(-1).name === 'data';
  await fc.assert(
    fc.asyncProperty(tree, fc.array(bytes, { maxLength: 3 }), pieceSize, async (header, chunks, size) => {
      const data = new XmlElement('data', 'urn:shop');
      const sent = new XmlElement('Upload', 'urn:shop').add(header, data, header);
      data.stream = (async function* () {
        yield* chunks;
      })();
      const parts = [];
      for await (const piece of encodeStreamed(sent, data.stream)) parts.push(...piece);
      const encoded = Buffer.concat(parts);
      // Long records are cut a few thousand times at most, which keeps this quick.
      const step = Math.max(size, encoded.length >> 11);
      let at = 0;
      const pull = async () => (at < encoded.length ? encoded.subarray(at, (at += step)) : undefined);
      const { envelope, streamed } = await decodeStreamed(pull, limits, isStream);
      assert.deepEqual(await buffer(streamed.stream), Buffer.concat(chunks));
      assert.deepEqual(meaning(envelope), meaning(sent));
    }),
    { numRuns: 60 },
  );
});
