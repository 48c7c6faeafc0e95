import type { Int } from '@koru/runtime';
import { Observable, Subject } from 'rxjs';
import { show } from '../../fixtures/show.js';

export type Titled = { title: string } | Record<string, string>;
export interface Brief {
  id: string;
}
export interface Full {
  id: string;
  body: string;
}
export type Posts = Brief[] | Full[];
export type Page = { posts: Brief[] } | { posts: Full[] };
export type Nest = { next?: Nest; tag: string } | { next?: Nest; tag: number };
export interface Quad<T> {
  a: T;
  b: T;
  c: T;
  d: T;
}
type Cube<T> = Quad<Quad<Quad<T>>>;
export type Scores = { name: string; [round: number]: number };
export type Labels = { id: string; [key: string]: string };

export enum Access {
  Read = 1 << 0,
  Write = 1 << 1,
}

class Price {
  readonly #cents = 250;
  toJSON() {
    return { cents: this.#cents };
  }
}

class Gauge {
  readonly #level = 3;
  get level() {
    return this.#level;
  }
}

const quad = <T>(part: T): Quad<T> => ({ a: part, b: part, c: part, d: part });
const cube = <T>(part: T): Cube<T> => quad(quad(quad(part)));

/** @ToNativeClass */
export class Exact {
  readonly #ticks = new Subject<{ n: Int; bytes: Uint8Array; owner: Exact }>();

  titled(echo: (value: Titled) => Titled): string {
    return [{ title: 'a', lang: 'en' }, { title: 'a' }].map((it) => show(echo(it as Titled))).join();
  }

  posts(echo: (value: Posts) => Posts, deeper: (value: Page) => Page): string {
    const posts = [{ id: '1', body: 'b' }];
    return show(echo(posts)) + show(deeper({ posts }));
  }

  /** How often the tags are read while a nest crosses, or fails to. */
  readsOfNest(depth: Int, isWrong: boolean, take: (value: Nest) => void): Int {
    let reads = 0;
    let nest: unknown;
    for (let level = 0; level < depth; level++) {
      const tag = isWrong && !level ? null : level;
      nest = Object.defineProperty({ next: nest }, 'tag', { get: () => (reads++, tag), enumerable: true });
    }
    try {
      take(nest as Nest);
    } catch (error) {
      if (!isWrong) throw error;
    }
    return reads;
  }

  counted(): Observable<{ n: Int; bytes: Uint8Array }> {
    return new Observable((subscriber) => {
      const item = { n: 0, bytes: new Uint8Array(1) };
      for (item.n = 1; item.n <= 3; item.n++) subscriber.next((item.bytes.fill(item.n), item));
      subscriber.complete();
    });
  }

  get ticks(): Observable<{ n: Int; bytes: Uint8Array; owner: Exact }> {
    return this.#ticks;
  }

  /** Says whether anyone is subscribed. */
  tick(count: Int): boolean {
    for (let n = 0; n < count; n++) this.#ticks.next({ n, bytes: new Uint8Array(1), owner: new Exact() });
    return this.#ticks.observed;
  }

  price(): unknown {
    return [new Price()];
  }

  gauge(): unknown {
    return { gauge: new Gauge() };
  }

  scores(): Scores {
    return { name: 'Ann', 1: 7 };
  }

  labels(labels: Labels): string {
    return labels.id;
  }

  huge(): Quad<Cube<Cube<string>>> {
    return quad(cube(cube('leaf')));
  }

  leafOf(value: Quad<Cube<Cube<string>>>): string {
    return value.d.c.b.a.d.c.b;
  }

  /** Node throws, since a module is strict. */
  writeFrozen(): string {
    return writeFrozen();
  }
}

function writeFrozen(): string {
  try {
    (Object.freeze({ n: 1 }) as { n: number }).n = 2;
    return 'ignored';
  } catch (error) {
    return (error as Error).name;
  }
}

/** @ToNativeFunction({ openEnums: true }) */
export function bothRights(): Access {
  return Access.Read | Access.Write;
}
