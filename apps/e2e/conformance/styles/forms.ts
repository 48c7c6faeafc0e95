import type { Int } from '@koru/runtime';
import { BehaviorSubject, type Observable, of } from 'rxjs';
import { show } from '../fixtures/show.js';

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type Tree = Tree[];

export interface Search {
  match?: RegExp;
  base?: URL;
  headers?: Headers;
  query?: URLSearchParams;
  key?: symbol;
}

export interface Numbers {
  int8: Int8Array;
  clamped: Uint8ClampedArray;
  int16: Int16Array;
  uint16: Uint16Array;
  int32: Int32Array;
  uint32: Uint32Array;
  float32: Float32Array;
  float64: Float64Array;
  int64: BigInt64Array;
  uint64: BigUint64Array;
  view: DataView;
}

export interface Loading {
  ready: Promise<string>;
  failed: Promise<void>;
  ticks: Observable<Int>;
  level: BehaviorSubject<Int>;
}

/** @ToNativeClass */
export class Forms {
  made: Int = 0;
  closed: Int = 0;

  describe({ match, base, headers, query }: Search): string {
    return [match?.test('ABC'), base && new URL('b', base).href, headers?.get('x-a'), query?.toString()].join(' ');
  }

  search(): Search {
    const [headers, query] = [new Headers({ 'X-A': '1' }), new URLSearchParams('a=1&a=2&b=%20')];
    headers.append('x-a', '2');
    return { match: /a\/b/giu, base: new URL('https://example.com/ä?q[]=a|b#x'), headers, query, key: Symbol() };
  }

  numbers(numbers: Numbers): Numbers {
    return numbers;
  }

  seen(numbers: Numbers): string {
    return Object.values(numbers)
      .map((it) => (it instanceof DataView ? it.getUint8(0) : show(it)))
      .join(' ');
  }

  /** It gives a view that starts within its buffer. */
  halved(samples: Float32Array): Float32Array {
    return Float32Array.from({ length: samples.length + 1 }, (_, at) => (samples[at - 1] ?? 0) / 2).subarray(1);
  }

  *ids(count: Int): Generator<string> {
    try {
      for (let index = 0; index < count; index++) {
        this.made++;
        yield `id${index}`;
      }
    } finally {
      this.closed++;
    }
  }

  *broken(): Generator<Int> {
    yield 1;
    throw new RangeError('No more.');
  }

  letters(): Iterable<string | undefined> {
    return new Set(['a', undefined, 'b']);
  }

  firstTwo(items: Iterable<Int>): Int[] {
    const [a = -1, b = -1] = items;
    return [a, b];
  }

  advance(items: Iterator<string>): string {
    return show([items.next().value, items.next().value, items.next().done]);
  }

  async load(rows: AsyncIterable<{ id: Int }>): Promise<Int> {
    let sum = 0;
    for await (const { id } of rows) sum += id;
    return sum;
  }

  loading(): Loading {
    const failed = Promise.reject(new RangeError('Too late.'));
    return { ready: Promise.resolve('ready'), failed, ticks: of(1, 2), level: new BehaviorSubject(7) };
  }

  async wait({ ready }: { ready: Promise<string> }): Promise<string> {
    return `${await ready}!`;
  }

  async maybeLater(make: (text: string) => string | Promise<string>): Promise<string> {
    return make('a');
  }

  json(value: Json, other?: Json): Json {
    return [value, other ?? null];
  }

  depth(tree: Tree): Int {
    return Math.max(0, ...tree.map((it) => this.depth(it) + 1));
  }

  size(size: 'small' | 'large' | (string & {})): string {
    return size;
  }

  pick<Row extends { id: string }, Key extends keyof Row>(rows: Iterable<Row>, key: Key): Row[Key][] {
    return Array.from(rows, (row) => row[key]);
  }
}
