import type { Int } from '@koru/runtime';
import { QueryClient, QueryObserver } from '@tanstack/query-core';

declare const process: { env: Record<string, string | undefined> };

/**
 * Sees what an app has set on its engine. Make it on an engine of its own, since it listens for good.
 * @ToNativeClass
 */
export class Surroundings {
  readonly #heard: string[] = [];
  readonly #client = new QueryClient();
  #fetches = 0;
  #onFetch = () => {};

  constructor() {
    for (const type of ['online', 'offline'])
      addEventListener(type, () => this.#heard.push(`${type} ${navigator.onLine}`));
    for (const type of ['focus', 'blur', 'visibilitychange'])
      window.addEventListener(type, () => this.#heard.push(type));
    this.#client.mount();
  }

  /** A variable as `process.env` has it, and as `import.meta.env` has it. `?` stands for undefined. */
  variable(name: string): string[] {
    return [process.env[name] ?? '?', (import.meta as unknown as typeof process).env[name] ?? '?'];
  }

  isOnline(): boolean {
    return navigator.onLine;
  }

  /** `navigator.language`, and then `navigator.languages`. */
  languages(): string[] {
    return [navigator.language, ...navigator.languages];
  }

  hasIndexedDb(): boolean {
    return typeof indexedDB !== 'undefined';
  }

  /**
   * The events so far. Going offline and online gives `offline false` and `online true`, with `navigator.onLine` as the
   * listener read it. Leaving the foreground gives `blur` and `visibilitychange`, and coming back those of the reverse:
   * `visibilitychange` and `focus`.
   */
  heard(): string[] {
    return this.#heard;
  }

  /** Runs a query that fails twice and is then polled, until it has been tried five times. Gives `5`. */
  pollAndRetry(): Promise<Int> {
    return new Promise((resolve) => {
      let tries = 0;
      const queryFn = async () => (++tries < 3 ? Promise.reject(new Error('The server is down.')) : tries);
      const observer = new QueryObserver(this.#client, {
        queryKey: ['polled'],
        queryFn,
        retryDelay: 1,
        refetchInterval: 5,
      });
      const stop = observer.subscribe(({ data = 0 }) => data >= 5 && (stop(), resolve(data)));
    });
  }

  /** Starts to observe a query, and gives `1` when it has been fetched. It is fetched again when the app is back. */
  observeQuery(): Promise<Int> {
    const observer = new QueryObserver(this.#client, {
      queryKey: ['observed'],
      queryFn: async () => this.#fetches + 1,
    });
    observer.subscribe(({ data = 0 }) => {
      this.#fetches = data;
      this.#onFetch();
    });
    return this.fetchedAfter(0);
  }

  /** Waits until the observed query has been fetched more than `count` times, and gives how often. */
  fetchedAfter(count: Int): Promise<Int> {
    return new Promise((resolve) => (this.#onFetch = () => void (this.#fetches > count && resolve(this.#fetches)))());
  }
}
