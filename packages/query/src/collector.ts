const blockSize = 8192;

/** Builds an array of unknown length. Filling blocks and joining them once is faster than growing one huge array. */
export class Collector<Item> {
  readonly #full: Item[][] = [];
  #block: Item[] = [];
  #used = 0;

  add(item: Item): void {
    this.#block[this.#used++] = item;
    if (this.#used < blockSize) return;
    this.#full.push(this.#block);
    this.#block = new Array<Item>(blockSize);
    this.#used = 0;
  }

  toArray(): Item[] {
    if (this.#full.length === 0) return this.#block;
    return ([] as Item[]).concat(...this.#full, this.#block.slice(0, this.#used));
  }
}
