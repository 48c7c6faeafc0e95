import { hiddenField } from '../basics/hidden-field.js';

/**
 * core-js keeps the state of each of its objects, such as a `URL`, in a `WeakMap`, and that state refers to the object.
 * QuickJS never frees such an entry. core-js takes the map from a global that its copies share, so this puts a stand-in
 * there first, which keeps each state on its own object.
 */
export function keepPolyfillStatesOnObjects(): void {
  const field = hiddenField<object>();
  const get = (owner: unknown) => (Object(owner) === owner ? field.get(owner as object) : undefined);
  const state = { get, set: field.set, has: (owner: unknown) => get(owner) !== undefined };
  Object.defineProperty(globalThis, '__core-js_shared__', { value: { state }, writable: true, configurable: true });
}
