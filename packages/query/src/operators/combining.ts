import { arrayStage, deferred, type Stage } from '../stage.js';

interface Concatenated<Item> extends Stage<Item> {
  readonly halves?: readonly [Stage<Item>, Stage<Item>];
}

/** Unfolds nested concatenations without recursion, as appending in a loop makes thousands. */
export function partsOf<Part extends { readonly halves?: readonly [Part, Part] }>(whole: Part): Part[] {
  const parts: Part[] = [];
  for (const pending = [whole]; pending.length > 0;) {
    const next = pending.pop() as Part;
    if (next.halves) pending.push(next.halves[1], next.halves[0]);
    else parts.push(next);
  }
  return parts;
}

export function concat<Item>(first: Stage<Item>, second: Stage<Item>): Stage<Item> {
  const stage: Concatenated<Item> = {
    halves: [first, second],
    *[Symbol.iterator]() {
      for (const part of partsOf(stage)) yield* part;
    },
    each: (sink) => partsOf(stage).some((part) => part.each(sink)),
    size() {
      const size = partsOf(stage).reduce((total, part) => total + (part.size?.() ?? NaN), 0);
      return Number.isNaN(size) ? undefined : size;
    },
  };
  return stage;
}

export function only<Item>(item: Item): Stage<Item> {
  return arrayStage([item]);
}

export function* defaultIfEmpty<Item>(source: Stage<Item>, fallback: Item): Iterable<Item> {
  let isEmpty = true;
  for (const item of source) {
    isEmpty = false;
    yield item;
  }
  if (isEmpty) yield fallback;
}

/** Opens its source at the first step, and closes it only if it is still open. */
function* stepping(source: Iterable<unknown>): Generator<unknown> {
  yield* source;
}

export function zip(sources: readonly Stage<unknown>[]): Stage<unknown[]> {
  return deferred(function* () {
    const iterators = sources.map(stepping);
    try {
      for (;;) {
        const row: unknown[] = [];
        for (const iterator of iterators) {
          const next = iterator.next();
          if (next.done) return;
          row.push(next.value);
        }
        yield row;
      }
    } finally {
      closeAll(iterators);
    }
  });
}

function closeAll(iterators: Generator<unknown>[]): void {
  try {
    iterators.pop()?.return(undefined);
  } finally {
    if (iterators.length > 0) closeAll(iterators);
  }
}

export function sequenceEqual<Item>(
  first: Stage<Item>,
  second: Stage<Item>,
  equals: (a: Item, b: Item) => boolean,
): boolean {
  const [ones, others] = [stepping(first), stepping(second)];
  try {
    for (;;) {
      const [one, other] = [ones.next(), others.next()];
      if (one.done || other.done) return one.done === other.done;
      if (!equals(one.value as Item, other.value as Item)) return false;
    }
  } finally {
    closeAll([ones, others]);
  }
}

/** Fisher and Yates's shuffle, in place. */
export function shuffled<Item>(items: Item[], random: () => number): Item[] {
  for (let last = items.length - 1; last > 0; last--) {
    const chosen = Math.floor(random() * (last + 1));
    [items[last], items[chosen]] = [items[chosen] as Item, items[last] as Item];
  }
  return items;
}
