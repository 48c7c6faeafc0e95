import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { asset } from '../assets.js';
import { ancestors, isInNodeModules, isInside, packageImport, relativePosix } from '../basics/paths.js';
import { recordReads } from '../basics/reads.js';
import { scanModule } from '../bundle/bundle.js';
import { DiagnosticError } from '../diagnostics/diagnostic.js';
import { loadProgram } from '../project/program.js';
import { describeModule } from '../project/source-module.js';
import { checkOptions, type GenerateOptions } from './options.js';

/**
 * The hash of each file that a generation would read, by its path. It runs the reader's loader and the bundler's, and
 * neither the checker nor an emitter. With bad input it stops where a generation would, which then says why.
 * @param root The folder above which no package.json counts.
 */
export async function traceInputs(options: GenerateOptions, root: string): Promise<Map<string, string>> {
  const read = await recordReads(() =>
    load(options).catch((thrown: unknown) => {
      if (!(thrown instanceof DiagnosticError)) throw thrown;
    }),
  );
  const own = ['runtime', 'bridge'].map((name) => asset(name, 'src'));
  const files = [...read].filter((file) => !own.some((folder) => isInside(folder, file)));
  // The bundler reads these by itself.
  const manifests = [...new Set(files.flatMap((file) => ancestors(dirname(file))))]
    .filter((folder) => isInside(root, folder) || isInNodeModules(folder))
    .map((folder) => join(folder, 'package.json'));
  const hashOf = (file: string) => createHash('sha256').update(readFileSync(file)).digest('hex');
  return new Map([...new Set([...files, ...manifests])].filter(existsSync).map((file) => [file, hashOf(file)]));
}

async function load(options: GenerateOptions): Promise<void> {
  const { sourceDir, outDir, targets, define } = checkOptions(options);
  const module = describeModule(sourceDir, outDir);
  const { program, resolver, specifiers } = loadProgram(module, new Map(), 'none');
  if (targets.every((target) => target === 'ts')) return;

  // The real entry imports the classes that the API reaches, even through types alone. This one imports all it might.
  const imports = program
    .getSourceFiles()
    .filter(({ fileName }) => !isInNodeModules(fileName) && !isInside(asset('runtime', 'src'), fileName))
    .flatMap(({ fileName, isDeclarationFile }) => {
      const file = relativePosix(module.root, fileName);
      const imported = (specifiers.get(fileName) ?? []).map((it) => packageImport(it, file));
      return isDeclarationFile ? imported : [`./${file}`, ...imported];
    });
  const paths = [...imports, packageImport('rxjs', 'index.ts')];
  await scanModule({ module, resolver, define, entry: paths.map((it) => `import ${JSON.stringify(it)};`).join('\n') });
}
