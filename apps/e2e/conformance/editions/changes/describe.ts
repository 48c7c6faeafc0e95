import { Ranger } from './world.js';

/**
 * A text that two values share only if they are exactly alike. It tells `null` from absent, -0 from 0, and the forms
 * of an accent apart.
 * @param isOrdered Whether the order of sets, maps and records counts.
 */
export function describe(value: unknown, isOrdered: boolean): string {
  if (typeof value === 'string') return `"${value}"`;
  if (typeof value === 'function') return `() => ${value()}`;
  if (typeof value !== 'object' || !value) return Object.is(value, -0) ? '-0' : String(value);
  if (Array.isArray(value)) return `[${value.map((it) => describe(it, isOrdered)).join()}]`;
  const braced = (parts: string[]) => `{${(isOrdered ? parts : parts.sort()).join()}}`;
  if (value.constructor === Object || Object.hasOwn(value, 'constructor'))
    return braced(Object.entries(value).map(([name, it]) => `${name}:${describe(it, isOrdered)}`));
  if (value instanceof Set || value instanceof Map) return braced([...value].map((it) => describe(it, isOrdered)));
  if (value instanceof Uint8Array || value instanceof Float64Array) return describe([...value], isOrdered);
  if (value instanceof Date) return `Date(${value.getTime()})`;
  if (value instanceof Ranger) return `Ranger(${value.badge()})`;
  if (value instanceof URL) return value.href;
  throw new Error(`The test cannot describe ${String(value)}.`);
}
