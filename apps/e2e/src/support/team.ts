import { codeBlocks } from './docs.js';
import { TOOLS } from './workspace.js';

/** The tools of a team's workspace, for a version of Nx. */
export function teamTools(nx: string) {
  const plugins = ['nx', '@nx/js', '@nx/workspace', '@nx/eslint', '@nx/eslint-plugin'].map((name) => [name, nx]);
  return {
    ...Object.fromEntries(plugins),
    typescript: nx.startsWith('22.') ? '5.9.3' : TOOLS.typescript,
    '@eslint/js': '9.39.1',
    eslint: '9.39.1',
    'eslint-config-prettier': '10.1.8',
    'jsonc-eslint-parser': '2.4.1',
    prettier: '3.10.3',
    tslib: '2.8.1',
    'typescript-eslint': '8.76.0',
  };
}

export const TEAM_FILES = {
  '.gitignore': 'node_modules\n.nx\ndist\n',
  '.prettierrc': '{ "singleQuote": true }\n',
  '.prettierignore': 'package-lock.json\n',
  'eslint.config.mjs': `
import nx from '@nx/eslint-plugin';
import * as parser from 'jsonc-eslint-parser';

const boundaries = { enforceBuildableLibDependency: true, depConstraints: [{ sourceTag: '*', onlyDependOnLibsWithTags: ['*'] }] };

export default [
  ...['base', 'typescript', 'javascript'].flatMap((name) => nx.configs['flat/' + name]),
  { ignores: ['**/dist'] },
  { files: ['**/*.ts'], rules: { '@nx/enforce-module-boundaries': ['error', boundaries] } },
  {
    files: ['**/package.json'],
    languageOptions: { parser },
    rules: { '@nx/dependency-checks': ['error', { ignoredFiles: ['{projectRoot}/**/*.spec.ts'] }] },
  },
];
`,
};

/** A class that is annotated as the README first shows it. */
export function asInReadme(declaration: string): string {
  const [annotation] = codeBlocks('README.md')
    .find(({ language }) => language === 'ts')
    .text.split(/^export /m);
  return annotation.replace(/\(.*\)/, '') + declaration;
}

export const CHECKS = 'nx run-many -t lint test build typecheck --output-style=static';
export const MOVE = 'nx g @nx/workspace:move --no-interactive';
export const REMOVE = 'nx g @nx/workspace:remove --no-interactive';
