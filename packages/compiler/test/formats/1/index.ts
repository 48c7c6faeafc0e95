// The source of the api.json beside it, which uses every part of format 1. Neither file is ever changed.
import { ExportedScopeProvider, type Int, MainScope, NativeName, ToNativeClass } from '@koru/runtime';
import type { BehaviorSubject, Observable } from 'rxjs';

export type Size = 'small' | 'large';
export type Payment = 'cash' | Money | { via: 'card'; last4: string };

export class Money {
  cents = 0n;
}

export interface Page<T> {
  kind: 'page';
  items: T[];
  range: [from: Int, to: Int];
  tags?: Set<string>;
  dates: Map<string, Date>;
  extras: Record<string, unknown>;
  image: Uint8Array | null;
  problem?: Error;
}

export class SoldOut extends Error {
  readonly sku: string = '';
}

@ExportedScopeProvider()
export class Scopes {
  readonly scope = MainScope();
}

/** @ToNativeInterface */
export interface Store<T> {
  changes?(): Promise<Observable<T>>;
}

/** Takes orders. */
@ToNativeClass({ name: 'OrdersIos', launchOnScope: Scopes, freeze: true })
export class Orders implements Store<Size> {
  static readonly open: boolean = true;
  declare readonly count: BehaviorSubject<number>;

  constructor(readonly store: Store<Size>) {}

  /**
   * @param size Which to list.
   * @returns The first page.
   * @throws {SoldOut} If there are none.
   */
  async list(size: Size = 'small', options?: { limit: Int; signal?: AbortSignal }): Promise<Page<Payment>> {
    throw new SoldOut(`${size} ${options?.limit}`);
  }

  /** @deprecated Use `list`. */
  @NativeName('each')
  async *visit(signal: AbortSignal, accept: (id: string) => boolean, ...ids: string[]): AsyncIterable<string> {
    if (!signal.aborted) yield* ids.filter(accept);
  }
}

/** @ToNativeFunction */
export function reset(): void {}
