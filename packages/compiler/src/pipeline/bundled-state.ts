import { resolve } from 'node:path';
import { asset } from '../assets.js';
import { isInNodeModules, isInside, relativePosix, toPosix } from '../basics/paths.js';
import { bundleModule } from '../bundle/bundle.js';
import { DiagnosticError, type Location } from '../diagnostics/diagnostic.js';
import { locationOf } from '../project/locations.js';
import { loadProgram } from '../project/program.js';
import { mentionsAnnotation } from '../project/source-files.js';
import { describeModule } from '../project/source-module.js';
import { stateIn } from '../read/surprises/module-state.js';
import type { GenerateOptions } from './options.js';

/** A variable or a static field of which each native package has its own copy. */
export interface BundledState {
  readonly name: string;
  readonly location: Location;
}

type Folders = Pick<GenerateOptions, 'sourceDir' | 'outDir'>;

/**
 * The state in the workspace's own files that a native package of the module would hold. There is none if the module
 * cannot be read, which its generation then reports.
 * @param matters Whether to look into a file at all.
 */
export async function bundledState(folders: Folders, matters: (file: string) => boolean): Promise<BundledState[]> {
  try {
    return await find(folders, matters);
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) return [];
    throw thrown;
  }
}

async function find({ sourceDir, outDir }: Folders, matters: (file: string) => boolean): Promise<BundledState[]> {
  const module = describeModule(sourceDir, outDir);
  const { program, resolver } = loadProgram(module, new Map());
  const state = program
    .getSourceFiles()
    .filter(({ fileName }) => !isInNodeModules(fileName) && !isInside(asset('runtime', 'src'), fileName))
    .filter(({ fileName, isDeclarationFile }) => !isDeclarationFile && matters(fileName))
    .flatMap((file) => stateIn(program, file))
    .map((it) => ({ name: it.name.getText(), location: locationOf(it) }));
  if (!state.length) return [];

  // Only the bundler knows what is imported for its type alone, or is never used.
  const annotated = module.files.filter((it) => mentionsAnnotation(program.getSourceFile(it)?.text ?? ''));
  const entry = [...new Set([...module.entryFiles, ...annotated])]
    .map((file) => JSON.stringify(`./${relativePosix(module.root, file)}`))
    .map((path, index) => `import * as file${index} from ${path}; globalThis.file${index} = file${index};`)
    .join('\n');
  const [bundle] = await bundleModule({ module, resolver, entry, minify: false }, ['JavaScriptCore']);
  const sources = (bundle?.lines ?? []).flatMap(({ source }) => source ?? []);
  return state.filter(({ location }) =>
    sources.some(({ path, line }) => line === location.line && toPosix(resolve(module.root, path)) === location.file),
  );
}
