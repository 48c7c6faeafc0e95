import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noCycle } from './tools/lint/no-cycle.mjs';

const NO_NX = { group: ['nx', '@nx/*'], message: 'Only the package koru knows about Nx.' };

/** A program may replace any of these, and Koru's globals must go on working. */
const REPLACEABLE = `AbortController Blob DOMException Event EventTarget File FormData Headers MessageEvent Promise
  ReadableStream Request Response TextDecoder TextEncoder TransformStream URL URLSearchParams WritableStream atob btoa fetch
  queueMicrotask setTimeout structuredClone`
  .split(/\s+/)
  .map((name) => ({ name, message: 'Import the original, or take it from `own`.' }));

/** The compiler's folders, each with those that it may import beside `basics`, `model` and `diagnostics`. */
const LAYERS = {
  basics: [],
  model: [],
  diagnostics: [],
  project: [],
  annotate: ['project'],
  read: ['project'],
  bundle: ['project', 'read'],
  lower: [],
  emit: ['lower'],
  write: ['project', 'emit'],
  diff: ['lower', 'emit'],
  wire: ['lower', 'emit'],
  pipeline: ['project', 'read', 'bundle', 'lower', 'emit', 'write', 'wire'],
};

function layer([folder, below]) {
  const others = Object.keys(LAYERS).filter((it) => ![folder, 'basics', 'model', 'diagnostics', ...below].includes(it));
  const upwards = { regex: `^(\\.\\./)+(${others.join('|')})/`, message: 'See the layers in docs/architecture.md.' };
  return {
    files: [`packages/compiler/src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [NO_NX, upwards] }] },
  };
}

export default defineConfig(
  globalIgnores(['**/{dist,generated,coverage,tmp,target,.build,.nx}/', 'apps/sample/android/**/build/']),
  js.configs.recommended,
  { files: ['**/*.{ts,mts,cts}'], extends: [ts.configs.recommended] },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    rules: {
      'max-lines': ['error', 400],
      'no-restricted-imports': [
        'error',
        { patterns: [{ group: ['nx/src', '@nx/*/src', '@nx/*/internal'], message: 'Use the public API of Nx.' }] },
      ],
    },
  },
  {
    files: ['packages/{compiler,runtime,bridge}/src/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [NO_NX] }] },
  },
  {
    files: ['packages/bridge/src/globals/**'],
    rules: { 'no-restricted-globals': ['error', ...REPLACEABLE] },
  },
  Object.entries(LAYERS).map(layer),
  {
    files: ['packages/*/src/**/*.ts'],
    plugins: { koru: { rules: { 'no-cycle': noCycle } } },
    rules: { 'koru/no-cycle': 'error' },
  },
);
