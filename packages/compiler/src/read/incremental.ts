import { Code } from '../diagnostics/diagnostic.js';
import { patchApi } from '../model/patch.js';
import { affectedFiles } from '../project/affected-files.js';
import { Context } from './context.js';
import type { SourceModule } from '../project/source-module.js';
import { type LoadedProgram, loadProgram, type SourceCache, type WebLibrary } from '../project/program.js';
import { readApi, type Reading } from './whole-api.js';

export interface ReadModule extends Reading, LoadedProgram {
  readonly context: Context;
  readonly web: WebLibrary;
}

/**
 * Loads a module and reads its API. The DOM's declarations are loaded only if the API cannot do without them.
 * @param last An earlier reading without errors. What the changes since then cannot have touched is taken from it.
 */
export function readModule(module: SourceModule, name: string, cache: SourceCache, last?: ReadModule): ReadModule {
  const readWith = (web: WebLibrary) => {
    const loaded = loadProgram(module, cache, web);
    const patched = last?.web === web && last.api.name === name ? readChanges(module, loaded, last) : undefined;
    const context = new Context(module, loaded.program);
    return { ...(patched ?? readApi(context, name)), ...loaded, context, web };
  };
  const first = readWith(last?.web ?? 'webworker');
  const lacksNames = first.web !== 'dom' && first.diagnostics.some(({ code }) => code === Code.UnresolvedType);
  return lacksNames ? readWith('dom') : first;
}

/** Undefined wherever the result might differ from that of a whole reading. */
function readChanges(module: SourceModule, loaded: LoadedProgram, last: ReadModule): Reading | undefined {
  const settingsOf = ({ settings, entries, entryFiles, files }: SourceModule) =>
    JSON.stringify([settings, [...entries], entryFiles, files]);
  const affected = settingsOf(module) === settingsOf(last.context.module) ? affectedFiles(last, loaded) : undefined;
  const { api, diagnostics, nativeDiagnostics } = last;
  if (!affected || [...diagnostics, ...nativeDiagnostics].some(({ location }) => affected.has(location?.file ?? '')))
    return undefined;

  const part = readApi(new Context(module, loaded.program, affected), api.name);
  if (part.diagnostics.length || part.nativeDiagnostics.length) return undefined;
  const stale = [...last.declaredIn].flatMap(([name, file]) => (affected.has(file) ? name : []));
  const patched = patchApi(api, stale, part.api);
  return (
    patched && {
      api: patched,
      diagnostics,
      nativeDiagnostics,
      declaredIn: new Map([...last.declaredIn, ...part.declaredIn]),
    }
  );
}
