import { Code } from '../diagnostics/diagnostic.js';
import { Context } from './context.js';
import type { SourceModule } from './module.js';
import { loadProgram, type SourceCache, type WebLibrary } from './program.js';
import { readApi, type Reading } from './read-api.js';
import type { Resolver } from './resolver.js';

export interface ReadModule extends Reading {
  readonly context: Context;
  readonly resolver: Resolver;
}

/** Loads a module and reads its API. The DOM's declarations are loaded only if the API cannot do without them. */
export function readModule(module: SourceModule, name: string, cache: SourceCache): ReadModule {
  const readWith = (web: WebLibrary) => {
    const { program, resolver } = loadProgram(module, cache, web);
    const context = new Context(module, program);
    return { ...readApi(context, name), context, resolver };
  };
  const first = readWith('webworker');
  return first.diagnostics.some(({ code }) => code === Code.UnresolvedType) ? readWith('dom') : first;
}
