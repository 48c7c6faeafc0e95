type Handler = ((this: unknown, event: Event) => unknown) | null;

/**
 * Gives event targets a property such as `onmessage` for each type. Its listener keeps the place of the first assignment.
 * @param onSet Runs after each assignment.
 */
export function defineHandlers<T extends EventTarget>(
  owner: T,
  types: readonly string[],
  onSet?: (target: T, type: string) => void,
): void {
  for (const type of types) {
    const handlers = new WeakMap<T, Handler>();
    Object.defineProperty(owner, `on${type}`, {
      configurable: true,
      enumerable: true,
      get(this: T) {
        return handlers.get(this) ?? null;
      },
      set(this: T, handler: unknown) {
        if (!handlers.has(this)) this.addEventListener(type, (event) => handlers.get(this)?.call(this, event));
        handlers.set(this, typeof handler === 'function' ? (handler as Handler) : null);
        onSet?.(this, type);
      },
    });
  }
}

/** Puts states such as `OPEN` on a class and its instances, numbered from 0. */
export function defineStates(type: { prototype: object }, names: readonly string[]): void {
  names.forEach((name, value) => {
    for (const owner of [type, type.prototype]) Object.defineProperty(owner, name, { value, enumerable: true });
  });
}
