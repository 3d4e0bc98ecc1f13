import type { FastifyInstance, FastifyRequest } from 'fastify';
import { problem, type Problem, type Result } from './results.js';

export interface User {
  readonly name: string;
  readonly roles?: readonly string[];
}

/** Who may use a route. Both can be in a Fastify route's `config`, where the authentication module applies them. */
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
