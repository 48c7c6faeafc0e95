// The files of this folder are also copied into the TypeScript wrappers that need them, whose runtime may be older.

/** How to end a subscription through what it gave, if that is a function or has a method for it. */
export function koruStopOf(given: unknown): (() => void) | undefined {
  if (typeof given === 'function') return () => void given();
  const methods = (given ?? {}) as { [name: string]: unknown };
  const stop = ['unsubscribe', 'dispose', 'remove', 'off', 'cancel', 'close']
    .map((name) => methods[name])
    .find((it): it is () => unknown => typeof it === 'function');
  return stop && (() => void stop.call(given));
}
