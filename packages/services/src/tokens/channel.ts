import { ignore } from '../errors.js';
import type { Message } from '../message/message.js';
import { isWeb, type SettledEndpoint } from '../transport/endpoint.js';
import { pingAction } from '../transport/session.js';
import type { Channel, Exchange } from '../transport/transport.js';
import { refusalAction, withToken } from './header.js';
import type { TokenKeeper } from './keeper.js';

/** Sends the client's token with each message. */
export function tokenChannel(inner: Channel, { url }: SettledEndpoint, keeper: TokenKeeper): Channel {
  const send = async (message: Message, passage: Exchange, token: string): Promise<Message | undefined> => {
    if (passage.isCancelled) return undefined;
    if (isWeb(url)) passage.bearerToken = token;
    return inner.call(isWeb(url) ? message : withToken(message, token), passage);
  };

  return {
    session: inner.session,
    close: () => inner.close(),
    async call(message, passage) {
      if (message.action === pingAction) return inner.call(message, passage);
      const token = await keeper.get();
      const first = send(message, passage, token);
      const reply = await first.catch(ignore);
      if (!passage.isChallenged && reply?.action !== refusalAction) return first;
      // The host ran nothing, so the message can go once more, unless it is a stream and has been read.
      keeper.forget(token);
      const fresh = message.streamed ? token : await keeper.get();
      return fresh === token ? first : send(message, passage, fresh);
    },
  };
}
