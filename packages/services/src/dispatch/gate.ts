/** Lets a number of holders through at once, and the rest in the order that they came. */
export class Gate {
  #free: number;
  readonly #waiting: (() => void)[] = [];

  constructor(places: number) {
    this.#free = places;
  }

  /** Gives a promise only if there is a wait. */
  enter(): Promise<void> | undefined {
    if (this.#free < 1) return new Promise((resolve) => this.#waiting.push(resolve));
    this.#free--;
    return undefined;
  }

  leave(): void {
    const next = this.#waiting.length > 0 && this.#waiting.shift();
    if (next) next();
    else this.#free++;
  }
}
