import { installPackagesTask, readJson, type GeneratorCallback, type NxJsonConfiguration, type Tree } from '@nx/devkit';
import { setJsonValue } from '../../workspace/edit-json.js';
import { rootDependency } from '../../workspace/manifest.js';
import { addRuntimeDependency } from './runtime-dependency.js';

export interface InitOptions {
  skipInstall?: boolean;
}

/** The named input for the files of a project that can change the wrappers made from it. */
export const SOURCE_INPUT = 'koruSource';

const SOURCE_FILES = [
  '{projectRoot}/**/*',
  '!{projectRoot}/**/*.{spec,test,stories,bench}.{ts,tsx,mts,cts,js,jsx,mjs,cjs}',
  '!{projectRoot}/**/{__tests__,__mocks__,__snapshots__}/**/*',
  '!{projectRoot}/{test,tests,e2e}/**/*',
  '!{projectRoot}/{jest,vitest,eslint}.config.*',
  '!{projectRoot}/*.md',
];

export default function initGenerator(tree: Tree, { skipInstall }: InitOptions = {}): GeneratorCallback {
  const { plugins = [], namedInputs } = tree.exists('nx.json') ? readJson<NxJsonConfiguration>(tree, 'nx.json') : {};
  if (!plugins.some((entry) => (typeof entry === 'string' ? entry : entry.plugin) === 'koru')) {
    setJsonValue(tree, 'nx.json', ['plugins', -1], 'koru');
  }
  if (!namedInputs?.[SOURCE_INPUT]) setJsonValue(tree, 'nx.json', ['namedInputs', SOURCE_INPUT], SOURCE_FILES);

  addRuntimeDependency(tree);
  if (!rootDependency(tree, 'typescript'))
    setJsonValue(tree, 'package.json', ['devDependencies', 'typescript'], '~6.0.3');

  return () => {
    if (!skipInstall) installPackagesTask(tree);
  };
}
