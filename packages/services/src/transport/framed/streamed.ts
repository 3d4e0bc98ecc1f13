// A streamed call has a connection to itself, with one unsized envelope each way.
import { decodeStreamed, encodeStreamed } from '../../encoding/binary-stream.js';
import { ignore, ServiceError } from '../../errors.js';
import { newMessageId } from '../../message/addressing.js';
import { anonymous, fromEnvelope, toEnvelope } from '../../message/envelope.js';
import type { Message } from '../../message/message.js';
import { bytesOf } from '../../message/streams.js';
import { deferred } from '../../timing.js';
import type { XmlElement } from '../../xml/element.js';
import { ns } from '../../xml/namespaces.js';
import type { SettledEndpoint } from '../endpoint.js';
import { connectionLost } from '../sockets.js';
import type { Channel, Origin, Peer, Receiver } from '../transport.js';
import { errorOfFrame, faultFrame, frame } from './records.js';
import type { Wire } from './wire.js';

function write(
  wire: Wire,
  message: Message,
  { version, readTimeout, timeout }: SettledEndpoint,
): Promise<void> {
  const stream = message.streamed?.stream;
  return wire.writeEnvelope(
    encodeStreamed(toEnvelope(message, version), stream && bytesOf(stream)),
    Math.max(readTimeout, timeout),
  );
}

/** Reads a message as far as its stream. `done` is told when the rest has been read, has failed or was given up. */
async function read(
  wire: Wire,
  endpoint: SettledEndpoint,
  depthFor: (action: string) => number,
  done: (error?: unknown) => void,
): Promise<Message> {
  const { version, readTimeout } = endpoint;
  const isStream = (open: readonly XmlElement[]): boolean => {
    const [envelope, body, first] = open;
    const isFirstInBody = open.length <= 4 && body?.name === 'Body' && body.children.length === 1 && first;
    if (!envelope || !isFirstInBody || first.children.length > 1 || first.is('Fault', version.soap))
      return false;
    return (
      depthFor(fromEnvelope(envelope, version).action) === open.length &&
      !open.at(-1)?.flag('nil', ns.instance)
    );
  };
  const { envelope, streamed } = await decodeStreamed(() => wire.chunk(readTimeout), endpoint, isStream);
  const message = fromEnvelope(envelope, version);
  if (streamed?.stream) streamed.stream = watched(streamed.stream, endpoint.url, done);
  else done();
  return message;
}

/** A generator would not hear of being closed before its first read. */
function watched(
  stream: AsyncIterable<Uint8Array>,
  url: URL,
  done: (error?: unknown) => void,
): AsyncIterable<Uint8Array> {
  const source = stream[Symbol.asyncIterator]();
  const iterator: AsyncIterator<Uint8Array> = {
    next: () =>
      source.next().then(
        (result) => (result.done && done(), result),
        (error: unknown) => {
          done(error);
          if (!(error instanceof ServiceError) || error.code !== 'connection-lost') throw error;
          const problem = `A stream at ${url.href} is incomplete. ${error.message} If the sender's source failed, its log says why.`;
          throw new ServiceError(error.code, problem, { cause: error });
        },
      ),
    return: () => (done(), Promise.resolve({ done: true, value: undefined })),
  };
  return { [Symbol.asyncIterator]: () => iterator };
}

export async function answerStreamed(
  wire: Wire,
  endpoint: SettledEndpoint,
  receiver: Receiver,
  peer: Peer,
): Promise<void> {
  const { socket } = wire;
  const opening = await wire.frame(endpoint.readTimeout);
  if (opening.type !== frame.unsizedEnvelope) throw errorOfFrame(opening);
  const requestRead = deferred();
  let failure: unknown;
  const request = await read(
    wire,
    endpoint,
    (action) => receiver.streamDepth(action),
    (error) => {
      failure ??= error;
      requestRead.resolve();
    },
  );
  const origin: Origin = {
    ...peer,
    accept: () =>
      void requestRead.promise.then(() => wire.finish(failure ? faultFrame(failure) : Buffer.of(frame.end))),
    isAbandoned: () => socket.destroyed,
    onAbandon(listener) {
      if (socket.destroyed) return (listener(), ignore);
      socket.on('close', listener);
      return () => void socket.off('close', listener);
    },
  };
  // Reading is how a caller's leaving is noticed.
  void requestRead.promise.then(() => wire.detach().resume());
  const reply = await receiver.receive(request, origin);
  if (!reply) return requestRead.resolve();
  if (failure) throw failure as Error;
  reply.relatesTo = request.id;
  reply.to = anonymous;
  try {
    await write(wire, reply, endpoint);
    wire.finish();
  } catch (error) {
    if (socket.writable) receiver.report(error);
    // Only a broken connection can tell the caller that a stream is incomplete.
    socket.destroy();
  }
}

export function streamedChannel(
  endpoint: SettledEndpoint,
  dial: (signal: AbortSignal) => Promise<Wire>,
): Channel {
  return {
    async call(message, exchange) {
      const cancel = new AbortController();
      exchange.onCancel = () => cancel.abort();
      const wire = await dial(cancel.signal);
      exchange.onCancel = () => wire.socket.destroy();
      message.to = endpoint.url.href;
      if (!exchange.isOneWay) Object.assign(message, { id: newMessageId(), replyTo: anonymous });
      let sourceFailure: unknown;
      // The host may answer before it has read everything.
      write(wire, message, endpoint).catch((error: unknown) => {
        if (!wire.socket.writable) return;
        sourceFailure = error;
        wire.socket.destroy();
      });
      try {
        const opening = await wire.frame();
        if (opening.type === frame.end) return void wire.finish();
        if (opening.type !== frame.unsizedEnvelope) throw errorOfFrame(opening);
        return await read(
          wire,
          endpoint,
          () => exchange.streamDepth,
          () => wire.socket.destroy(),
        );
      } catch (error) {
        wire.socket.destroy();
        const { code, message: problem } = connectionLost(error);
        const isInDoubt = code === 'connection-lost';
        throw (
          (sourceFailure as Error | undefined) ??
          new ServiceError(
            code,
            problem + (isInDoubt ? ' The call may have run, and was not sent again.' : ''),
          )
        );
      }
    },
    close: () => Promise.resolve(),
  };
}
