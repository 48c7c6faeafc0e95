import type { Int } from '@koru/runtime';
import { QueryClient, QueryObserver, type QueryObserverResult } from '@tanstack/query-core';

export interface Seed {
  name: string;
}

/** What openapi-fetch gives. */
export type Harvest = { data: Seed; error?: never; status: Int } | { data?: never; error: string; status: 500 };

export type Ripeness = 'green' | 'ripe' | 'rotten';

/** Each field has a narrower type in one case than in the other. */
export type Crop =
  | { kind: 'apple' | 'pear'; ripeness: Ripeness; label: string; weight: Int; grade?: 'a' | 'b'; size: string }
  | { kind: 'nut'; ripeness: 'ripe'; label: Ripeness; weight: number; grade: 'none'; size: number };

export interface Sprouted<T> {
  stage: 'sprouted';
  value?: T;
}

export type Growth<T> = Sprouted<T | null> | { stage: 'sown'; value: undefined };

/** @ToNativeFunction */
export function harvests(): Harvest[] {
  return [
    { data: { name: 'rye' }, status: 200 },
    { error: 'hail', status: 500 },
  ];
}

/** @ToNativeFunction */
export function crops(): Crop[] {
  return [
    { kind: 'pear', ripeness: 'green', label: 'Bosc', weight: 2, grade: 'b', size: 'big' },
    { kind: 'nut', ripeness: 'ripe', label: 'rotten', weight: 0.5, grade: 'none', size: 1 },
  ];
}

/** @ToNativeFunction */
export function growths(): Growth<string>[] {
  return [
    { stage: 'sprouted', value: 'leaf' },
    { stage: 'sprouted', value: null },
    { stage: 'sown', value: undefined },
  ];
}

/**
 * A query's results: while it loads, once it has loaded, and once a second fetch has failed.
 * @ToNativeFunction({ openEnums: true })
 */
export async function seedResults(): Promise<QueryObserverResult<Seed[], Error>[]> {
  const client = new QueryClient();
  const answers = [[{ name: 'oat' }]];
  const queryFn = async () => answers.pop() ?? Promise.reject(new Error('frost'));
  const observer = new QueryObserver(client, { queryKey: ['seeds'], queryFn, retry: false });
  const unsubscribe = observer.subscribe(() => undefined);
  const results = [observer.getCurrentResult(), await observer.refetch(), await observer.refetch()];
  unsubscribe();
  client.clear();
  return results;
}
