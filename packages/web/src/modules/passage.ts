import type { FastifyReply, FastifyRequest } from 'fastify';
import { report, send } from '../api/answers.js';
import { Result } from '../results.js';
import type { Phase, Subscriber } from './stages.js';

export type Pipeline = Readonly<Record<Phase, readonly Subscriber[]>>;
type Done = (error?: Error) => void;

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** One request's way through the modules. It makes no promise unless a module does, as that is most of a small request's cost. */
export class Passage {
  /** `reply.sent` is false until every hook has run, which is too late to keep the handler from running. */
  isSending = false;
  /** A module or the handler is at work, so EndRequest must wait even if the caller has gone. */
  #isBusy = false;
  #isClosed = false;
  #hasReachedHandler = false;
  #hasEnded = false;
  #failure: { readonly error: unknown } | undefined;

  constructor(
    readonly pipeline: Pipeline,
    readonly request: FastifyRequest,
    readonly reply: FastifyReply,
  ) {}

  /** Runs a phase before the handler, and goes on only if nothing has ended the request. */
  enter(phase: 'beforeBody' | 'beforeHandler', done: Done, from = 0): void {
    const subscribers = this.pipeline[phase];
    for (let index = from; index < subscribers.length && this.#mayGoOn; index++) {
      let outcome: unknown;
      try {
        outcome = subscribers[index]?.(this.request, this.reply);
      } catch (error) {
        return done(asError(error));
      }
      if (outcome === undefined || outcome === this.reply) continue;
      if (!isThenable(outcome)) {
        this.#answerWith(outcome);
        continue;
      }
      this.#isBusy = true;
      return void Promise.resolve(outcome)
        .then((later) => this.#answerWith(later))
        .finally(() => (this.#isBusy = false))
        .then(
          () => this.enter(phase, done, index + 1),
          (error) => (this.isSending ? report(this.request, error) : done(asError(error))),
        );
    }
    if (this.isSending) return;
    if (this.#isClosed) return this.#abandon();
    if (phase === 'beforeHandler') this.#hasReachedHandler = true;
    if (!this.reply.sent) done();
  }

  /** Fastify sends nothing for a handler that gives nothing after its caller has gone. */
  handling(outcome: unknown): void {
    this.#isBusy = true;
    if (outcome === this.reply || !isThenable(outcome)) return;
    const settled = (): void => {
      this.#isBusy = false;
      if (this.#isClosed) setImmediate(() => this.closed());
    };
    outcome.then(settled, settled);
  }

  failed(error: unknown, done: Done): void {
    // A result that was thrown ends the request early, and is no failure.
    this.#hasReachedHandler = false;
    if (error instanceof Result || this.#failure) return done();
    this.#failure = { error };
    this.#runAll(this.pipeline.onError, done);
  }

  /** The answer is ready, and its status and headers can still change. */
  leave(done: Done): void {
    const { afterHandler } = this.pipeline;
    if (!this.#hasReachedHandler || afterHandler.length === 0) return this.#end(done);
    this.#hasReachedHandler = false;
    const run = async (): Promise<void> => {
      for (const subscriber of afterHandler) {
        const outcome = subscriber(this.request, this.reply);
        if (outcome !== this.reply) await outcome;
      }
    };
    // After a failure, the error's own answer comes this way too.
    run().then(
      () => this.#end(done),
      (error) => done(asError(error)),
    );
  }

  /** The response is over, or its connection is. This catches whatever never came to `leave`. */
  closed(): void {
    this.#isClosed = true;
    if (!this.#hasEnded && (this.reply.sent || !(this.isSending || this.#isBusy))) this.#end(() => undefined);
  }

  get #mayGoOn(): boolean {
    return !this.isSending && !this.#isClosed && !this.reply.sent;
  }

  #abandon(): void {
    this.reply.hijack();
    this.#end(() => undefined);
  }

  #answerWith(outcome: unknown): void {
    if (outcome instanceof Result && !this.isSending) send(this.reply, outcome);
  }

  #end(done: Done): void {
    if (this.#hasEnded) return done();
    this.#hasEnded = true;
    this.#runAll(this.pipeline.atEnd, done);
  }

  /** Every subscriber runs, whatever another throws. */
  #runAll(subscribers: readonly Subscriber[], done: Done, from = 0): void {
    for (let index = from; index < subscribers.length; index++) {
      try {
        const outcome = subscribers[index]?.(this.request, this.reply, this.#failure?.error);
        // A reply is a thenable that waits for the response, which is waiting for this.
        if (outcome === this.reply || !isThenable(outcome)) continue;
        return void Promise.resolve(outcome)
          .catch((error: unknown) => report(this.request, error))
          .then(() => this.#runAll(subscribers, done, index + 1));
      } catch (error) {
        report(this.request, error);
      }
    }
    done();
  }
}

/** To Fastify, a hook that fails with undefined has succeeded. */
function asError(thrown: unknown): Error {
  return (thrown || new Error(`A module threw ${String(thrown)}.`)) as Error;
}
