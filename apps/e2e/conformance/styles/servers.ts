import type { Int } from '@koru/runtime';
import { show } from '../fixtures/show.js';

export type Status = 'open' | 'paid';

export enum Priority {
  Low = 1,
  High = 2,
}

export interface Order {
  status: Status;
  priority: Priority;
}

export interface Patch {
  title?: string;
  due?: Date | null;
  owner?: string | null;
}

/** @ToNativeClass({ openEnums: true }) */
export class Server {
  /** The eighth has a status and a priority that came after this code. */
  orders(count: Int): Order[] {
    const order = (index: number) =>
      index === 7 ? { status: 'refunded', priority: 3 } : { status: 'paid', priority: 1 };
    return Array.from({ length: count }, (_, index) => order(index) as Order);
  }

  save(order: Order): string {
    return show(order);
  }

  patch(patch: Patch): string {
    return show(patch);
  }

  cleared(): Patch {
    return { due: null };
  }

  assign(id: string, owner?: string | null): string {
    return show([id, owner]);
  }
}
