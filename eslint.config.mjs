import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['**/{dist,generated,coverage,tmp,target,.build,.nx}/']),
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
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group: ['nx', '@nx/*'], message: 'Only the package koru knows about Nx.' }] },
      ],
    },
  },
);
