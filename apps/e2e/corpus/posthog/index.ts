import { PostHogCore, type PostHogFetchOptions, type PostHogPersistedProperty } from '@posthog/core';

/** @ToNativeClass */
export class Analytics extends PostHogCore {
  readonly #stored = new Map<string, unknown>();

  getPersistedProperty<T>(key: PostHogPersistedProperty): T | undefined {
    return this.#stored?.get(key) as T | undefined;
  }

  setPersistedProperty<T>(key: PostHogPersistedProperty, value: T | null): void {
    this.#stored.set(key, value ?? undefined);
  }

  fetch(url: string, options: PostHogFetchOptions) {
    return fetch(url, options as RequestInit);
  }

  getLibraryId(): string {
    return 'koru-corpus';
  }

  getLibraryVersion(): string {
    return '1.0.0';
  }

  getCustomUserAgent(): void {}
}
