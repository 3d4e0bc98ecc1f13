import { shops, type Sale } from './data.js';
import type { Library } from './libraries.js';

export interface Case {
  /** Undefined where the library has no such operator. */
  readonly ask: (library: Partial<Library>, sales: Sale[]) => unknown;
  /** A loop with nothing to call. */
  readonly byHand: (sales: Sale[]) => unknown;
}

function sizesOf(groups: Map<unknown, Sale[]>): number[] {
  return [...groups.values()].map((each) => each.length);
}

export const cases: Record<string, Case> = {
  'where-select-sum': {
    ask: (library, sales) =>
      library.sum?.(
        sales,
        (sale) => sale.quantity > 4,
        (sale) => sale.price * sale.quantity,
      ),
    byHand(sales) {
      let total = 0;
      for (let at = 0; at < sales.length; at++) {
        const sale = sales[at] as Sale;
        if (sale.quantity > 4) total += sale.price * sale.quantity;
      }
      return total;
    },
  },
  selectMany: {
    ask: (library, sales) => library.flatten?.(sales, (sale) => sale.tags),
    byHand(sales) {
      const tags: string[] = [];
      for (const sale of sales) for (const tag of sale.tags) tags.push(tag);
      return tags;
    },
  },
  'groupBy, number': {
    ask: (library, sales) => library.group?.(sales, (sale) => sale.shop),
    byHand(sales) {
      const groups = new Map<number, Sale[]>();
      for (const sale of sales) if (!groups.get(sale.shop)?.push(sale)) groups.set(sale.shop, [sale]);
      return sizesOf(groups);
    },
  },
  'groupBy, string': {
    ask: (library, sales) => library.group?.(sales, (sale) => sale.city),
    byHand(sales) {
      const groups = new Map<string, Sale[]>();
      for (const sale of sales) if (!groups.get(sale.city)?.push(sale)) groups.set(sale.city, [sale]);
      return sizesOf(groups);
    },
  },
  'distinct, number': {
    ask: (library, sales) => library.distinct?.(sales, (sale) => sale.shop),
    byHand(sales) {
      const seen = new Set<number>();
      for (const sale of sales) seen.add(sale.shop);
      return [...seen];
    },
  },
  'distinct, string': {
    ask: (library, sales) => library.distinct?.(sales, (sale) => sale.city),
    byHand(sales) {
      const seen = new Set<string>();
      for (const sale of sales) seen.add(sale.city);
      return [...seen];
    },
  },
  join: {
    ask: (library, sales) =>
      library.join?.(
        sales,
        (sale) => sale.shop,
        (_sale, shop) => shop.name,
      ),
    byHand(sales) {
      const byId = new Map(shops.map((shop) => [shop.id, shop]));
      const names: string[] = [];
      for (const sale of sales) {
        const shop = byId.get(sale.shop);
        if (shop) names.push(shop.name);
      }
      return names;
    },
  },
  'orderBy-thenBy': {
    ask: (library, sales) =>
      library.sort?.(
        sales,
        (sale) => sale.shop,
        (sale) => sale.price,
      ),
    byHand: (sales) => sales.toSorted((a, b) => a.shop - b.shop || a.price - b.price),
  },
  'orderBy-take(10)': {
    ask: (library, sales) => library.top?.(sales, (sale) => sale.price),
    byHand(sales) {
      const best: Sale[] = [];
      let bar = Infinity;
      for (let at = 0; at < sales.length; at++) {
        const sale = sales[at] as Sale;
        if (sale.price >= bar) continue;
        best.splice(best.findLastIndex((each) => each.price <= sale.price) + 1, 0, sale);
        if (best.length >= 10) bar = (best[(best.length = 10) - 1] as Sale).price;
      }
      return best;
    },
  },
};
