const finalized = new FinalizationRegistry<() => void>((tell) => tell());

/** @ToNativeClass */
export class Depths {
  #deepest = 0;

  /** How deep a function can call itself. */
  measure(): number {
    const descend = (depth: number): number => 1 + descend((this.#deepest = depth + 1));
    try {
      descend(0);
    } catch {
      // The stack is full.
    }
    return this.#deepest;
  }

  /** Leaves about so many megabytes for the collector, which it holds until it returns. */
  litter(megabytes: number, onCollected: () => void): void {
    const held = Array.from({ length: megabytes * 8 }, () => new Array<number>(16_384).fill(0.5));
    for (const array of held.slice(0, 50)) finalized.register(array, onCollected);
  }

  async download(url: string): Promise<number> {
    return (await fetch(url)).status;
  }

  refuse(code: number): void {
    throw Object.assign(new RangeError('too deep'), { code });
  }
}
