import { randomBytes } from 'node:crypto';
import { exchange } from '../client/caller.js';
import { ignore, invalidMessage, quoted, ServiceError } from '../errors.js';
import { Message } from '../message/message.js';
import type { SettledEndpoint } from '../transport/endpoint.js';
import type { Session } from '../transport/session.js';
import type { Channel, Credentials, Exchange } from '../transport/transport.js';
import type { XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import {
  bytesIn,
  cancelAction,
  computeKey,
  contextToken,
  contextTokenType,
  entropy,
  issueAction,
  o,
  passwordText,
  referenceTo,
  secure,
  securityHeader,
  sign,
  t,
  withId,
  type SecurityContext,
} from './header.js';

const goodbyeTime = 2000;

/** Adds a user name to each message of a channel, or trades it once for a security context. */
export class UserNameChannel implements Channel {
  readonly session: Session | undefined;
  #context: SecurityContext | undefined;
  #renewal: Promise<void> | undefined;
  readonly #credentials: Credentials;

  private constructor(
    readonly inner: Channel,
    readonly endpoint: SettledEndpoint,
    credentials: Credentials,
  ) {
    this.#credentials = credentials;
    this.session = inner.session;
    const receiver = this.session?.receiver;
    if (!this.session || !receiver) return;
    this.session.receiver = {
      report: (error) => receiver.report(error),
      receive: async (message, origin) => {
        message.header(securityHeader);
        const reply = await receiver.receive(message, origin);
        return reply && this.#secure(reply);
      },
    };
  }

  static async open(
    inner: Channel,
    endpoint: SettledEndpoint,
    credentials: Credentials,
    signal: AbortSignal,
  ): Promise<Channel> {
    const channel = new UserNameChannel(inner, endpoint, credentials);
    try {
      if (endpoint.establishesContext) await channel.#establish(signal);
      return channel;
    } catch (error) {
      void inner.close();
      throw error;
    }
  }

  async call(message: Message, passage: Exchange): Promise<Message | undefined> {
    const used = this.#context;
    let reply = await this.inner.call(this.#secure(message), passage);
    // The host has forgotten the context and so ran nothing, which makes it safe to send again.
    if (used && reply?.fault?.subcode?.namespace === ns.secureConversation) {
      if (this.#context === used)
        await (this.#renewal ??= this.#establish().finally(() => (this.#renewal = undefined)));
      // A stream cannot be read twice, so that call fails, and the next has the new context.
      if (!passage.isCancelled && !message.streamed)
        reply = await this.inner.call(this.#secure(message), passage);
    }
    reply?.header(securityHeader);
    return reply;
  }

  async close(): Promise<void> {
    if (this.#context) {
      const target = t('CancelTarget', {}, referenceTo(this.#context.identifier));
      const cancel = new Message(cancelAction, [
        t('RequestSecurityToken', {}, t('RequestType', {}, `${ns.trust}/Cancel`), target),
      ]);
      await exchange((passage) => this.inner.call(this.#secure(cancel), passage), {}, goodbyeTime).catch(
        ignore,
      );
    }
    await this.inner.close();
  }

  #secure(message: Message): Message {
    const context = this.#context;
    return secure(message, (timestamp) =>
      context ? [contextToken(context), sign(timestamp, context)] : [this.#token()],
    );
  }

  #token(): XmlElement {
    const { userName, password } = this.#credentials;
    return withId(
      o('UsernameToken', {}, o('Username', {}, userName), o('Password', { Type: passwordText }, password)),
      '_1',
    );
  }

  async #establish(signal?: AbortSignal): Promise<void> {
    const ours = randomBytes(32);
    const body = t(
      'RequestSecurityToken',
      {},
      t('TokenType', {}, contextTokenType),
      t('RequestType', {}, `${ns.trust}/Issue`),
      entropy(ours),
      t('KeySize', {}, '256'),
    );
    const request = secure(new Message(issueAction, [body]), () => [this.#token()]);
    const reply = await exchange(
      (passage) => this.inner.call(request, passage),
      {},
      this.endpoint.timeout,
      signal,
    );
    if (reply?.fault) {
      throw reply.fault.subcode?.namespace === ns.security
        ? new ServiceError('unauthorized', `The host refused the credentials: ${quoted(reply.fault.reason)}`)
        : new ServiceError(
            'binding-mismatch',
            `The host gave no security context: ${quoted(reply.fault.reason)} Check clientCredentials and establishSecurityContext.`,
          );
    }
    const response = reply?.body[0];
    const token = response
      ?.child('RequestedSecurityToken')
      ?.child('SecurityContextToken', ns.secureConversation);
    const identifier = token?.child('Identifier')?.text;
    if (!identifier) throw invalidMessage("The host's reply holds no security context token.");
    this.#context = {
      identifier,
      tokenId: token?.attribute('Id', ns.securityUtility) ?? '_2',
      key: computeKey(ours, bytesIn(response?.child('Entropy')?.child('BinarySecret'))),
    };
  }
}
