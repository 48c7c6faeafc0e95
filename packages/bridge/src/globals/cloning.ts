/** How `structuredClone` copies the instances of Koru's classes, by their tags. A class adds itself as it loads. */
export const cloners = new Map<string, (value: never) => unknown>();

/** How `indexedDB` takes a `CryptoKey` apart, and makes it again. `crypto.subtle` sets that as it loads. */
export const storedKeys: { current?: { write(key: never): unknown[]; read(parts: never): unknown } } = {};
