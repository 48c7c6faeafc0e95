import { LINT_EXEMPTION } from '@koru/compiler';
import { formatFiles, getProjects, type ProjectConfiguration, type Tree } from '@nx/devkit';
import { declareRuntime } from '../../workspace/declare-runtime.js';
import { setJsonValue, setProjectValue } from '../../workspace/edit-json.js';
import { addOwnIgnoreFile, ignoreLibraryOutput } from '../../workspace/git-ignore.js';
import { readManifest } from '../../workspace/manifest.js';
import { usesPlugNPlay } from '../../workspace/package-manager.js';
import { workspacePackages } from '../../workspace/packages.js';
import { addRuntimeDependency } from '../../workspace/runtime-dependency.js';
import { RUNTIME, shippedRuntime } from '../../workspace/shipped-runtime.js';
import { generateTargetsOf, needsUpgrade } from '../../workspace/wrapper-target.js';
import { withReadableErrors } from '../wrap/errors.js';
import { inlinesSource, wantedDependencies } from '../wrap/library-manifest.js';
import { wayToSource, type Link } from '../wrap/library.js';
import { declareRuntimeInSource } from '../wrap/runtime-users.js';
import { keepSourceLinked, SOURCE_ENTRY_HEADING } from '../wrap/scaffold.js';
import { sourceFiles } from '../wrap/select-projects.js';
import { addDevTarget, addWireOutput, upgradeTargets } from './targets.js';

/** Brings what Koru 0.1 scaffolded up to date. It keeps the user's edits, and changes nothing the second time. */
export default function migration(tree: Tree): Promise<void> {
  return withReadableErrors(tree, async () => {
    const projects = getProjects(tree);
    upgradeRuntime(tree, [...projects.values()]);
    for (const library of projects.values()) {
      const name = generateTargetsOf(library)[0]?.[1].options?.sourceProject ?? '';
      const config = projects.get(name);
      addWireOutput(tree, library);
      if (!config || !needsUpgrade(library)) continue;
      const { root, implicitDependencies = [] } = library;
      const link = { root, source: { name, config }, ...wayToSource(tree, config.root) };
      upgradeTargets(tree, library, config);
      if (!implicitDependencies.includes(name)) setProjectValue(tree, root, ['implicitDependencies', -1], name);
      upgradeManifest(tree, link);
      exemptSourceEntry(tree, root);
      declareRuntimeInSource(tree, { name, config, files: sourceFiles(tree, config.root, projects) });
      ignoreLibraryOutput(tree, root);
      addOwnIgnoreFile(tree, root);
    }
    // They are read again, since the server waits for the trace that has just been added.
    for (const library of getProjects(tree).values()) addDevTarget(tree, library);
    await formatFiles(tree);
  });
}

/** The copy in the workspace is replaced. A version from a registry moves to Koru's own, wherever it is named. */
function upgradeRuntime(tree: Tree, projects: readonly ProjectConfiguration[]): void {
  if (workspacePackages(tree).has(RUNTIME)) return;
  addRuntimeDependency(tree);
  for (const folder of ['.', ...projects.map(({ root }) => root)]) {
    for (const section of ['dependencies', 'devDependencies', 'peerDependencies'] as const) {
      const prefix = /^([~^]?)\d\S*$/.exec(readManifest(tree, folder)?.[section]?.[RUNTIME] ?? '')?.[1];
      if (prefix === undefined) continue;
      setJsonValue(tree, `${folder}/package.json`, [section, RUNTIME], prefix + shippedRuntime().version);
    }
  }
}

function upgradeManifest(tree: Tree, link: Link): void {
  const { root, sourceImport, linking } = link;
  const manifest = readManifest(tree, root);
  if (!manifest || !sourceImport || inlinesSource(tree, link)) return;
  setJsonValue(tree, `${root}/package.json`, ['koru'], { source: sourceImport });
  const version = wantedDependencies(tree, link).dependencies[sourceImport];
  if (version && /^(workspace:)?\*$/.test(manifest.dependencies?.[sourceImport] ?? ''))
    setJsonValue(tree, `${root}/package.json`, ['dependencies', sourceImport], version);
  if (linking === 'paths') return;
  keepSourceLinked(tree, link);
  if (usesPlugNPlay(tree)) declareRuntime(tree, root);
}

function exemptSourceEntry(tree: Tree, root: string): void {
  const text = tree.read(`${root}/src/source.ts`, 'utf-8');
  if (text?.startsWith(SOURCE_ENTRY_HEADING) && !text.includes('eslint'))
    tree.write(`${root}/src/source.ts`, text.replace(/\r?\n/, `$&${LINT_EXEMPTION}$&`));
}
