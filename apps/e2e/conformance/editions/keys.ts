// Members in which a key chooses a type.
import { createStore } from 'zustand/vanilla';

export interface Visits {
  /** Money has changed hands. */
  purchase: { cents: number; coupon?: string };
  'cart:add': { sku: string };
  'page view': string;
  404: { path: string };
  größe: number;
  leave: void;
}

export interface Switches {
  darkMode: boolean;
  look: 'plain' | 'fancy';
}

const STARTING: Switches = { darkMode: false, look: 'plain' };

/** @ToNativeInterface */
export interface Beacon {
  send<V extends keyof Visits>(visit: V, details: Visits[V]): string;
  ask<K extends keyof Switches>(key: K): Promise<Switches[K]>;
}

/** @ToNativeInterface */
export interface Advisor {
  advise?<K extends keyof Switches>(key: K): Switches[K];
}

/** @ToNativeFunction */
export function consultAdvisor(advisor: Advisor): string {
  return JSON.stringify([advisor.advise?.('darkMode'), advisor.advise?.('look')]);
}

/** @ToNativeClass */
export class Panel implements Beacon {
  readonly #switches = { ...STARTING };

  static starting<K extends keyof Switches>(key: K): Switches[K] {
    return STARTING[key];
  }

  get<K extends keyof Switches>(key: K): Switches[K] {
    return this.#switches[key];
  }

  set<K extends keyof Switches>(value: Switches[K], key: K): void {
    this.#switches[key] = value;
  }

  async ask<K extends keyof Switches>(key: K): Promise<Switches[K]> {
    return this.get(key);
  }

  async *watch<K extends keyof Switches>(key: K, signal: AbortSignal): AsyncIterable<Switches[K]> {
    if (!signal.aborted) yield this.get(key);
  }

  send<V extends keyof Visits>(visit: V, details: Visits[V]): string {
    return JSON.stringify([visit, details]);
  }

  count<V extends keyof Visits>(visit: V, ...rest: Visits[V] extends void ? [] : [Visits[V]]): number {
    return [visit, ...rest].length;
  }

  replay<V extends 'leave' | 'page view'>(visit: V, listener: (details: Visits[V]) => void): void {
    listener((visit === 'leave' ? undefined : 'home') as Visits[V]);
  }

  /** What a native implementation answers for each kind of key. */
  async drive(beacon: Beacon): Promise<string[]> {
    return [
      beacon.send('cart:add', { sku: 'tea' }),
      beacon.send(404, { path: '/gone' }),
      beacon.send('leave', undefined),
      await beacon.ask('look'),
    ];
  }

  sendUnknown(beacon: Beacon): string {
    return beacon.send('refund' as 'leave', undefined);
  }
}

/** @ToNativeFunction */
export function flip<K extends keyof Switches>(key: K, value: Switches[K]): string {
  return `${key}=${value}`;
}

interface Dials extends Switches {
  put<K extends keyof Switches>(key: K, value: Switches[K]): void;
}

/** @ToNativeClass */
export const dials = createStore<Dials>((set) => ({ ...STARTING, put: (key, value) => set({ [key]: value }) }));
