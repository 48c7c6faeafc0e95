export type Delivery = { by: 'post'; code: string } | { by: 'hand' } | 'unknown' | number;

export interface Paged<T> {
  items: T[];
  next: string | null;
}

export interface Invoice {
  id: string;
  kind: 'receipt';
  'paid-at': Date;
  note?: string;
  coupon?: string | null;
  grade: 1 | 2 | 'none';
  deliveries: Delivery[];
  position: [x: number, y: number, label?: string];
  totals: Record<string, number | null>;
  byGrade: Partial<Record<'low' | 'high', Date>>;
  history: Paged<Date>;
  contact: { mail: string } | { mail: string; phone: string };
  extra: unknown;
  parent?: Invoice;
}

const RECEIPT: Invoice = {
  id: 'é"\n',
  kind: 'receipt',
  'paid-at': new Date(1_700_000_000_123),
  coupon: null,
  grade: 2,
  deliveries: [{ by: 'post', code: 'N1' }, { by: 'hand' }, 'unknown', 1.5],
  position: [1, 0.1],
  totals: { a: 1e21, b: null },
  byGrade: { low: new Date(-1) },
  history: { items: [new Date('1500-02-28T00:00:00Z'), new Date(-8.64e15), new Date(2.6e14)], next: null },
  contact: { mail: 'm', phone: 'p' },
  extra: { list: [true, null] },
};

/** @ToNativeFunction */
export function receipt(): Invoice {
  return { ...RECEIPT, parent: RECEIPT, note: 'n', coupon: undefined };
}

/** @ToNativeFunction */
export function receiptAsJson(): string {
  return JSON.stringify(receipt());
}
