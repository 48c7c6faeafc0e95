/** Seeded random choices, from Park and Miller's generator. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    // Neighbouring seeds would otherwise start alike.
    this.#state = ((Math.imul(seed + 1, 0x9e3779b1) >>> 0) % 2_147_483_646) + 1;
  }

  below(limit: number): number {
    this.#state = (this.#state * 48_271) % 2_147_483_647;
    return this.#state % limit;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }
}
