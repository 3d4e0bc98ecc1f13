export interface Place<Item> {
  readonly item: Item;
  before: Place<Item> | undefined;
  after: Place<Item> | undefined;
}

/** First in, first out, and anyone may leave early at no cost. */
export class Line<Item> {
  first: Place<Item> | undefined;
  size = 0;
  #last: Place<Item> | undefined;

  join(item: Item): Place<Item> {
    const place: Place<Item> = { item, before: this.#last, after: undefined };
    if (this.#last) this.#last.after = place;
    else this.first = place;
    this.size++;
    return (this.#last = place);
  }

  /** Gives false if it had already left. */
  leave(place: Place<Item>): boolean {
    const { before, after } = place;
    if (!before && this.first !== place) return false;
    if (before) before.after = after;
    else this.first = after;
    if (after) after.before = before;
    else this.#last = before;
    place.before = place.after = undefined;
    this.size--;
    return true;
  }
}
