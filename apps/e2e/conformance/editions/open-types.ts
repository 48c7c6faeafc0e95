import type { Int } from '@koru/runtime';
import { atom } from 'nanostores';
import { show } from '../fixtures/show.js';

export type Tender =
  | { type: 'card'; id: string; cents: Int; last4: string; fee: { cents: Int } }
  | { type: 'cash'; id: string; cents: Int; fee: { cents: Int } }
  | { type: 'gift'; id: string };

export type SaleStage = 'open' | 'paid' | 'unknown';

export interface Sale {
  stage: SaleStage;
  tender: Tender;
}

export interface Letter {
  via: 'post' | 'airmail';
  street: string;
}

export interface Pickup {
  via: 'pickup';
  locker: Int;
}

/** Named types, of which one has two tags; a case that is named `unknown`; and a literal. */
export type Dispatch = Letter | Pickup | { via: 'unknown' } | 'none';

export type Verdict<T> = { code: 200; body: T } | { code: 404 };

export enum Tone {
  Soft,
  Loud,
}

export type Chime = { tone: Tone.Soft } | { tone: Tone.Loud; decibels: number };

/** A boolean cannot grow, so this stays closed. */
export type Stock = { inStock: true; count: Int } | { inStock: false };

/** The last case has no native form. */
export type Stamp =
  { kind: 'ink'; colour: string } | { kind: 'wax'; colour: string } | { kind: 'seal'; colour: symbol };

/** No annotation with the option leads to this. */
export type Refund = { to: 'card'; last4: string } | { to: 'bank' | 'giro'; iban: string };

class Voucher {
  type = 'voucher';
}

const circle: Record<string, unknown> = { type: 'voucher' };
circle.self = circle;

const NO_JSON: Record<string, unknown> = {
  date: { type: 'voucher', until: new Date(0) },
  function: { type: 'voucher', redeem() {} },
  converted: { type: 'voucher', code: { toJSON: () => 'a' } },
  instance: new Voucher(),
  hole: { type: 'voucher', codes: [undefined] },
  circle,
};

/**
 * Each `parse` stands for a server's answer, which may be newer than these types.
 * @ToNativeClass({ openEnums: true })
 */
export class Till {
  readonly latest = atom<Tender>({ type: 'cash', id: '', cents: 0, fee: { cents: 0 } });

  /** The second has a stage and a tender that came after this code. */
  sales(count: Int): Sale[] {
    const known = { stage: 'paid', tender: { type: 'cash', id: 'a', cents: 5, fee: { cents: 0 } } };
    const newer = { stage: 'held', tender: { type: 'voucher', id: 'b', cents: 1.5, codes: ['x', null] } };
    return Array.from({ length: count }, (_, index) => (index === 1 ? newer : known) as Sale);
  }

  parseTender(json: string): Tender {
    return JSON.parse(json);
  }

  parseDispatch(json: string): Dispatch | null {
    return JSON.parse(json);
  }

  parseVerdict(json: string): Verdict<string> {
    return JSON.parse(json);
  }

  parseChime(json: string): Chime {
    return JSON.parse(json);
  }

  parseStock(json: string): Stock {
    return JSON.parse(json);
  }

  parseStamp(json: string): Stamp {
    return JSON.parse(json);
  }

  oddTender(name: string): Tender {
    return NO_JSON[name] as Tender;
  }

  ring(json: string): void {
    this.latest.set(JSON.parse(json));
  }

  showSale(sale: Sale): string {
    return show(sale);
  }

  showDispatch(dispatch: Dispatch): string {
    return show(dispatch);
  }

  showVerdict(verdict: Verdict<string>): string {
    return show(verdict);
  }
}

/** @ToNativeFunction */
export function parseRefunds(json: string): Refund[] {
  return JSON.parse(json);
}
