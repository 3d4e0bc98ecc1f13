/// <reference lib="esnext.disposable" preserve="true" />
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { openSettings, type OpenOptions, type SettingsDefinition } from '@keelson/settings';
import { invalidOptions } from '../options.js';
import { createFront, HttpError, listen, open, shutDown } from '../server/front.js';
import { logTo } from '../server/log.js';
import { ChangeStreams } from '../server/streams.js';
import type { Authenticate } from '../server/tokens.js';
import { addEditor } from './routes.js';

export interface Editor extends AsyncDisposable {
  /** The page's, with its token. Whoever has it can change the settings. */
  readonly address: string;
  /** Leads there once. It is for a browser's command line, which other users of the machine can see. */
  readonly launchAddress: string;
  close(): Promise<void>;
}

const secret = (): string => randomBytes(24).toString('base64url');
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/**
 * Serves, on loopback, a page that edits an app's settings. `options` are those that the app gives `openSettings`.
 *
 * @throws {SettingsError} if the settings cannot be opened
 */
export async function editSettings(
  definitions: SettingsDefinition | readonly SettingsDefinition[],
  options: OpenOptions,
  { port = 0 }: { readonly port?: number } = {},
): Promise<Editor> {
  const all = [definitions].flat();
  if (all.length === 0) throw invalidOptions('editSettings needs a definition.');
  for (const definition of all) await (await openSettings(definition, options)).close();

  const [token, stampKey, ticket] = [secret(), secret(), secret()];
  const authenticate: Authenticate = (given) =>
    timingSafeEqual(digest(given), digest(token)) ? { user: 'local' } : undefined;
  const front = await createFront({
    ...{
      authenticate,
      allowedHosts: [],
      tls: undefined,
      maxRequestSize: 2 ** 24,
      maxRequestsPerMinute: 6000,
    },
    log: logTo((entry) => entry.level === 'error' && console.error(entry)),
  });
  addEditor(front, new ChangeStreams(front, authenticate), () => ({
    title: options.app ?? 'Settings',
    user: undefined,
    definitions: all,
    mayAdminister: options.providers?.some((provider) => provider.applicationValues !== undefined) ?? false,
    choosesPlace: false,
    stampKey,
    optionsFor: () => options,
  }));
  let isTicketUsed = false;
  front.get(`/open/${ticket}`, open, (_request, reply) => {
    if (isTicketUsed)
      throw new HttpError(410, 'This address works once. Use the one that the command printed.');
    isTicketUsed = true;
    return reply.redirect(`/#token=${token}`);
  });

  const origin = await listen(front, '127.0.0.1', port);
  const close = (): Promise<void> => shutDown(front);
  return {
    address: `${origin}/#token=${token}`,
    launchAddress: `${origin}/open/${ticket}`,
    close,
    [Symbol.asyncDispose]: close,
  };
}
