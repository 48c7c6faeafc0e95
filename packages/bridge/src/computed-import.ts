import { Promise } from './basics/originals.js';

/** An `import()` that chooses among the modules which the bundler has found for its computed name. */
export function importAmong(loaders: Record<string, () => Promise<unknown>>): (name: unknown) => Promise<unknown> {
  return (given) => {
    const name = String(given);
    const load = Object.keys(loaders).includes(name) ? loaders[name] : undefined;
    if (load) return load();
    const error = new Error(`Cannot find the module ${name}, since no such file was there when the bundle was built.`);
    return Promise.reject(Object.assign(error, { code: 'ERR_MODULE_NOT_FOUND' }));
  };
}
