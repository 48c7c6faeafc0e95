import { koruStopOf } from './stop.js';

/**
 * A store as a state stream.
 * @param reader The method or the property that gives its state.
 */
export function koruStateOf<T>(store: unknown, reader: string, form: { isCalled?: boolean; takesObserver?: boolean }) {
  const methods = store as { [name: string]: ((argument?: unknown) => unknown) | undefined };
  const getValue = () => (form.isCalled ? methods[reader]?.() : methods[reader]) as T;
  const subscribe = (observer: { next(state: T): void; error(error: unknown): void; complete(): void }) => {
    let isOpen = true;
    let last: unknown[] | undefined;
    const next = () => {
      if (!isOpen) return;
      let state: T;
      try {
        state = getValue();
      } catch (error) {
        return observer.error(error);
      }
      // A state may have been changed in place, unless it still has the same parts, and those are frozen.
      const isPlain = typeof state === 'object' && state && Object.getPrototypeOf(state) === Object.prototype;
      const parts = isPlain ? Object.values(state as object).concat(Object.keys(state as object)) : [state];
      const isSame = parts.length === last?.length && parts.every((it, at) => Object.is(it, last?.[at]));
      last = parts;
      // Asking whether a long list is frozen takes as long as reading it, so that comes last.
      if (isSame && parts.every((it) => typeof it === 'function' || Object.isFrozen(it))) return;
      observer.next(state);
    };
    const listener = form.takesObserver
      ? { next, error: (error: unknown) => observer.error(error), complete: () => observer.complete() }
      : next;
    const given = methods['subscribe']?.(listener);
    const stop = (given !== store && koruStopOf(given)) || (() => methods['unsubscribe']?.(listener));
    if (!last) next();
    return { unsubscribe: () => void ((isOpen = false), stop()) };
  };
  return { getValue, subscribe };
}
