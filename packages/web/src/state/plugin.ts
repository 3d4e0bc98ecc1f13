import { randomUUID } from 'node:crypto';
import cookie from '@fastify/cookie';
import formBody from '@fastify/formbody';
import session, { type SessionStore } from '@fastify/session';
import type { Json } from '@keelson/types';
import type { FastifyInstance, FastifyPluginAsync, FastifyRequest } from 'fastify';
import plugin from 'fastify-plugin';
import { requireKnown, WebError } from '../errors.js';
import { html, type Html } from '../html.js';
import { refusalOf } from '../results.js';
import { addPrincipal, type User } from '../user.js';
import { addIdFromPath, dropCookie, withoutSessionId, withSessionId } from './cookieless.js';
import { memoryStore } from './memory-store.js';
import { pathOf } from './request-path.js';
import { viewStateField, ViewStateSeal } from './view-state.js';

export interface StateOptions {
  /** At least 32 random characters, the same on every server. To change it, put the new one before the old. */
  readonly secret: string | readonly string[];
  /** A session ends after this many milliseconds with no request. Twenty minutes. */
  readonly sessionTimeout?: number;
  /** Any store for @fastify/session or express-session. Unless set, this process's memory. */
  readonly sessionStore?: SessionStore;
  /** Puts the session's id in the path. **Whoever sees such an address has the session.** It needs `createApp`. */
  readonly cookieless?: boolean;
  /** View state is always signed. This also hides it from the user. */
  readonly encryptViewState?: boolean;
}

declare module 'fastify' {
  interface Session {
    keelsonUser?: User;
    keelsonViewKey?: string;
    keelsonIsUsed?: true;
  }
  interface FastifyRequest {
    /** Gives the session a new id and this user. It keeps what the session holds, unless that was another user's. */
    signIn(user: User): Promise<void>;
    /** Gives it a new id, and empties it. */
    signOut(): Promise<void>;
    /** A path on this site, with the session's id in it if sessions are cookieless. */
    sessionPath(path: string): string;
    /** A hidden field for a form that posts to `path`, which is this page's own unless given. */
    viewStateField(data: Json, path?: string): Promise<Html>;
    /** What the posted form's field holds. It throws a 400 result if that is missing, altered or another's. */
    readViewState<Data = Json>(): Promise<Data>;
  }
}

const cookieName = 'session';
const safeCookies = { httpOnly: true, sameSite: 'lax', secure: 'auto', path: '/' } as const;

function addSignIn(app: FastifyInstance): void {
  addPrincipal(app);
  app.addHook('onRequest', (request, _reply, done) => {
    request.principal ??= request.session?.keelsonUser;
    done();
  });
  app.decorateRequest('signIn', async function (user: User) {
    const { keelsonUser = user } = this.session;
    const kept =
      keelsonUser.name === user.name
        ? Object.keys(this.session).filter((key) => !/^(cookie|keelsonViewKey)$/.test(key))
        : [];
    await this.session.regenerate(kept);
    this.session.keelsonUser = this.principal = user;
  });
  app.decorateRequest('signOut', async function () {
    await this.session.regenerate();
    this.principal = undefined;
  });
}

function addViewState(app: FastifyInstance, seal: ViewStateSeal): void {
  const ownerOf = ({ principal, session }: FastifyRequest, path: string): string => {
    const { pathname } = new URL(withoutSessionId(path).replace(/^[/\\]+/, '/'), 'http://page');
    const page = pathname.toLowerCase().replace(/\/$/, '');
    return JSON.stringify([principal?.name, session.keelsonViewKey, page]);
  };
  app.decorateRequest('viewStateField', async function (data: Json, path?: string) {
    this.session.keelsonViewKey ??= randomUUID();
    const sealed = await seal.seal(data, ownerOf(this, path ?? this.url));
    return html`<input type="hidden" name="${viewStateField}" value="${sealed}" />`;
  });
  app.decorateRequest('readViewState', async function <Data>(this: FastifyRequest) {
    const text = (this.body as Record<string, unknown> | null | undefined)?.[viewStateField];
    const data =
      typeof text === 'string' && this.session.keelsonViewKey
        ? await seal.open(text, ownerOf(this, this.url))
        : undefined;
    if (data !== undefined) return data as Data;
    const cause =
      text === undefined
        ? 'is missing'
        : 'was altered, or is of another user, another page or a session that has ended';
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- a thrown result is the answer
    throw refusalOf([[viewStateField, `${cause}. Load the page again`]]);
  });
}

/** Cookies, sessions, forms and view state. Register it before `requestModules`, which then know the session's user. */
export const webState: FastifyPluginAsync<StateOptions> = plugin(
  async (app: FastifyInstance, options: StateOptions) => {
    requireKnown(
      options,
      ['secret', 'sessionTimeout', 'sessionStore', 'cookieless', 'encryptViewState'],
      'webState',
    );
    const { sessionTimeout = 20 * 60_000, cookieless = false, encryptViewState = false } = options;
    const secrets = [options.secret].flat();
    if (secrets.length === 0 || !secrets.every((secret) => typeof secret === 'string' && secret.length >= 32))
      throw new WebError('invalid-options', 'State needs a secret. Give at least 32 random characters.');
    if (!Number.isSafeInteger(sessionTimeout) || sessionTimeout < 1)
      throw new WebError('invalid-options', 'sessionTimeout must be a whole number of milliseconds above 0.');
    if (cookieless && !app.hasDecorator('takesSessionFromPath'))
      throw new WebError(
        'invalid-options',
        'Cookieless sessions change paths before routing. Give these options to createApp as state.',
      );

    app.addHook('onRequest', ({ raw }, _reply, done) => {
      raw.url = pathOf(raw);
      done();
    });
    await app.register(formBody);
    await app.register(cookie, { secret: secrets, parseOptions: safeCookies });
    if (cookieless) addIdFromPath(app, cookieName);
    await app.register(session, {
      ...{ secret: secrets, cookieName, saveUninitialized: false, rolling: true },
      cookie: { ...safeCookies, maxAge: sessionTimeout },
      store: options.sessionStore ?? memoryStore(sessionTimeout),
    });
    if (cookieless) dropCookie(app, cookieName);
    app.decorateRequest('sessionPath', function (path: string) {
      return cookieless ? withSessionId(this, path) : path;
    });
    addSignIn(app);
    addViewState(app, new ViewStateSeal(secrets, encryptViewState));
  },
  { name: '@keelson/web/state', fastify: '5.x' },
);
