// Promises around IndexedDB's events, for the probes.

export function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** `complete`, or the name of the error that aborted the transaction. */
export function ending(transaction: IDBTransaction): Promise<string> {
  return new Promise((resolve) => {
    transaction.oncomplete = () => resolve('complete');
    transaction.onabort = () => resolve(transaction.error?.name ?? 'abort');
  });
}

export function open(
  name: string,
  version: number,
  upgrade: (database: IDBDatabase, transaction: IDBTransaction) => void,
) {
  const request = indexedDB.open(name, version);
  request.onupgradeneeded = () => upgrade(request.result, request.transaction as IDBTransaction);
  return result(request);
}

/** Text for any structured clone, which shows its types and the objects that it holds twice. */
export async function shown(value: unknown, seen: unknown[] = []): Promise<string> {
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string'
      ? JSON.stringify(value)
      : Object.is(value, -0)
        ? '-0'
        : `${typeof value}:${String(value)}`;
  if (seen.includes(value)) return `#${seen.indexOf(value)}`;
  seen.push(value);
  const parts: string[] = [];
  for (const part of await partsOf(value)) parts.push(await shown(part, seen));
  return `${Object.prototype.toString.call(value).slice(8, -1)}(${parts.join()})`;
}

async function partsOf(value: object): Promise<unknown[]> {
  if (value instanceof Blob) return [value.type, await value.text()];
  if (value instanceof ArrayBuffer) return [new Uint8Array(value).join()];
  if (ArrayBuffer.isView(value)) return [value.buffer, value.byteOffset, value.byteLength];
  if (value instanceof Map || value instanceof Set) return [...value];
  if (value instanceof Error) return [value.name, value.message];
  if (value instanceof RegExp) return [String(value)];
  if (value.valueOf() !== value) return [value.valueOf()];
  return [...Object.entries(value).flat(), ...(Array.isArray(value) ? [value.length] : [])];
}
