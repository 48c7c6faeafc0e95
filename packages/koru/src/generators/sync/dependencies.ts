import type { Tree } from '@nx/devkit';
import { setJsonValue } from '../../workspace/edit-json.js';
import { readManifest } from '../../workspace/manifest.js';
import { workspacePackages } from '../../workspace/packages.js';
import { inlinesSource, wantedDependencies, type Section } from '../wrap/library-manifest.js';
import type { Link } from '../wrap/library.js';
import { keepSourceLinked } from '../wrap/scaffold.js';

const SECTIONS: readonly Section[] = ['dependencies', 'peerDependencies', 'devDependencies'];

/** Gives a library its source's version and dependencies, and says what it changed. */
export function followDependencies(tree: Tree, link: Link): string[] {
  const own = readManifest(tree, link.root);
  if (!own) return [];
  const set = (path: string[], value: unknown) => setJsonValue(tree, `${link.root}/package.json`, path, value);
  const wanted = wantedDependencies(tree, link);
  const packages = workspacePackages(tree);
  const findings: string[] = [];

  for (const section of SECTIONS) {
    for (const [name, range] of Object.entries(own[section] ?? {})) {
      const isLink = name === own.koru?.source || range.startsWith('workspace:');
      if (!isLink || packages.has(name) || SECTIONS.some((it) => name in wanted[it])) continue;
      set([section, name], undefined);
      findings.push(`depends on ${name}, which the workspace no longer has`);
    }
    for (const [name, range] of Object.entries(wanted[section])) {
      const place = SECTIONS.find((it) => own[it]?.[name] !== undefined);
      const current = place && own[place]?.[name];
      const next = name === link.sourceImport && current ? followVersion(current, range) : range;
      if (next === current) continue;
      set([place ?? section, name], next);
      findings.push(current ? `asks for ${name} ${current}, not ${next}` : `lacks ${name}`);
    }
  }
  if (findings.length === 0) return [];
  set(['koru'], inlinesSource(tree, link) ? undefined : { source: link.sourceImport });
  if (link.linking === 'workspaces') keepSourceLinked(tree, link);
  return findings;
}

/** Only a version follows, with the `^` or `~` that it has. Any other range is the user's choice. */
function followVersion(current: string, version: string): string {
  const prefix = /^([~^]?)\d+\.\d+\.\d+\S*$/.exec(current)?.[1];
  return prefix === undefined || !/^\d/.test(version) ? current : prefix + version;
}
