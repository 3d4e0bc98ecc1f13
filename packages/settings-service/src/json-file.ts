import { decodeText, SourceText } from '@keelson/files';

/** Whether the text is JSON or the start of some. */
function isSoundSoFar(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /^[^"]* at position (\d+)/.exec(message)?.[1];
    return message.startsWith('Unexpected end') || Number(position) >= text.length;
  }
}

/** The parser does not give the place of every mistake, so it is searched for. */
function mistakeIn(text: string): number {
  let [sound, unsound] = [0, text.length + 1];
  while (unsound - sound > 1) {
    const middle = (sound + unsound) >>> 1;
    if (isSoundSoFar(text.slice(0, middle))) sound = middle;
    else unsound = middle;
  }
  return sound;
}

/** @throws {FileError} with the line and column, and never the text, which may be a secret */
export function jsonIn(bytes: Buffer, path: string): unknown {
  const { text } = decodeText(bytes, path);
  try {
    return JSON.parse(text);
  } catch {
    throw new SourceText(text, path).mistake(
      mistakeIn(text),
      'it is not valid JSON',
      'Correct it at that place, or restore a copy. It can have no comments or trailing commas.',
    );
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
