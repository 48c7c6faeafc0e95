const scope = globalThis as Record<string, unknown>;

export function provide(globals: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(globals)) {
    // The bundler renames what has a namesake.
    if (typeof value === 'function' && value.name !== name) Reflect.defineProperty(value, 'name', { value: name });
    replace(name, value);
  }
}

function replace(name: string, value: unknown): void {
  Object.defineProperty(scope, name, { value, writable: true, configurable: true, enumerable: false });
}

/**
 * Provides globals whose code runs when the first of them is used, since most that a library mentions never are.
 * `load` gives them, or defines them itself.
 */
export function provideLazily(names: readonly string[], load: () => Record<string, unknown>): void {
  const waiting = new Set(names);
  const loadAll = () => {
    for (const name of waiting) delete scope[name];
    const loaded = load();
    for (const name of waiting) if (name in loaded) provide({ [name]: loaded[name] });
  };
  for (const name of names) {
    Object.defineProperty(scope, name, {
      configurable: true,
      get: () => (loadAll(), scope[name]),
      set: (value: unknown) => (waiting.delete(name), replace(name, value)),
    });
  }
}
