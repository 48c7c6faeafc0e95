import type { Int } from '@koru/runtime';

export type Status = 'open' | 'paid' | 'void';

export interface Address {
  street: string;
  city: string;
  floor?: Int;
}

export interface Order {
  id: Int;
  title: string;
  customer: string;
  status: Status;
  price: number;
  paid: boolean;
  placed: Date;
  note?: string;
  discount?: number;
  address: Address;
  tags: string[];
}

// No emoji, which quickjs-kt would garble for the baseline on a desktop JVM.
const CUSTOMERS = ['Zoë Müller', 'François Lefèvre', 'José Núñez', 'Łucja Wiśniewska', '山田 花子', 'Anna Smith'];

/** A realistic record. */
export const orderOf = (id: number): Order => ({
  id,
  title: id % 2 ? `Order ${id}: "crème brûlée", 12" tin` : `Order ${id}, C:\\invoices\\${id}`,
  customer: CUSTOMERS[id % CUSTOMERS.length] as string,
  status: (['open', 'paid', 'void'] as const)[id % 3] as Status,
  price: id % 2 ? (id * 137) / 100 : id / 7,
  paid: id % 3 === 1,
  placed: new Date(1.7e12 + id * 3_600_123),
  ...(id % 3 ? {} : { note: 'Ring twice.\nLeave it at the café – thanks!' }),
  ...(id % 4 ? {} : { discount: 0.15 }),
  address: {
    street: `${id} Rue de l'Église`,
    city: id % 2 ? 'Besançon' : 'Leeds',
    ...(id % 2 ? { floor: id % 9 } : {}),
  },
  tags: ['gift', 'fragile', 'express'].slice(id % 4),
});
