import type { ScopeProvider } from './scope.js';

/** The one instance of a provider class. Every wrapper library that names the class gets the same. */
export function exportScopeProvider<P extends ScopeProvider>(Provider: new () => P): P {
  // Kept on the global object, since an app may load this package twice: as ESM and as CommonJS.
  const shared = globalThis as Record<symbol, WeakMap<object, ScopeProvider> | undefined>;
  const instances = (shared[Symbol.for('koru.scopeProviders')] ??= new WeakMap());
  if (!instances.has(Provider)) instances.set(Provider, new Provider());
  return instances.get(Provider) as P;
}
