import { ServiceError } from '../errors.js';
import { delayOf } from '../timing.js';

/** A JWT, or a function that gets one from the issuer. */
export type TokenSource = string | ((options: { readonly signal: AbortSignal }) => string | Promise<string>);

export function isJwt(token: unknown): token is string {
  return typeof token === 'string' && /^[\w-]+\.[\w-]+\.[\w-]*$/.test(token);
}

/** How long a token has left. Its whole lifetime is the limit, as this machine's clock may be behind the issuer's. */
function timeLeft(token: string): number {
  try {
    const payload = Buffer.from(token.split('.')[1] ?? '', 'base64url').toString();
    const { exp, iat = 0 } = JSON.parse(payload) as { exp: number; iat?: number };
    return Math.min(exp * 1000 - Date.now(), (exp - iat) * 1000) || 0;
  } catch {
    return 0;
  }
}

interface Held {
  readonly token: string;
  /** From then, calls still use it while a new one is fetched. */
  renewAt: number;
  /** From then, calls wait for a new one. */
  readonly usableUntil: number;
}

/** Keeps a client's token fresh. It has no timer, so an idle client asks for nothing and keeps no process alive. */
export class TokenKeeper {
  #held: Held | undefined;
  #fetching: Promise<string> | undefined;
  #attempt: AbortController | undefined;

  constructor(
    private readonly source: TokenSource,
    private readonly timeout: number,
    private readonly report: (error: unknown) => void,
  ) {}

  /** @throws {ServiceError} `unauthorized`, with the source's error as its cause */
  get(): Promise<string> {
    if (typeof this.source === 'string') return Promise.resolve(this.source);
    const [held, now] = [this.#held, Date.now()];
    if (!held || now >= held.usableUntil) return this.#fetch(this.source);
    if (now >= held.renewAt && !this.#fetching) {
      // If this one fails, the next try is half-way to the end.
      held.renewAt = (now + held.usableUntil) / 2;
      this.#fetch(this.source).catch((error: ServiceError) => error.code === 'closed' || this.report(error));
    }
    return Promise.resolve(held.token);
  }

  /** For a token that a host has refused. */
  forget(token: string): void {
    if (this.#held?.token === token) this.#held = undefined;
  }

  close(): void {
    this.#attempt?.abort(new ServiceError('closed', 'The client is closed. Connect again.'));
  }

  #fetch(source: Exclude<TokenSource, string>): Promise<string> {
    return (this.#fetching ??= this.#ask(source).finally(() => (this.#fetching = undefined)));
  }

  async #ask(source: Exclude<TokenSource, string>): Promise<string> {
    const attempt = (this.#attempt = new AbortController());
    const { signal } = attempt;
    const failure = (what: string, options?: ErrorOptions): ServiceError =>
      new ServiceError(
        'unauthorized',
        `The client has no token to send, as its token function ${what}.`,
        options,
      );
    const giveUp = (): void => attempt.abort(failure(`gave none in ${this.timeout} ms`));
    const timer = setTimeout(giveUp, delayOf(this.timeout));
    const token = await new Promise<unknown>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason as Error));
      new Promise((give) => give(source({ signal }))).then(resolve, (cause: unknown) =>
        reject(failure("failed. See this error's cause", { cause })),
      );
    }).finally(() => (clearTimeout(timer), (this.#attempt = undefined)));
    if (!isJwt(token))
      throw failure('gave something that is no JWT. Return its text alone, without "Bearer"');
    const [now, left] = [Date.now(), timeLeft(token)];
    this.#held = {
      token,
      renewAt: now + left - Math.min(left / 4, 300_000),
      usableUntil: now + left - Math.min(left / 10, 30_000),
    };
    return token;
  }
}
