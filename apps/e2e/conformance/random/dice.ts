import fc from 'fast-check';

/** Words that are keywords, members or types of Swift or Kotlin, or that only TypeScript allows as they are. */
export const WORDS =
  `guard fun object init self Self val when is as func struct protocol repeat operator inout some any async get set
  it field value type Type Any description hash hashValue hashCode toString equals copy component1 close engine wait notify
  getClass name ordinal entries values rawValue data companion sealed deinit subscript nil none id _ __ $ a$b café 名前 URL url
  isOpen open getOpen message cause stack scope job handle reader writer result error kotlin Swift calls stub`.split(
    /\s+/,
  );

/** Also legal where TypeScript allows quotes. */
export const TEXTS = [
  ...WORDS,
  '',
  ' ',
  '4k',
  '-1',
  'low-res',
  'low_res',
  'LOW RES',
  'a.b',
  'class',
  'true',
  'null',
  '😀',
  '"',
  '\\(x)',
  '${x}',
  '*/',
  '/*',
  '`',
  '\n',
];

export const TYPE_NAMES =
  `Task Data Result Flow Unit Job List Any Type Self Protocol Long Double Instant Optional Dictionary Pair
  Nothing Exception Companion Hasher Sendable Bool Void Throwable ByteArray StateFlow Engine Foundation lower snake_case $Dollar
  Größe data guard Enum Iterable Deprecated Suppress Equatable MainActor Locked Element Value Arguments`.split(/\s+/);

/** Seeded choices. */
export class Dice {
  #seed: number;

  constructor(seed: number) {
    this.#seed = seed * 1_000_003;
  }

  roll<T>(arbitrary: fc.Arbitrary<T>): T {
    return fc.sample(arbitrary, { seed: this.#seed++, numRuns: 1, unbiased: this.#seed % 3 > 0 })[0] as T;
  }

  below(limit: number): number {
    return this.roll(fc.noBias(fc.nat(limit - 1)));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  /** Between `least` and `most` distinct items. */
  some<T>(items: readonly T[], least: number, most: number): T[] {
    const left = [...new Set(items)];
    return Array.from(
      { length: least + this.below(most - least + 1) },
      () => left.splice(this.below(left.length), 1)[0] as T,
    );
  }

  few<T>(make: () => T): T[] {
    return Array.from({ length: this.below(4) }, make);
  }
}
