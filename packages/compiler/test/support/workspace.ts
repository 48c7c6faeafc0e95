import { buildSync } from 'esbuild';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { formatDiagnostics, generate } from '../../src/index.js';

const checkout = join(__dirname, '../../../..');
const runtimePaths = {
  '@koru/runtime': join(checkout, 'packages/runtime/src/index.ts'),
  '@koru/runtime/rxjs': join(checkout, 'packages/runtime/src/rxjs.ts'),
};
const parsedLibraries = new Map();
const roots = [];

afterAll(() => roots.forEach((root) => rmSync(root, { recursive: true, force: true })));

/** A folder on disk with a module in `lib/`, whose output goes to `out/`. */
export class Workspace {
  readonly root;

  constructor(files, name = 'workspace') {
    roots.push(realpathSync(mkdtempSync(join(tmpdir(), 'koru-'))));
    this.root = join(roots.at(-1), name);
    this.write({ 'package.json': '{ "type": "module" }', ...files });
    this.link('rxjs', join(checkout, 'node_modules/rxjs'));
  }

  path(...segments) {
    return join(this.root, ...segments);
  }

  write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(path)), { recursive: true });
      writeFileSync(this.path(path), content);
    }
  }

  link(name, folder) {
    mkdirSync(dirname(this.path('node_modules', name)), { recursive: true });
    symlinkSync(folder, this.path('node_modules', name));
  }

  /** Links one of the checkout's own packages. */
  install(name) {
    this.link(name, join(checkout, 'node_modules', name));
    return this;
  }

  read(path) {
    return readFileSync(this.path(path), 'utf-8');
  }

  async generate(options = {}) {
    const result = await generate({ sourceDir: this.path('lib'), outDir: this.path('out'), name: 'Lib', ...options });
    return { ...result, text: formatDiagnostics(result.diagnostics, { cwd: this.root, colour: false }) };
  }

  /** Generates, type-checks the output with `main.ts` if there is one, and gives the exports of source and wrappers. */
  async build({ experimentalDecorators = false, paths = {}, forNode = true, edition = 1 } = {}) {
    const result = await this.generate({ edition });
    if (!result.ok) throw new Error(result.text);
    this.typeCheck({ experimentalDecorators, paths, forNode });
    const [bundle] = buildSync({
      stdin: {
        contents:
          "export * from './all.ts'; export * as runtime from '@koru/runtime'; export * from '@koru/runtime/rxjs';",
        resolveDir: this.root,
      },
      alias: runtimePaths,
      tsconfigRaw: { compilerOptions: { experimentalDecorators, baseUrl: this.root, paths } },
      absWorkingDir: this.root,
      external: ['rxjs'],
      bundle: true,
      write: false,
      format: 'cjs',
      target: 'es2022',
    }).outputFiles;
    const module = { exports: {} };
    new Function('module', 'require', `'use strict';${bundle.text}`)(module, createRequire(__filename));
    return { ...module.exports, api: result.api, warnings: result.text, code: this.read('out/ts/index.ts') };
  }

  /** Throws unless the source, its wrappers and `main.ts` compile, for Node and for a bundler. */
  typeCheck({ experimentalDecorators = false, paths = {}, forNode = true } = {}) {
    this.write({ 'all.ts': "export * from './lib/index.js'; export * from './out/ts/index.js';" });
    for (const [module, moduleResolution] of [...(forNode ? [['nodenext', 'nodenext']] : []), ['esnext', 'bundler']]) {
      this.#typeCheck({ module, moduleResolution, experimentalDecorators, paths });
    }
  }

  #typeCheck(settings) {
    const runtime = Object.fromEntries(Object.entries(runtimePaths).map(([name, path]) => [name, [path]]));
    const { options } = ts.convertCompilerOptionsFromJson(
      {
        ...settings,
        paths: { ...runtime, ...settings.paths },
        target: 'es2022',
        lib: ['es2023', 'dom'],
        types: [],
        strict: true,
        verbatimModuleSyntax: true,
        noUnusedLocals: true,
        declaration: true,
      },
      this.root,
    );
    options.pathsBasePath = this.root;
    const host = ts.createCompilerHost(options);
    const parse = host.getSourceFile;
    host.getSourceFile = (path, ...rest) => {
      if (!path.includes('node_modules')) return parse(path, ...rest);
      if (!parsedLibraries.has(path)) parsedLibraries.set(path, parse(path, ...rest));
      return parsedLibraries.get(path);
    };
    const program = ts.createProgram([this.path('all.ts'), this.path('main.ts')], options, host);
    const problems = program
      .getSourceFiles()
      .filter(({ fileName }) => fileName.startsWith(this.root) && !fileName.includes('node_modules'))
      .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
    if (problems.length) throw new Error(`${ts.formatDiagnostics(problems, host)}\n${this.read('out/ts/index.ts')}`);
  }
}

/** Builds a module of one file. `main` holds assertions about types, which only have to compile. */
export function build(source, main = 'export {};') {
  return new Workspace({ 'lib/index.ts': source, 'main.ts': main }).build();
}

/** For `main`: `same<A, B>(true)` compiles only if the two types are identical. */
export const SAME = `
  function same<A, B>(_: (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false) {}`;

export async function collect(flow) {
  const items = [];
  for await (const item of flow) items.push(item);
  return items;
}
