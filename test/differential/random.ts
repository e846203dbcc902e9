/** Seeded choices. The generator is a linear congruential one, read from its high bits. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1);
  }

  fraction(): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return this.#state / 2 ** 32;
  }

  /** A whole number from `least` to `most`, both included. */
  whole(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(...choices: T[]): T {
    return choices[this.whole(0, choices.length - 1)];
  }

  /** Runs one of several ways to make something. */
  either<T>(...makers: (() => T)[]): T {
    return this.pick(...makers)();
  }

  several<T>(least: number, most: number, make: (i: number) => T): T[] {
    return Array.from({ length: this.whole(least, most) }, (_, i) => make(i));
  }
}
