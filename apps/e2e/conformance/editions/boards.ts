import type { Int } from '@koru/runtime';
import { BehaviorSubject } from 'rxjs';

declare const process: { env: Record<string, string | undefined> };

if (process.env['REFUSE_TO_LOAD']) throw new Error('The test wants an engine that fails to load.');

/** A store of one text, which changes in place. */
export class Line {
  #text = '';
  readonly #listeners = new Set<(text: string) => void>();

  get(): string {
    return this.#text;
  }

  subscribe(listener: (text: string) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  append(key: string): void {
    if (!key) throw new RangeError('A key has a character.');
    this.#text += key;
    this.#listeners.forEach((it) => it(this.#text));
  }
}

/** A store that holds its owner, which is a store too. */
export class Leaf extends Line {
  constructor(readonly stem: Stem) {
    super();
  }
}

/** @ToNativeClass */
export class Stem extends Line {
  readonly leaf: Leaf = new Leaf(this);
}

/** @ToNativeInterface */
export interface Titled {
  readonly title: Line;
  rename(suffix: string): void;
}

/** @ToNativeInterface */
export interface Pinnable {
  pin(): void;
}

/**
 * @ToNativeClass
 * @ToNativeInterface
 */
export class Pinboard implements Titled, Pinnable {
  static readonly motto = new Line();
  readonly title = new Line();
  readonly subtitle?: Line = new Line();
  readonly pins = new BehaviorSubject<Int>(0);
  draft = new Line();

  get newest(): Line {
    return this.draft;
  }

  rename(suffix: string): void {
    this.title.append(suffix);
  }

  pin(): void {
    this.pins.next(this.pins.value + 1);
  }

  discardDraft(): void {
    this.draft = new Line();
  }
}

/** @ToNativeClass */
export const lobby = { banner: new Line(), open(): void {} } as const;

/**
 * Its `readonly` is a getter.
 * @ToNativeFunction
 */
export function untitled(): Titled {
  let title = new Line();
  return {
    get title() {
      return title;
    },
    rename(suffix) {
      title = new Line();
      title.append(suffix);
    },
  };
}

/**
 * Keeps the engine busy for as long as `work` takes.
 * @ToNativeFunction
 */
export async function computeWith(work: () => void): Promise<void> {
  await Promise.resolve();
  work();
}

/** @ToNativeFunction */
export function callNow(work: () => void): void {
  work();
}
