import { Caller } from '../client/caller.js';
import { internalFault } from '../contract/faults.js';
import type { CompiledContract } from '../contract/types.js';
import type { ServiceSession } from '../dispatch/host-call.js';
import { Router } from '../dispatch/router.js';
import type { Service } from '../dispatch/service.js';
import { invalidOptions, quoted } from '../errors.js';
import { anonymous } from '../message/envelope.js';
import { Message } from '../message/message.js';
import { addressingFault } from '../message/standard-faults.js';
import { UserNameGuard } from '../security/guard.js';
import { secure, securityHeader } from '../security/header.js';
import type { RequiredClaims } from '../tokens/claims.js';
import { TokenGuard } from '../tokens/guard.js';
import type { Verifier } from '../tokens/verifier.js';
import { addressOf, pathKey, type SettledEndpoint } from '../transport/endpoint.js';
import type { Session } from '../transport/session.js';
import type { Credentials, Exchange, Origin, Receiver } from '../transport/transport.js';

/** What all of a host's endpoints share. */
export interface HostContext {
  readonly sessions: Set<Session>;
  readonly checksAddress: boolean;
  readonly verifyToken: Verifier | undefined;
  hasRoom(): boolean;
  authenticate(credentials: Credentials): Promise<boolean>;
  report(error: unknown): void;
}

/** Takes the messages for one address: checks where they were going and who sent them, and routes them. */
export class EndpointReceiver implements Receiver {
  readonly contracts: CompiledContract[] = [];
  readonly verifyToken: Verifier | undefined;
  readonly #router: Router;
  readonly #tokenGuard: TokenGuard | undefined;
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
    this.verifyToken = host.verifyToken;
    if (endpoint.clientCredentials === 'token' && host.verifyToken)
      this.#tokenGuard = new TokenGuard(host.verifyToken);
  }

  add(contract: CompiledContract, service: Service, requiredClaims?: RequiredClaims): void {
    if (requiredClaims && this.endpoint.clientCredentials !== 'token')
      throw invalidOptions(
        `${contract.name} has requiredClaims, but ${addressOf(this.endpoint)} asks for no token. Set its binding's clientCredentials to 'token'.`,
      );
    this.#tokenGuard?.require(service.operations, requiredClaims ?? {});
    this.contracts.push(contract);
    this.#router.add(service);
  }

  receive(message: Message, origin: Origin): Promise<Message | undefined> {
    if (!this.#isForHere(message.to)) {
      const reason = `The message is addressed to ${quoted(message.to ?? '')}, which is not this endpoint. Check the client's address, or set addressFilter: 'any' at the host.`;
      return Promise.resolve(addressingFault('DestinationUnreachable', reason, this.endpoint.version));
    }
    if (this.#tokenGuard) return this.#receiveWithToken(this.#tokenGuard, message, origin);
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
    const sender = await guard.admit(message, origin.session).catch(this.#hide);
    if (typeof sender !== 'string') return sender;
    const reply = await this.#dispatch(message, { ...origin, userName: sender });
    return reply && secure(reply);
  }

  async #receiveWithToken(guard: TokenGuard, message: Message, origin: Origin): Promise<Message | undefined> {
    const sender = await guard.admit(message, origin).catch(this.#hide);
    return sender instanceof Message ? sender : this.#dispatch(message, sender);
  }

  readonly #hide = (error: unknown): Message => {
    this.report(error);
    return internalFault(error, false);
  };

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
