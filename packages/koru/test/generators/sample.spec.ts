import { readJson, updateJson, visitNotIgnoredFiles } from '@nx/devkit';
import { createTree } from '@nx/devkit/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import wrapGenerator from '../../src/generators/wrap/generator.js';

const stored = (path) => readFileSync(join(__dirname, '../../../..', path), 'utf-8');
const library = 'apps/sample/shared-native';

it("the sample's wrapper library is exactly what koru:wrap scaffolds", async () => {
  const tree = createTree();
  const source = ['package.json', 'project.json', 'tsconfig.json', 'src/counter.ts'].map(
    (name) => `apps/sample/shared/${name}`,
  );
  for (const path of ['package.json', 'nx.json', 'tsconfig.base.json', 'packages/runtime/package.json', ...source]) {
    tree.write(path, stored(path));
  }
  const { targets, edition, name, kotlinPackage } = JSON.parse(stored(`${library}/project.json`)).targets.generate
    .options;
  await wrapGenerator(tree, {
    project: 'sample-shared',
    targets,
    edition,
    moduleName: name,
    kotlinPackage,
    skipFormat: true,
  });
  // The Swift sample's own folder is named swift too.
  updateJson(tree, `${library}/project.json`, (project) => {
    project.targets.generate.options.namedSwiftFolder = true;
    return project;
  });

  const paths = [];
  visitNotIgnoredFiles(tree, library, (path) => paths.push(path));
  expect(paths).toHaveLength(7);
  for (const path of paths) {
    if (path.endsWith('.json')) expect(readJson(tree, path)).toEqual(JSON.parse(stored(path)));
    else expect(tree.read(path, 'utf-8')).toBe(stored(path));
  }
});
