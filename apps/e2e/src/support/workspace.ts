import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from './environment.js';
import type { Folder } from './folder.js';

const { devDependencies, version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf-8'));

/** The little that a consumer workspace installs besides Koru, at the versions of this one. */
export const TOOLS = { nx: devDependencies.nx, typescript: devDependencies.typescript };

export const OLDEST_NX = '22.0.0';
export const NEWEST_NX = '24.1.1';

export const NX_JSON = { analytics: false, neverConnectToCloud: true };

export const ALL_TARGETS = '--targets=ts,swift,kotlin';

export const tarball = (name: string) => join(checkout, `dist/packs/${name}-${version}.tgz`);

/** The manifest and tsconfig of `packages/<name>`, a package that tsc builds and that references its siblings. */
export function linkedPackage(name: string, { type = 'module', uses = [], specifier = '*' }) {
  return {
    [`packages/${name}/package.json`]: {
      name: `@koru/e2e-${name}`,
      version: '1.0.0',
      type,
      exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
      files: ['dist'],
      scripts: { build: 'tsc --build' },
      dependencies: Object.fromEntries(uses.map((other) => [`@koru/e2e-${other}`, specifier])),
    },
    [`packages/${name}/tsconfig.json`]: {
      extends: '../../tsconfig.base.json',
      compilerOptions: { rootDir: 'src', outDir: 'dist', tsBuildInfoFile: 'dist/tsconfig.tsbuildinfo' },
      include: ['src'],
      references: uses.map((other) => ({ path: `../${other}` })),
    },
  };
}

export function expectAllTargets(workspace: Folder, output: string): void {
  const files = ['api.json', 'ts/index.ts', 'swift/Package.swift', 'kotlin/pom.xml'];
  expect(files.filter((file) => workspace.has(`${output}/${file}`))).toEqual(files);
}

/** Checks that a command fails with a message, and without a stack trace. */
export function expectRefusal(workspace: Folder, command: string, message: RegExp, status = 1): void {
  const result = workspace.attempt(command);
  expect(result).toEqual({ status, output: expect.stringMatching(message) });
  expect(result.output).not.toMatch(/^\s+at /m);
}

/** Whether Nx's output says that the task came from the cache. Throws if the task is not in it at all. */
export function wasCached(output: string, task: string): boolean {
  const line = output.split('\n').find((line) => line.includes(`nx run ${task}`));
  if (!line) throw new Error(`${task} did not run:\n${output}`);
  return /cache/.test(line);
}

/** The package.json in the tarball that a command packs. */
export function packedManifest(workspace: Folder, folder: string, pack = 'npm pack') {
  return JSON.parse(
    workspace.run(`cd ${folder} && ${pack} >/dev/null 2>&1 && tar xzOf *.tgz package/package.json && rm *.tgz`),
  );
}
