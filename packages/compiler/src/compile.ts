import { join } from 'node:path';
import { type Diagnostic, DiagnosticError, hasErrors } from './diagnostics/diagnostic.js';
import type { GeneratedFile } from './emit/emitter.js';
import { emitTypeScript } from './emit/ts/index.js';
import type { Api } from './model/api.js';
import type { CheckedOptions } from './options.js';
import { relativePosix } from './paths.js';
import { Context } from './read/context.js';
import { describeModule } from './read/module.js';
import { loadProgram, type SourceCache } from './read/program.js';
import { readApi } from './read/read-api.js';

export interface Compiled {
  readonly api: Api;
  readonly files: readonly GeneratedFile[];
  readonly warnings: readonly Diagnostic[];
}

/** From source to files as data. @throws DiagnosticError */
export async function compile(options: CheckedOptions, cache: SourceCache): Promise<Compiled> {
  const { sourceDir, outDir, targets } = options;
  options.onProgress?.('Reading the source');
  const module = describeModule(sourceDir, outDir);
  const { program } = loadProgram(module, cache);
  const { api, diagnostics } = readApi(new Context(module, program), options.name ?? module.defaultName);
  if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics);

  const files = [{ path: 'api.json', content: `${JSON.stringify(api, null, 2)}\n` }];
  if (targets.includes('ts'))
    files.push(...under('ts', emitTypeScript(api, relativePosix(join(outDir, 'ts'), module.root))));
  return { api, files, warnings: diagnostics };
}

function under(folder: string, files: readonly GeneratedFile[]): GeneratedFile[] {
  return files.map(({ path, content }) => ({ path: `${folder}/${path}`, content }));
}
