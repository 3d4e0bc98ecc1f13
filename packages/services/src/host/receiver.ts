import { Caller } from '../client/caller.js';
import { internalFault } from '../contract/faults.js';
import type { CompiledContract } from '../contract/types.js';
import type { ServiceSession } from '../dispatch/host-call.js';
import { Router } from '../dispatch/router.js';
import type { Service } from '../dispatch/service.js';
import { quoted } from '../errors.js';
import { anonymous } from '../message/envelope.js';
import type { Message } from '../message/message.js';
import { addressingFault } from '../message/standard-faults.js';
import { UserNameGuard } from '../security/guard.js';
import { secure, securityHeader } from '../security/header.js';
import { pathKey, type SettledEndpoint } from '../transport/endpoint.js';
import type { Session } from '../transport/session.js';
import type { Credentials, Exchange, Origin, Receiver } from '../transport/transport.js';

/** What all of a host's endpoints share. */
export interface HostContext {
  readonly sessions: Set<Session>;
  readonly checksAddress: boolean;
  hasRoom(): boolean;
  authenticate(credentials: Credentials): Promise<boolean>;
  report(error: unknown): void;
}

/** Takes the messages for one address: checks where they were going and who sent them, and routes them. */
export class EndpointReceiver implements Receiver {
  readonly contracts: CompiledContract[] = [];
  readonly #router: Router;
  readonly #guard: UserNameGuard | undefined;
  readonly #views = new WeakMap<Session, ServiceSession>();
  #lastGoodTo = anonymous;

  constructor(
    readonly endpoint: SettledEndpoint,
    readonly host: HostContext,
  ) {
    this.#router = new Router(endpoint);
    if (endpoint.clientCredentials === 'userName')
      this.#guard = new UserNameGuard((given) => this.authenticate(given));
  }

  add(contract: CompiledContract, service: Service): void {
    this.contracts.push(contract);
    this.#router.add(service);
  }

  receive(message: Message, origin: Origin): Promise<Message | undefined> {
    if (!this.#isForHere(message.to)) {
      const reason = `The message is addressed to ${quoted(message.to ?? '')}, which is not this endpoint. Check the client's address, or set addressFilter: 'any' at the host.`;
      return Promise.resolve(addressingFault('DestinationUnreachable', reason, this.endpoint.version));
    }
    return this.#guard ? this.#receiveGuarded(this.#guard, message, origin) : this.#dispatch(message, origin);
  }

  streamDepth(action: string): number {
    return this.#router.streamDepth(action);
  }

  admit(session: Session): boolean {
    if (!this.host.hasRoom()) return false;
    session.receiver = this;
    this.host.sessions.add(session);
    void session.ended.then(() => this.host.sessions.delete(session));
    return true;
  }

  authenticate(credentials: Credentials): Promise<boolean> {
    return this.host.authenticate(credentials);
  }

  report(error: unknown): void {
    this.host.report(error);
  }

  async #receiveGuarded(
    guard: UserNameGuard,
    message: Message,
    origin: Origin,
  ): Promise<Message | undefined> {
    const sender = await guard.admit(message, origin.session).catch((error: unknown) => {
      this.report(error);
      return internalFault(error, false);
    });
    if (typeof sender !== 'string') return sender;
    const reply = await this.#dispatch(message, { ...origin, userName: sender });
    return reply && secure(reply);
  }

  #dispatch(message: Message, origin: Origin): Promise<Message | undefined> {
    return this.#router.dispatch(message, origin, origin.session && this.#viewOf(origin.session));
  }

  /** Only the path counts, as a host goes by many names and may be behind a forwarded port. */
  #isForHere(to = anonymous): boolean {
    if (to === this.#lastGoodTo || to === anonymous || !this.host.checksAddress) return true;
    const isHere = URL.canParse(to) && pathKey(new URL(to).pathname) === pathKey(this.endpoint.url.pathname);
    if (isHere) this.#lastGoodTo = to;
    return isHere;
  }

  #viewOf(session: Session): ServiceSession {
    const known = this.#views.get(session);
    if (known) return known;
    const callbacks = this.contracts.flatMap(({ compiledCallbacks }) => compiledCallbacks);
    const secured = async (message: Message, passage: Exchange): Promise<Message | undefined> => {
      const reply = await session.call(secure(message), passage);
      reply?.header(securityHeader);
      return reply;
    };
    const caller = new Caller(this.#guard ? { session, call: secured } : session, this.endpoint, [], 'host');
    const view = {
      id: session.id,
      callback: (callbacks.length > 0 ? caller.proxy(callbacks) : undefined) as undefined,
      closed: session.ended,
      close: () => void session.close(),
    };
    this.#views.set(session, view);
    return view;
  }
}
