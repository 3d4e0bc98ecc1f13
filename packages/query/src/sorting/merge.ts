/** Positions, with a number to sort each by. */
export interface Run {
  readonly positions: Uint32Array;
  readonly values: Float64Array;
}

/**
 * A stable sort of `run` from `start` to before `end`, with `spare` as working room. Keeping the numbers beside the
 * positions, with no comparer to call, is what makes it faster than Array.sort.
 */
export function mergeSort(run: Run, spare: Run, start: number, end: number): void {
  const { positions, values } = run;
  if (end - start <= 24) {
    for (let next = start + 1; next < end; next++) {
      const value = values[next] as number;
      const position = positions[next] as number;
      let at = next;
      for (; at > start && (values[at - 1] as number) > value; at--) {
        values[at] = values[at - 1] as number;
        positions[at] = positions[at - 1] as number;
      }
      values[at] = value;
      positions[at] = position;
    }
    return;
  }
  const middle = (start + end) >>> 1;
  mergeSort(run, spare, start, middle);
  mergeSort(run, spare, middle, end);
  if ((values[middle - 1] as number) <= (values[middle] as number)) return;
  const { positions: leftPositions, values: leftValues } = spare;
  for (let at = start; at < middle; at++) {
    leftValues[at] = values[at] as number;
    leftPositions[at] = positions[at] as number;
  }
  for (let left = start, right = middle, at = start; left < middle; at++) {
    if (right < end && (values[right] as number) < (leftValues[left] as number)) {
      values[at] = values[right] as number;
      positions[at] = positions[right++] as number;
    } else {
      values[at] = leftValues[left] as number;
      positions[at] = leftPositions[left++] as number;
    }
  }
}
