/** The latest elements, up to a number of them. */
export class Tail<Item> {
  readonly #items: Item[] = [];
  readonly #capacity: number;
  #oldest = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get isFull(): boolean {
    return this.#items.length >= this.#capacity;
  }

  /** If it was full, gives the element that had to leave. */
  push(item: Item): Item | undefined {
    if (!this.isFull) return void this.#items.push(item);
    if (this.#capacity <= 0) return item;
    const leaving = this.#items[this.#oldest];
    this.#items[this.#oldest] = item;
    this.#oldest = (this.#oldest + 1) % this.#capacity;
    return leaving;
  }

  toArray(): Item[] {
    return [...this.#items.slice(this.#oldest), ...this.#items.slice(0, this.#oldest)];
  }
}
