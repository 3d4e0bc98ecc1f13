import { routeOf, routeOfMessage } from '../contract/define.js';
import type { Operation } from '../contract/operation.js';
import { ignore, ServiceError } from '../errors.js';
import type { Message } from '../message/message.js';
import { busyFault, deniedFault, securityFault } from '../message/standard-faults.js';
import type { Session } from '../transport/session.js';
import type { Origin } from '../transport/transport.js';
import { ns } from '../xml/namespaces.js';
import { denialOf, rulesFor, type ClaimRule, type Claims, type RequiredClaims } from './claims.js';
import { refusalAction, tokenIn } from './header.js';
import type { Verifier } from './verifier.js';

/** Checks the token of each message to an endpoint, and then the claims that its operation requires. */
export class TokenGuard {
  readonly #rules = new Map<string, readonly ClaimRule[]>();
  readonly #lastCheck = new WeakMap<Session, Promise<unknown>>();

  constructor(readonly verify: Verifier) {}

  require(operations: readonly Operation[], required: RequiredClaims): void {
    for (const operation of operations) this.#rules.set(routeOf(operation), rulesFor(operation, required));
  }

  /** Gives the origin with its claims, or else the message to answer with. */
  admit(message: Message, origin: Origin): Promise<Origin | Message> {
    const check = this.#check(message, origin);
    const { session } = origin;
    if (!session) return check;
    // Checks take their own time, and a session's messages must not overtake each other there.
    check.catch(ignore);
    const inOrder = (this.#lastCheck.get(session) ?? Promise.resolve()).then(() => check);
    this.#lastCheck.set(session, inOrder.catch(ignore));
    return inOrder;
  }

  async #check(message: Message, origin: Origin): Promise<Origin | Message> {
    let claims: Claims;
    try {
      // HTTP has checked its token already, before it read the body.
      claims = origin.claims ?? (await this.verify(tokenIn(message)));
    } catch (error) {
      if (!(error instanceof ServiceError)) throw error;
      return error.code === 'busy'
        ? busyFault(error.message)
        : securityFault('FailedAuthentication', error.message, ns.security, refusalAction);
    }
    const denial = await denialOf(claims, this.#rules.get(routeOfMessage(message)) ?? []);
    if (denial) return deniedFault(denial);
    return { ...origin, claims, userName: typeof claims.sub === 'string' ? claims.sub : undefined };
  }
}
