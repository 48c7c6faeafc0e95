import type { ProjectConfiguration, Tree } from '@nx/devkit';
import { setJsonValue } from '../../workspace/edit-json.js';
import { readManifest } from '../../workspace/manifest.js';
import { workspacePackages } from '../../workspace/packages.js';
import { generateTargetsOf } from '../../wrapper-target.js';
import { SECTIONS, sourceDependencies } from '../wrap/source-dependencies.js';

/** Gives each library the dependencies that its source has gained since it was wrapped, and says which. */
export function addMissingDependencies(tree: Tree, projects: ReadonlyMap<string, ProjectConfiguration>): string[] {
  const packages = workspacePackages(tree);
  const findings: string[] = [];
  for (const [name, project] of projects) {
    for (const [, { options }] of generateTargetsOf(project)) {
      const source = projects.get(options?.sourceProject ?? '');
      const own = readManifest(tree, project.root);
      if (!source || !own) continue;

      const declared = { ...own.dependencies, ...own.devDependencies, ...own.peerDependencies };
      const wanted = sourceDependencies(tree, packages, source.root, project.root);
      for (const section of SECTIONS) {
        for (const [dependency, range] of Object.entries(wanted[section])) {
          if (Object.hasOwn(declared, dependency)) continue;
          setJsonValue(tree, `${project.root}/package.json`, [section, dependency], range);
          findings.push(`${name} lacks ${dependency}, on which its source depends.`);
        }
      }
    }
  }
  return findings;
}
