// Works on a state as a graph of objects, whatever its type.

const isPlain = (value: object) => Object.getPrototypeOf(value) === Object.prototype;
const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** The values within an object. The keys of a map and the members of a set are never changed, so they do not count. */
function partsOf(value: object): unknown[] {
  if (value instanceof Map) return [...value.values()];
  return Array.isArray(value) || isPlain(value) ? Object.values(value) : [];
}

export function objectsIn(value: unknown): object[] {
  return isObject(value) ? [value, ...partsOf(value).flatMap(objectsIn)] : [];
}

/** A shallow copy, which has `parts` in place of its own if they are given. */
export function copyOf(value: object, parts = partsOf(value)): object {
  if (Array.isArray(value)) return parts;
  if (value instanceof Map) return new Map([...value.keys()].map((key, index) => [key, parts[index]]));
  if (value instanceof Set) return new Set(value);
  if (value instanceof Date) return new Date(value);
  if (value instanceof Uint8Array || value instanceof Float64Array) return value.slice();
  return Object.fromEntries(Object.keys(value).map((name, index) => [name, parts[index]]));
}

/** Puts `replacement` wherever `target` is, and copies each object on the way there. */
export function replaced<T>(value: T, target: object, replacement: object): T {
  if (value === target) return replacement as T;
  if (!isObject(value)) return value;
  const parts = partsOf(value);
  const changed = parts.map((it) => replaced(it, target, replacement));
  return changed.every((it, index) => Object.is(it, parts[index])) ? value : (copyOf(value, changed) as T);
}

/** Changes `target` in place, so that it has the contents of `source`, which is of the same type. */
export function overwrite(target: object, source: object): void {
  if (Array.isArray(target)) {
    target.splice(0, target.length, ...(source as unknown[]));
  } else if (target instanceof Map) {
    target.clear();
    for (const [key, value] of source as Map<unknown, unknown>) target.set(key, value);
  } else if (target instanceof Set) {
    target.clear();
    for (const member of source as Set<unknown>) target.add(member);
  } else if (target instanceof Date) {
    target.setTime(Number(source));
  } else if (target instanceof Uint8Array || target instanceof Float64Array) {
    target.set((source as Float64Array).subarray(0, target.length));
  } else {
    for (const name of Object.keys(target)) Reflect.deleteProperty(target, name);
    Object.defineProperties(target, Object.getOwnPropertyDescriptors(source));
  }
}
