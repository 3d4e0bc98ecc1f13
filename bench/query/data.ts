export interface Sale {
  readonly id: number;
  readonly shop: number;
  readonly customer: number;
  readonly city: string;
  readonly price: number;
  readonly quantity: number;
  readonly tags: readonly string[];
}

export interface Shop {
  readonly id: number;
  readonly name: string;
}

export const shops: Shop[] = Array.from({ length: 1000 }, (_, id) => ({ id, name: `Shop ${id}` }));

export function makeSales(count: number): Sale[] {
  let seed = 20121023;
  const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
  const cities = Array.from({ length: 1000 }, (_, index) => `City ${index}`);
  const tagLists = Array.from({ length: 64 }, (_, index) =>
    ['new', 'gift', 'web', 'bulk', 'late'].slice(index % 5),
  );
  return Array.from({ length: count }, (_, id) => ({
    id,
    shop: below(1000),
    customer: below(100_000),
    city: cities[below(1000)] as string,
    price: below(10_000_000) / 100,
    quantity: below(10),
    tags: tagLists[below(64)] as string[],
  }));
}
