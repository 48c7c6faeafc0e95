import type { Int } from '@koru/runtime';

export type RackGrade = 'low' | 'high';

export interface RackRow {
  id: Int;
  text: string;
  amount: number;
  grade: RackGrade;
  when: Date;
  note?: string | null;
  mixed: string | number;
  bytes: Uint8Array;
  place: { street: string; floor?: number };
  marks: number[];
  children: RackRow[];
  failure?: Error;
}

const TEXTS = ['', 'a "é"\\\n', '\0😀\uffff0041', 'NaN', '山]1:'];
const AMOUNTS = [NaN, -0, Infinity, 1 / 7, 1e21, -12.5, 2 ** 31, 5e-324, 0.0001];

function rowOf(id: number, isLeaf = false): RackRow {
  const amount = AMOUNTS[id % AMOUNTS.length] as number;
  return {
    id: id % 2 ? -id : id * 2 ** 32,
    text: TEXTS[id % TEXTS.length] as string,
    amount,
    grade: id % 2 ? 'low' : 'high',
    when: new Date(id * 1e11 - 1e12),
    ...(id % 3 ? { note: id % 3 === 1 ? null : 'note' } : {}),
    mixed: id % 4 ? amount : 'NaN',
    bytes: new Uint8Array(id % 3).fill(id),
    place: { street: `${id} Rue`, ...(id % 2 ? { floor: amount } : {}) },
    marks: Array.from({ length: id % 40 }, (_, index) => AMOUNTS[index % AMOUNTS.length] as number),
    children: Array.from({ length: id === 20 && !isLeaf ? 40 : 0 }, (_, index) => rowOf(index, true)),
  };
}

function exactly(_: string, value: unknown): unknown {
  if (typeof value === 'number') return `${value} ${1 / value}`;
  return typeof value === 'object' && value && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(byKey))
    : value;
}

const byKey = ([a]: [string, unknown], [b]: [string, unknown]) => (a < b ? -1 : 1);
const describe = (rows: RackRow[]) => JSON.stringify(rows, exactly);

/** @ToNativeClass */
export class Rack {
  #count = 0;

  /** With something before the list, and after it. */
  rows(count: Int): { first: number; rows: RackRow[]; last: number } {
    return { first: -0, rows: Array.from({ length: count }, (_, id) => rowOf(id)), last: -Infinity };
  }

  isAsMade(rows: RackRow[]): boolean {
    return describe(rows) === describe(this.rows(rows.length).rows);
  }

  spoiled(): RackRow[] {
    const { rows } = this.rows(100);
    (rows[20]?.children[35] as RackRow).place.street = '\ud83d';
    return rows;
  }

  /** Gives how many of the earlier calls have seen their promise job run. */
  countLater(): Int {
    void Promise.resolve().then(() => this.#count++);
    return this.#count;
  }

  startTimer(): void {
    setTimeout(() => (this.#count = -1), 1);
  }

  get count(): Int {
    return this.#count;
  }
}
