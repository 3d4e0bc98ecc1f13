import { isUtf8 } from 'node:buffer';
import type { FastifyRequest } from 'fastify';
import { requireKnown } from '../errors.js';
import { problem, redirect, type Result } from '../results.js';
import { challengeKey, refusalFor, type Challenger, type User } from '../user.js';
import type { Module } from './stages.js';

const credentialsForm = /^(?:basic|bearer) +\S+$/i;

type Found = User | undefined | Promise<User | undefined>;

/** Each function gives nothing for credentials that it does not accept. A user who has signed in to a session needs neither. */
export interface AuthenticationOptions {
  readonly basic?: (name: string, password: string) => Found;
  readonly bearer?: (token: string) => Found;
  /** Where a browser that asks for a page is sent, with `?ReturnUrl=`, in place of a 401. */
  readonly loginUrl?: string;
}

/** Finds the user at AuthenticateRequest. At AuthorizeRequest it refuses callers with none, except on routes marked `anonymous`. */
export function authenticationModule(options: AuthenticationOptions = {}): Module {
  requireKnown(options, ['basic', 'bearer', 'loginUrl'], 'authenticationModule');
  const { basic, bearer, loginUrl } = options;
  const challenge = [basic && 'Basic realm="app", charset="UTF-8"', bearer && 'Bearer']
    .filter(Boolean)
    .join(', ');
  const challenging = (result: Result): Result =>
    challenge ? result.withHeaders({ 'www-authenticate': challenge }) : result;

  const byPassword = (encoded: string): Found => {
    const bytes = Buffer.from(encoded, 'base64');
    // .NET Framework sends Latin-1.
    const [, name, password = ''] =
      /^([^:]*):(.*)$/s.exec(bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1')) ?? [];
    return name === undefined ? undefined : basic?.(name, password);
  };
  const admit = (request: FastifyRequest, user: User | undefined): Result | undefined => {
    request.principal = typeof user?.name === 'string' ? user : undefined;
    return request.principal
      ? undefined
      : challenging(problem(401, 'The Authorization header is not accepted. Check the credentials.'));
  };

  const module: Module & Challenger = {
    [challengeKey]: challenge,
    authenticateRequest(request) {
      const { authorization = '' } = request.headers;
      if (!credentialsForm.test(authorization)) return undefined;
      const isBasic = authorization[5] === ' ';
      const find = isBasic ? basic && byPassword : bearer;
      if (!find) return undefined;
      const found = find(authorization.slice(6).trimStart());
      return typeof found === 'object' && found !== null && 'then' in found
        ? found.then((user) => admit(request, user))
        : admit(request, found);
    },
    authorizeRequest(request) {
      const { anonymous, roles } = request.routeOptions.config;
      const isAdmitted = !roles && (anonymous || request.principal);
      const refusal = isAdmitted || request.is404 ? undefined : refusalFor(request, roles);
      if (refusal?.status !== 401) return refusal;
      const wantsPage = loginUrl && request.method === 'GET' && request.headers.accept?.includes('text/html');
      if (!wantsPage) return challenging(refusal);
      return redirect(
        `${loginUrl}${loginUrl.includes('?') ? '&' : '?'}ReturnUrl=${encodeURIComponent(request.url.replace(/^[/\\]+/, '/'))}`,
      );
    },
  };
  return module;
}
