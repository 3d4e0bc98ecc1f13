import type { FastifyInstance, FastifyRequest, preHandlerHookHandler } from 'fastify';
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

export function addPrincipal(app: FastifyInstance): void {
  if (!app.hasRequestDecorator('principal')) app.decorateRequest('principal', undefined);
}

export function refusalFor(
  { principal }: FastifyRequest,
  roles: readonly string[] = [],
): Result<Problem> | undefined {
  if (!principal) return problem(401, 'This needs a user. Sign in, or send credentials.');
  if (roles.length === 0 || roles.some((role) => principal.roles?.includes(role))) return undefined;
  return problem(403, `This needs the role ${roles.join(' or ')}. Sign in as a user who has it.`);
}

/** The authentication module checks roles early. This keeps a route that has them shut if someone removes the module. */
export function guardRoles(app: FastifyInstance): void {
  app.addHook('onRoute', (route) => {
    const roles = route.config?.roles;
    if (!roles) return;
    const guard: preHandlerHookHandler = (request, _reply, done) =>
      done(refusalFor(request, roles) as Error | undefined);
    route.preHandler = [...[route.preHandler ?? []].flat(), guard] as preHandlerHookHandler[];
  });
}
