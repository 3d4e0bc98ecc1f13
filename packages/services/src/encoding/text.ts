import { decodeXml, parseXml } from '../xml/parse.js';
import { printXml } from '../xml/print.js';
import type { Encoding } from './encoding.js';

export const textEncoding: Encoding = {
  encode: (envelope) => Buffer.from(printXml(envelope)),
  decode: (bytes, { maxDepth }, charset) => parseXml(decodeXml(bytes, charset), maxDepth),
};
