import type { FastifyRequest } from 'fastify';
import { badRequest } from '../results.js';
import { refusalFor } from '../user.js';
import type { Limits } from './limits.js';
import type { Layout, Member } from './model.js';
import { clipped, Refusal } from './refusal.js';
import type { Scanner, Word } from './scanner.js';

/** What one request may reach, and what it has spent. */
export class Visit {
  #work = 0;
  #rows = 0;

  constructor(
    readonly request: FastifyRequest,
    readonly limits: Limits,
  ) {}

  /** Every name that a caller writes is looked up here. */
  member(layout: Layout, { text, at }: Word, scanner: Scanner, status = 400): Member {
    if (layout.form === 'list')
      scanner.fail(`A list has no property "${clipped(text)}". Use any, all or $count.`, at, status);
    const members = layout.form === 'structure' ? layout.members : undefined;
    const member = members?.get(text);
    if (member) return member;
    const remedy = members ? `Use one of: ${[...members.keys()].join(', ')}.` : 'End the path before it.';
    return scanner.fail(`${layout.typeName} has no property "${clipped(text)}". ${remedy}`, at, status);
  }

  /** The route has checked only the set that the request starts at. */
  admit(member: Member): Member {
    if (!member.target) return member;
    const { roles, anonymous } = member.target.access;
    const needsUser = roles !== undefined || (!anonymous && this.request.routeOptions.config.anonymous);
    const refused = needsUser ? refusalFor(this.request, roles) : undefined;
    if (refused) throw new Refusal(refused);
    return member;
  }

  spend(steps: number): void {
    if ((this.#work += steps) <= this.limits.work) return;
    const remedy = 'Simplify $filter, $orderby or $expand, or raise limits.work.';
    throw new Refusal(badRequest(`The query takes more than ${this.limits.work} steps. ${remedy}`));
  }

  /** Long text takes longer to search, compare and write. */
  spendOn(value: unknown): void {
    if (typeof value === 'string' || value instanceof Uint8Array) this.spend(value.length >> 6);
  }

  countRow(): void {
    if (++this.#rows <= this.limits.rows) return;
    const remedy = 'Use $top, narrow $expand, or raise limits.rows.';
    throw new Refusal(badRequest(`The answer would have more than ${this.limits.rows} rows. ${remedy}`));
  }
}
