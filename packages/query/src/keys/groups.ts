import type { Stage } from '../stage.js';
import type { EqualityComparer } from '../types.js';
import { KeyIndex } from './key-index.js';

/** Elements by key. `members[n]` belongs to `index.keys[n]`. */
export class Groups<Key, Element> {
  readonly index: KeyIndex<Key>;
  readonly members: Element[][] = [];

  constructor(comparer?: EqualityComparer<Key>) {
    this.index = new KeyIndex(comparer);
  }

  add(key: Key, element: Element): void {
    const number = this.index.add(key);
    if (number < this.members.length) (this.members[number] as Element[]).push(element);
    else this.members.push([element]);
  }

  get(key: Key): Element[] | undefined {
    const number = this.index.find(key);
    return number < 0 ? undefined : this.members[number];
  }

  /** As in SQL and .NET, a null key joins with nothing. */
  addForJoin(key: Key, element: Element): void {
    if (key !== null && key !== undefined) this.add(key, element);
  }
}

/** Counts first and fills after, so that no group's array has to grow. */
function groupArray<Item, Key>(
  array: readonly Item[],
  keyOf: (item: Item) => Key,
  { index, members }: Groups<Key, unknown>,
): void {
  const numbers = new Int32Array(array.length);
  const sizes: number[] = [];
  for (let at = 0; at < numbers.length; at++) {
    const number = (numbers[at] = index.add(keyOf(array[at] as Item)));
    if (number < sizes.length) (sizes[number] as number)++;
    else sizes.push(1);
  }
  for (const size of sizes) members.push(new Array<Item>(size));
  sizes.fill(0);
  for (let at = 0; at < numbers.length; at++) {
    const number = numbers[at] as number;
    (members[number] as Item[])[(sizes[number] as number)++] = array[at] as Item;
  }
}

export function group<Item, Key, Element = Item>(
  source: Stage<Item>,
  keyOf: (item: Item) => Key,
  elementOf: ((item: Item) => Element) | undefined,
  comparer: EqualityComparer<Key> | undefined,
): Groups<Key, Element> {
  const groups = new Groups<Key, Element>(comparer);
  if (source.array && !elementOf) groupArray(source.array, keyOf, groups as Groups<Key, unknown>);
  else
    source.each((item) =>
      groups.add(keyOf(item), elementOf ? elementOf(item) : (item as unknown as Element)),
    );
  return groups;
}
