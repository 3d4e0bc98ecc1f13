import { Readable } from 'node:stream';
import type { Result, Type } from '@keelson/types';
import { ignore, messageOf } from '../errors.js';
import type { XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { parseXml } from '../xml/parse.js';
import { printContent } from '../xml/print.js';
import { accepted, type Codec } from './codec.js';
import { bytesCodec, requireWhole } from './scalar-codecs.js';
import { refuse } from './wire.js';

/** Parsing is what keeps raw XML from closing the elements around it. */
export function parseContent(xml: unknown): Result<XmlElement> {
  if (typeof xml !== 'string') return refuse('must be XML, as text');
  try {
    return { value: parseXml(`<raw>${xml.replace(/^\s*<\?xml\s[^>]*>/, '')}</raw>`, 1000) };
  } catch (error) {
    return refuse(`must be well-formed XML (${messageOf(error)})`);
  }
}

export function xmlCodec(): Codec {
  return {
    name: 'XmlContent',
    namespace: ns.keelson,
    form: { kind: 'xml' },
    isValueType: false,
    read: printContent,
    write(element, value) {
      const { text, children } = accepted(parseContent(value));
      requireWhole(value as string);
      element.text = text;
      element.children = children;
    },
  };
}

export function streamCodec(type: Type): Codec {
  const bytes = bytesCodec();
  return {
    name: 'StreamBody',
    namespace: ns.message,
    form: { kind: 'stream' },
    isValueType: true,
    // Without a listener, a sender that drops its connection would end a process that uses pipe().
    read: (element, graph) =>
      Readable.from(element.stream ?? [bytes.read(element, graph)], { objectMode: false }).on(
        'error',
        ignore,
      ),
    write(element, value, graph) {
      if (value instanceof Uint8Array) return bytes.write(element, value, graph);
      if (!(Symbol.asyncIterator in Object(value))) accepted(type.check(value));
      element.stream = value as AsyncIterable<Uint8Array>;
      graph.streamed = element;
    },
  };
}
