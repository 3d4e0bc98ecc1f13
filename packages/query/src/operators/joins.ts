import { Groups } from '../keys/groups.js';
import type { Stage } from '../stage.js';
import type { EqualityComparer } from '../types.js';

/** `outer` streams, and `inner` is held in memory. A right join swaps them. */
export interface Join<Outer, Inner, Key> {
  readonly outer: Stage<Outer>;
  readonly inner: Stage<Inner>;
  outerKey(this: void, item: Outer): Key;
  innerKey(this: void, item: Inner): Key;
  readonly comparer: EqualityComparer<Key> | undefined;
}

function indexInner<Outer, Inner, Key>({
  inner,
  innerKey,
  comparer,
}: Join<Outer, Inner, Key>): Groups<Key, Inner> {
  const groups = new Groups<Key, Inner>(comparer);
  inner.each((item) => groups.addForJoin(innerKey(item), item));
  return groups;
}

/** As in .NET, the inner side is read only once there is an outer element. */
export function* groupJoin<Outer, Inner, Key, Result>(
  sides: Join<Outer, Inner, Key>,
  resultOf: (outer: Outer, matches: Inner[]) => Result,
): Iterable<Result> {
  const { outer, outerKey } = sides;
  let groups: Groups<Key, Inner> | undefined;
  for (const item of outer) yield resultOf(item, (groups ??= indexInner(sides)).get(outerKey(item)) ?? []);
}

/** `unmatched` is what an element with no match is paired with: nothing, or for an outer join one undefined. */
export function join<Outer, Inner, Key, Result>(
  sides: Join<Outer, Inner, Key>,
  unmatched: readonly Inner[],
  resultOf: (outer: Outer, inner: Inner) => Result,
): Stage<Result> {
  const { outer, outerKey } = sides;
  const isHopeless = (groups: Groups<Key, Inner>): boolean => groups.members.length + unmatched.length === 0;
  return {
    *[Symbol.iterator]() {
      let groups: Groups<Key, Inner> | undefined;
      for (const item of outer) {
        if (!groups && isHopeless((groups = indexInner(sides)))) return;
        for (const match of groups.get(outerKey(item)) ?? unmatched) yield resultOf(item, match);
      }
    },
    each(sink) {
      let groups: Groups<Key, Inner> | undefined;
      let isStopped = false;
      outer.each((item) => {
        if (!groups && isHopeless((groups = indexInner(sides)))) return true;
        const matches = groups.get(outerKey(item)) ?? unmatched;
        for (let at = 0; at < matches.length; at++)
          if (sink(resultOf(item, matches[at] as Inner)) === true) return (isStopped = true);
        return false;
      });
      return isStopped;
    },
  };
}
