import { koruStopOf } from './stop.js';

/**
 * One event of an emitter, as a stream.
 * @param form Its methods that add and remove a listener.
 * @param itemOf Makes an item of the listener's arguments.
 */
export function koruEventOf<T>(
  emitter: unknown,
  name: string | number,
  form: { on: string; off?: string | undefined },
  itemOf: (args: unknown[]) => unknown,
) {
  const methods = emitter as { [name: string]: ((...args: unknown[]) => unknown) | undefined };
  const subscribe = (observer: { next(item: T): void }) => {
    let isOpen = true;
    const listener = (...args: unknown[]) => void (isOpen && observer.next(itemOf(args) as T));
    const given = methods[form.on]?.(name, listener);
    // What comes back may be the emitter, for chaining, or the listener.
    const own = given === emitter || given === listener ? undefined : koruStopOf(given);
    const { off } = form;
    const stop = off === undefined || (own && typeof given === 'function') ? own : () => methods[off]?.(name, listener);
    return { unsubscribe: () => void ((isOpen = false), stop?.()) };
  };
  return { subscribe };
}
