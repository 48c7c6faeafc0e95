import { type Diagnostic, diagnosticsOf, hasErrors } from '../diagnostics/diagnostic.js';
import type { Api } from '../model/api.js';
import type { Coverage } from '../model/coverage.js';
import { checkFiles, writeFiles } from '../write/write.js';
import { Cache } from './cache.js';
import { compile } from './compile.js';
import { checkOptions, type GenerateOptions } from './options.js';
import { readSource, type Source } from './reading.js';

export interface GenerateResult {
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** Paths within the output folder. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly unchanged: readonly string[];
  readonly api?: Api;
  /** How much each wrapper has of its original, in the targets that were asked for. */
  readonly coverage?: readonly Coverage[];
}

/** Reads a module, and brings its output folder up to date. Bad input gives diagnostics, and changes nothing. */
export async function generate(options: GenerateOptions, cache = new Cache()): Promise<GenerateResult> {
  try {
    const checked = checkOptions(options);
    checked.onProgress?.('Reading the source');
    return await generateFrom(readSource(checked, cache), cache);
  } catch (thrown) {
    return failedGeneration(diagnosticsOf(thrown));
  }
}

/** The rest of a generation, for a module that has been read. */
export async function generateFrom(source: Source, cache: Cache): Promise<GenerateResult> {
  const { check, outDir } = source.options;
  try {
    const { api, files, warnings, coverage } = await compile(source, cache);
    const plan = await (check ? checkFiles(outDir, files) : writeFiles(outDir, files, cache.output));
    const diagnostics = [...warnings, ...plan.diagnostics];
    if (hasErrors(diagnostics)) return failedGeneration(diagnostics);
    return {
      ok: true,
      diagnostics,
      written: plan.write.map(({ path }) => path),
      removed: plan.remove,
      unchanged: plan.unchanged,
      api,
      coverage,
    };
  } catch (thrown) {
    return failedGeneration(diagnosticsOf(thrown));
  }
}

export function failedGeneration(diagnostics: readonly Diagnostic[]): GenerateResult {
  return { ok: false, diagnostics, written: [], removed: [], unchanged: [] };
}
