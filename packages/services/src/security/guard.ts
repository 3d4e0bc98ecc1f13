import { randomBytes, randomUUID } from 'node:crypto';
import { Message } from '../message/message.js';
import { securityFault } from '../message/standard-faults.js';
import type { Session } from '../transport/session.js';
import type { Credentials } from '../transport/transport.js';
import type { XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import {
  bytesIn,
  cancelAction,
  computeKey,
  contextToken,
  contextTokenType,
  entropy,
  fiveMinutes,
  isSignedWith,
  issueAction,
  lifetime,
  passwordText,
  referenceTo,
  renewAction,
  secure,
  securityHeader,
  t,
  type SecurityContext,
} from './header.js';

/** As in WCF, whose clients renew a context before then. */
const contextLifetime = 15 * 3_600_000;
const mostContexts = 10_000;
const mostInSession = 4;

interface Issued extends SecurityContext {
  readonly userName: string;
  readonly expires: number;
}

/** Checks the user name, or the security context that stands for one, in each message to an endpoint. */
export class UserNameGuard {
  /** Oldest first. They belong to the endpoint, as WCF asks for a context on one connection and uses it on another. */
  readonly #contexts = new Map<string, Issued>();
  /** A session also keeps those that it has used, so that they neither expire nor are crowded out. */
  readonly #sessionContexts = new WeakMap<Session, Map<string, Issued>>();
  readonly #lastCheck = new WeakMap<Session, Credentials & { readonly verdict: Promise<boolean> }>();

  constructor(readonly authenticate: (credentials: Credentials) => Promise<boolean>) {}

  /** Gives the sender's name, or else the message to answer with. */
  async admit(message: Message, session: Session | undefined): Promise<string | Message> {
    const header = message.header(securityHeader);
    if (!header)
      return securityFault(
        'InvalidSecurity',
        "The message has no user name token. Set clientCredentials to 'userName'.",
      );
    const expires = header.child('Timestamp', ns.securityUtility)?.child('Expires')?.text;
    if (expires !== undefined && !(Date.parse(expires) + fiveMinutes > Date.now()))
      return securityFault(
        'MessageExpired',
        "The message's timestamp has expired. Check both machines' clocks.",
      );
    const identifier = header.child('SecurityContextToken', ns.secureConversation)?.child('Identifier')?.text;
    const sender =
      identifier === undefined
        ? await this.#checkPassword(header, session)
        : this.#checkContext(header, identifier, session);
    if (typeof sender !== 'string') return sender;

    // A context cannot be the means to another, except in its own place.
    if (message.action === (identifier === undefined ? issueAction : renewAction)) {
      const [context, reply] = issue(message, sender);
      keep(context, this.#contexts, mostContexts);
      if (session) keep(context, this.#contextsOf(session), mostInSession);
      return reply;
    }
    if (message.action !== cancelAction) return sender;
    this.#contexts.delete(identifier ?? '');
    if (session) this.#contextsOf(session).delete(identifier ?? '');
    return answer(message, t('RequestedTokenCancelled'));
  }

  #contextsOf(session: Session): Map<string, Issued> {
    if (!this.#sessionContexts.has(session)) this.#sessionContexts.set(session, new Map());
    return this.#sessionContexts.get(session) as Map<string, Issued>;
  }

  #checkContext(header: XmlElement, identifier: string, session: Session | undefined): string | Message {
    const own = session && this.#contextsOf(session).get(identifier);
    const context = own ?? this.#contexts.get(identifier);
    if (!context || (!own && context.expires < Date.now()))
      return securityFault(
        'BadContextToken',
        'The security context has ended. Open a new one.',
        ns.secureConversation,
      );
    if (!isSignedWith(header, context.key))
      return securityFault('FailedCheck', "The message's signature is wrong.");
    if (session && !own) keep(context, this.#contextsOf(session), mostInSession);
    return context.userName;
  }

  async #checkPassword(header: XmlElement, session: Session | undefined): Promise<string | Message> {
    const token = header.child('UsernameToken');
    const userName = token?.child('Username')?.text;
    const secret = token?.child('Password');
    if (userName === undefined || !secret || (secret.attribute('Type') ?? passwordText) !== passwordText)
      return securityFault(
        'InvalidSecurityToken',
        'The message needs a user name token with a password as text, not a digest.',
      );
    const password = secret.text;
    // Sharing one verdict also keeps a session's messages in their order.
    let check = session && this.#lastCheck.get(session);
    if (check?.userName !== userName || check.password !== password)
      check = { userName, password, verdict: this.authenticate({ userName, password }) };
    if (session) this.#lastCheck.set(session, check);
    return (await check.verdict)
      ? userName
      : securityFault('FailedAuthentication', 'The user name or the password is wrong.');
  }
}

function keep(context: Issued, contexts: Map<string, Issued>, most: number): void {
  if (contexts.size >= most) contexts.delete(contexts.keys().next().value as string);
  contexts.set(context.identifier, context);
}

function answer(request: Message, ...content: XmlElement[]): Message {
  const body = t('RequestSecurityTokenResponse', { Context: request.body[0]?.attribute('Context') }, content);
  return secure(new Message(request.action.replace('/RST/', '/RSTR/'), [body]));
}

function issue(request: Message, userName: string): [Issued, reply: Message] {
  const theirs = bytesIn(request.body[0]?.child('Entropy')?.child('BinarySecret'));
  const ours = randomBytes(32);
  const context = {
    identifier: `urn:uuid:${randomUUID()}`,
    tokenId: `uuid-${randomUUID()}`,
    key: computeKey(theirs, ours),
    userName,
    expires: Date.now() + contextLifetime,
  };
  const reply = answer(
    request,
    t('TokenType', {}, contextTokenType),
    t('RequestedSecurityToken', {}, contextToken(context)),
    t('RequestedAttachedReference', {}, referenceTo(`#${context.tokenId}`)),
    t('RequestedUnattachedReference', {}, referenceTo(context.identifier)),
    t('RequestedProofToken', {}, t('ComputedKey', {}, `${ns.trust}/CK/PSHA1`)),
    entropy(ours),
    t('Lifetime', {}, lifetime(contextLifetime)),
    t('KeySize', {}, '256'),
  );
  return [context, reply];
}
