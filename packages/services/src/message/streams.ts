import { ServiceError } from '../errors.js';
import type { Message } from './message.js';

/** Passes a user's stream on as bytes. */
export async function* bytesOf(stream: AsyncIterable<unknown>): AsyncGenerator<Uint8Array> {
  for await (const chunk of stream) {
    if (typeof chunk === 'string') yield Buffer.from(chunk);
    else if (chunk instanceof Uint8Array) yield chunk;
    else throw new ServiceError('invalid-argument', 'A stream gave something other than bytes or text.');
  }
}

/** For a binding that sends a message whole. */
export async function bufferStream(message: Message, limit: number): Promise<void> {
  const element = message.streamed;
  if (!element?.stream) return;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of bytesOf(element.stream)) {
    if ((size += chunk.length) > limit) {
      throw new ServiceError(
        'too-large',
        `The stream is over ${limit} bytes, and this binding holds it in memory. Raise maxMessageSize on both sides, or use netTcp with transferMode 'streamed'.`,
      );
    }
    chunks.push(Buffer.from(chunk));
  }
  element.bytes = Buffer.concat(chunks);
  element.stream = message.streamed = undefined;
}
