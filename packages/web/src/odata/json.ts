// Writes OData's JSON as text, because JSON.stringify cannot write every digit of an int64 or a decimal.
import { keyText, nextLink } from './links.js';
import type { Entity, Layout, List, Member, Structure } from './model.js';
import type { Options, Pair } from './options.js';
import { pageOf, type Page } from './page.js';
import { isLong, scalars, type Scalar } from './scalars.js';
import type { Visit } from './visit.js';

type Shaping = Pick<Options, 'select' | 'expand'>;

/** Worked out only if a link needs it. */
type Address = () => string;

export class JsonWriter {
  /** `carried` is the part of the query that every link keeps. */
  constructor(
    readonly visit: Visit,
    readonly quotesLongNumbers: boolean,
    readonly carried: readonly Pair[],
  ) {}

  /** The members that hold a page: under a navigation's name, or with none as a whole answer. */
  page(
    name: string,
    { of }: List,
    { rows, count, next }: Page,
    options: Options,
    address: Address,
  ): string[] {
    const items = rows.map((row) => {
      const own = (): string => address() + keyText(of as Entity, row, this.visit.request);
      return this.value(of, row, options, own);
    });
    const members = [`"${name || 'value'}":[${items.join(',')}]`];
    if (count !== undefined) members.unshift(`"${name}@odata.count":${this.#scalar(scalars.int64, count)}`);
    if (next !== undefined) {
      const link = nextLink(address(), [...this.carried, ...options.given], next);
      this.visit.spendOn(link);
      members.push(`"${name}@odata.nextLink":${JSON.stringify(link)}`);
    }
    return members;
  }

  members(structure: Structure, row: unknown, { select, expand }: Shaping, address: Address): string[] {
    if (structure.set) this.visit.countRow();
    const members: string[] = [];
    for (const member of structure.members.values()) {
      const part = select ? select.get(member.name) : 'whole';
      if (!part || member.target) continue;
      const value = member.read(row, this.visit.request);
      const shaping = part === 'whole' ? {} : { select: part };
      members.push(`"${member.name}":${this.value(member.layout, value, shaping, address)}`);
    }
    for (const [member, options] of expand ?? [])
      members.push(...this.#expansion(member, row, options, () => `${address()}/${member.name}`));
    return members;
  }

  value(layout: Layout, value: unknown, shaping: Shaping, address: Address): string {
    this.visit.spend(1);
    if (value === null) return 'null';
    if (layout.form === 'scalar') return this.#scalar(layout, value);
    if (layout.form === 'structure') return `{${this.members(layout, value, shaping, address).join(',')}}`;
    const items = Array.from(value as Iterable<unknown>, (item) =>
      this.value(layout.of, item, shaping, address),
    );
    return `[${items.join(',')}]`;
  }

  #expansion(member: Member, row: unknown, options: Options, address: Address): string[] {
    const { name, layout } = member;
    const related = member.read(row, this.visit.request);
    if (layout.form !== 'list') return [`"${name}":${this.value(layout, related, options, address)}`];
    return this.page(
      name,
      layout,
      pageOf(related as Iterable<unknown>, options, this.visit),
      options,
      address,
    );
  }

  #scalar(type: Scalar, value: unknown): string {
    this.visit.spendOn(value);
    const isBare = isLong(type)
      ? !this.quotesLongNumbers
      : type.kind === 'boolean' || (type.kind !== 'string' && Number.isFinite(value));
    return isBare ? type.text(value) : JSON.stringify(type.text(value));
  }
}
