import type { FastifyInstance, FastifyReply } from 'fastify';
import { HttpError, identify, visitorOf } from './front.js';
import type { Authenticate } from './tokens.js';

/** Calls `notify` once it is listening and after each change, and settles when it no longer is. */
export type Watch = (notify: () => void, signal: AbortSignal) => Promise<void>;

const heartbeat = 15_000;
const mostForEachUser = 1000;

/** Server-sent events that say only that something has changed. The listener then reads, under the usual checks. */
export class ChangeStreams {
  readonly #open = new Map<string, Set<AbortController>>();
  #isClosing = false;

  constructor(
    front: FastifyInstance,
    readonly authenticate: Authenticate,
  ) {
    front.addHook('preClose', (done) => {
      this.#isClosing = true;
      for (const streams of this.#open.values()) for (const stream of streams) stream.abort();
      done();
    });
  }

  async send(reply: FastifyReply, watch: Watch): Promise<void> {
    const { user, token, administrator } = visitorOf(reply.request.raw.headers);
    const streams = this.#open.get(user) ?? new Set();
    if (streams.size >= mostForEachUser)
      throw new HttpError(
        429,
        `This user is already watching ${mostForEachUser} times. Close some of those stores.`,
      );
    const stream = new AbortController();
    const end = (): void => stream.abort();
    this.#open.set(user, streams.add(stream));
    const response = reply.hijack().raw.on('close', end);
    if (response.closed || this.#isClosing) end();
    response.writeHead(200, { 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' });
    // One notice that is still unsent does the work of any after it.
    const write = (text: string): void =>
      void (stream.signal.aborted || response.writableNeedDrain || response.write(text));
    const beat = async (): Promise<void> => {
      const again = await identify(token, this.authenticate);
      if (again instanceof HttpError || again.administrator !== administrator) end();
      else write(':\n\n');
    };
    const beating = setInterval(() => void beat().catch(end), heartbeat);
    // Whatever went wrong, the listener's next read will meet it too, and report it.
    await watch(() => write('data: changed\n\n'), stream.signal).catch(() => undefined);
    end();
    clearInterval(beating);
    streams.delete(stream);
    if (streams.size === 0) this.#open.delete(user);
    response.end();
  }
}
