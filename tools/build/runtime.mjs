// Builds @koru/runtime as ES modules and CommonJS, and packs the tarball that ships inside koru.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { npm, root } from '../checkout.mjs';

const folder = join(root, 'packages/runtime');
const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);

const FORMATS = [
  { name: 'esm', type: 'module', module: ts.ModuleKind.ESNext },
  { name: 'cjs', type: 'commonjs', module: ts.ModuleKind.CommonJS },
];

for (const name of ['dist', 'packed']) rmSync(join(folder, name), { recursive: true, force: true });

for (const { name, type, module } of FORMATS) {
  const outDir = join(folder, 'dist', name);
  const program = ts.createProgram(fileNames, {
    ...options,
    module,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    rootDir: join(folder, 'src'),
    outDir,
    declaration: name === 'cjs',
    stripInternal: true,
    noEmit: false,
    // The typecheck target does that.
    noCheck: true,
  });
  const problems = [...program.getSyntacticDiagnostics(), ...program.emit().diagnostics];
  if (problems.length > 0) {
    console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
    process.exit(1);
  }
  writeFileSync(join(outDir, 'package.json'), `${JSON.stringify({ type, sideEffects: false })}\n`);
}

// Classes with private fields are nominal, so a second set of declarations would make each of them two types.
for (const entry of ['index', 'rxjs']) {
  writeFileSync(join(folder, `dist/esm/${entry}.d.ts`), `export * from '../cjs/${entry}.js';\n`);
}

mkdirSync(join(folder, 'packed'));
npm(['pack', folder, '--pack-destination', join(folder, 'packed'), '--dry-run=false']);
