import type { FastifyInstance, FastifyRequest, preHandlerHookHandler } from 'fastify';
import { WebError } from './errors.js';
import { problem, type Problem, type Result } from './results.js';

export interface User {
  readonly name: string;
  readonly roles?: readonly string[];
}

/** Who may use a route. Both can also be in a plain Fastify route's `config`. */
export interface Access {
  /** The user must have one of these. With an empty list, any user will do. */
  readonly roles?: readonly string[];
  /** The authentication module lets in callers who are not signed in. */
  readonly anonymous?: boolean;
}

declare module 'fastify' {
  interface FastifyRequest {
    /** Set by the authentication module, or by the session that `signIn` made. */
    principal: User | undefined;
  }
  interface FastifyContextConfig {
    roles?: Access['roles'];
    anonymous?: Access['anonymous'];
  }
}

/** An option that is there but undefined, as from a missing setting, must not lift the group's roles. */
export function accessOf(own: Access, group: Access): Access {
  const { anonymous = group.anonymous, roles = own.anonymous ? undefined : group.roles } = own;
  return { roles, anonymous };
}

/** The key of a WWW-Authenticate value: on the module that has one, and on the app where it runs. */
export const challengeKey = Symbol('challenge');

export interface Challenger {
  readonly [challengeKey]?: string;
}

function unauthorized({ server }: FastifyRequest): Result<Problem> {
  const challenge = (server as Challenger)[challengeKey];
  return problem(401, 'This needs a user. Sign in, or send credentials.').withHeaders(
    challenge ? { 'www-authenticate': challenge } : {},
  );
}

export function addPrincipal(app: FastifyInstance): void {
  if (!app.hasRequestDecorator('principal')) app.decorateRequest('principal', undefined);
}

export function refusalFor(
  request: FastifyRequest,
  roles: readonly string[] = [],
): Result<Problem> | undefined {
  if (!request.principal) return unauthorized(request);
  // A token's claim of one role is often plain text, where `includes` would find admin in not-admin.
  const held: User['roles'] | string = request.principal.roles;
  if (
    roles.length === 0 ||
    roles.some((role) => (typeof held === 'string' ? held === role : held?.includes(role)))
  )
    return undefined;
  return problem(403, `This needs the role ${roles.join(' or ')}. Sign in as a user who has it.`);
}

/** The authentication module checks roles early. This keeps a route that has them shut if someone removes the module. */
export function guardRoles(app: FastifyInstance): void {
  app.addHook('onRoute', (route) => {
    const roles = route.config?.roles;
    if (roles === undefined) return;
    if (!Array.isArray(roles) || !roles.every((role) => typeof role === 'string'))
      throw new WebError(
        'invalid-options',
        `The route "${route.url}" has the roles ${JSON.stringify(roles)}. Give a list of names, such as ['admin'].`,
      );
    const guard: preHandlerHookHandler = (request, _reply, done) =>
      done(refusalFor(request, roles) as Error | undefined);
    route.preHandler = [...[route.preHandler ?? []].flat(), guard] as preHandlerHookHandler[];
  });
}
