import { createRequire } from 'node:module';
import { decodeText, FileError, readBytes, SourceText, type DecodedText } from '@keelson/files';
import type Iconv from 'iconv-lite';
import { parseXml, type XmlElement } from './parser.js';
import { reference } from './writer.js';

export interface XmlDocument {
  readonly source: SourceText;
  readonly root: XmlElement;
}

/** A byte-order mark decides the encoding. Without one the XML declaration does, and without that it is UTF-8. */
export function decodeXml(bytes: Buffer, path: string): DecodedText {
  const declared = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]+)["']/.exec(
    bytes.toString('latin1', 0, 200),
  )?.[1];
  if (declared === undefined || /^utf-?8$/i.test(declared)) return decodeText(bytes, path);
  const wrong = (problem: string, offset = 0): FileError => {
    const place = new SourceText(bytes.toString('latin1'), path).placeOf(offset);
    return new FileError(
      'malformed-file',
      problem,
      'Save the file as UTF-8 and declare encoding="utf-8".',
      place,
    );
  };
  if (/^(utf|ucs|unicode)/i.test(declared))
    throw wrong(`the file declares the encoding ${declared}, but its bytes are not in it`);
  // Few files use a code page, so few apps should wait for these tables to load.
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  if (!iconv.encodingExists(declared) || /^(hex|base64|_)/i.test(declared))
    throw wrong(`the file declares an unknown encoding, ${String(declared)}`);
  // Zeroed bytes are the same damage in every encoding.
  if (bytes.at(-1) === 0) decodeText(Buffer.alloc(1), path);

  const text = iconv.decode(bytes, declared);
  const canHold = (character: string): boolean =>
    iconv.decode(iconv.encode(character, declared), declared) === character;
  const unknown = text.indexOf('\uFFFD');
  if (unknown >= 0 && unknown < text.length - 1) {
    throw wrong(`the bytes here are not ${declared}`, iconv.encode(text.slice(0, unknown), declared).length);
  }
  return {
    text,
    encode(changed) {
      // A reference can stand for a character anywhere but in a name.
      const names = changed.match(/<[^\s<>!?]*\P{ASCII}[^\s<>]*/gu) ?? [];
      if (names.some((name) => ![...name].every(canHold))) {
        throw new FileError(
          'write-failed',
          `${declared} cannot hold the section's name`,
          'Save the file as UTF-8 and declare encoding="utf-8".',
          { path },
        );
      }
      return iconv.encode(
        changed.replace(/\P{ASCII}/gu, (each) => (canHold(each) ? each : reference(each))),
        declared,
      );
    },
  };
}

export function parseDocument(source: SourceText, rootName: string): XmlDocument {
  const root = parseXml(source);
  if (root.name !== rootName) {
    throw source.mistake(
      root.start,
      `the root element is <${root.name}>, not <${rootName}>`,
      'Check that this is the right file.',
    );
  }
  return { source, root };
}

export function readDocumentIfThere(path: string, rootName: string): XmlDocument | undefined {
  const bytes = readBytes(path);
  return bytes && parseDocument(new SourceText(decodeXml(bytes, path).text, path), rootName);
}

export function readDocument(path: string, rootName: string): XmlDocument {
  const document = readDocumentIfThere(path, rootName);
  if (!document)
    throw new FileError('missing-file', 'there is no such file', 'Check the path, and its letter case.', {
      path,
    });
  return document;
}
