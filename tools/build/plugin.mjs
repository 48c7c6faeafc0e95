// Builds the package koru. Its dist mirrors packages/, so that code finds its assets in source and when shipped.
import { build } from 'esbuild';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { root } from '../checkout.mjs';

const packages = join(root, 'packages');
const dist = join(packages, 'koru/dist');
const { dependencies } = JSON.parse(readFileSync(join(packages, 'koru/package.json'), 'utf-8'));

/** The files that ship as they are, by folder. */
const ASSETS = {
  'koru/src': /(schema\.json|\.template)$/,
  'compiler/src': /\.ejs$/,
  'runtime/src': /\.ts$/,
  'runtime/packed': /\.tgz$/,
  'bridge/src': /\.ts$/,
  'runtime-swift/Sources': /./,
  'runtime-kotlin/src/main': /./,
};

function filesIn(folder, pattern) {
  if (!existsSync(join(packages, folder))) return [];
  return readdirSync(join(packages, folder), { recursive: true })
    .map((path) => join(packages, folder, path))
    .filter((path) => pattern.test(path) && !path.endsWith('.spec.ts') && statSync(path).isFile());
}

const SHIPPED = { '@koru/compiler': 'compiler/src/index.js', '@nx/devkit': 'koru/src/workspace-devkit.js' };

/** Keeps one file for each module, so that an entry point loads only what it imports. */
const keepImports = {
  name: 'keep-imports',
  setup({ onResolve }) {
    onResolve({ filter: /./ }, ({ kind, path, resolveDir }) => {
      if (kind === 'entry-point') return undefined;
      const shipped = SHIPPED[path] && relative(resolveDir, join(packages, SHIPPED[path])).replaceAll('\\', '/');
      return { path: shipped?.replace(/^(?!\.)/, './') ?? path, external: true };
    });
  },
};

const settings = {
  absWorkingDir: root,
  outbase: packages,
  outdir: dist,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // Node has the property escapes, and esbuild would otherwise compile such a pattern anew at each use.
  supported: { 'dynamic-import': false, 'regexp-unicode-property-escapes': true },
};

rmSync(dist, { recursive: true, force: true });
for (const path of Object.entries(ASSETS).flatMap(([folder, pattern]) => filesIn(folder, pattern))) {
  cpSync(path, join(dist, relative(packages, path)));
}
await Promise.all([
  build({ ...settings, entryPoints: filesIn('koru/src', /\.c?ts$/), plugins: [keepImports] }),
  build({
    ...settings,
    entryPoints: [join(packages, 'compiler/src/index.ts')],
    inject: [join(packages, 'compiler/src/startup/preload.ts')],
    external: Object.keys(dependencies),
    // The minifier is an ES module.
    supported: { ...settings.supported, 'dynamic-import': true },
  }),
]).catch(() => {
  // esbuild has printed the errors.
  process.exitCode = 1;
});

for (const entry of ['plugin', 'fingerprint']) {
  const { outputText } = ts.transpileDeclaration(readFileSync(join(packages, `koru/src/${entry}.ts`), 'utf-8'), {});
  writeFileSync(join(dist, `koru/src/${entry}.d.ts`), outputText);
}
