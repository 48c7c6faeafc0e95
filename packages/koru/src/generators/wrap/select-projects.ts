import {
  Code,
  decodeText,
  DiagnosticError,
  error,
  isTestFile,
  mentionsAnnotation,
  type StoredSource,
} from '@koru/compiler';
import { getProjects, visitNotIgnoredFiles, type ProjectConfiguration, type Tree } from '@nx/devkit';
import { join, posix } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { RUNTIME } from '../../shipped-runtime.js';
import { unknownProject } from '../../unknown-project.js';
import { readManifest } from '../../workspace/manifest.js';
import { generateTargetsOf } from '../../wrapper-target.js';
import { badOption, type WrapOptions } from './options.js';

export interface SourceProject {
  readonly name: string;
  readonly config: ProjectConfiguration;
  /** Its TypeScript files, without tests. */
  readonly files: readonly StoredSource[];
}

/** The projects that the options ask to wrap. */
export async function selectProjects(tree: Tree, options: WrapOptions): Promise<SourceProject[]> {
  const projects = getProjects(tree);
  const roots = [...projects.values()].map(({ root }) => root);
  const load = (name: string, config: ProjectConfiguration) => ({
    name,
    config,
    files: sourceFiles(tree, config.root, roots),
  });

  let wanted = options.project;
  if (!wanted) {
    const annotated = [...projects]
      .filter(([, config]) => generateTargetsOf(config).length === 0 && !isKoru(tree, config))
      .map(([name, config]) => load(name, config))
      .filter(isAnnotated);
    if (options.all && annotated.length === 0) throw noAnnotations('No project has a Koru annotation.', '<project>');
    if (options.all) return annotated;
    wanted = await askForProject(annotated.map(({ name }) => name));
  }

  const [name, config] = findProject(projects, wanted);
  if (generateTargetsOf(config).length > 0) throw badOption(`${name} is a wrapper library. Name its source instead.`);
  const source = load(name, config);
  if (!options.classes && !isAnnotated(source)) throw noAnnotations(`${name} has no Koru annotation.`, name);
  return [source];
}

/** As in `nx run`, the npm scope may be left out where that is unambiguous. */
function findProject(projects: Map<string, ProjectConfiguration>, wanted: string): [string, ProjectConfiguration] {
  const exact = projects.get(wanted);
  if (exact) return [wanted, exact];
  const [match, rival] = [...projects].filter(([name]) => posix.basename(name) === wanted);
  if (match && !rival) return match;
  throw new DiagnosticError(unknownProject(wanted, [...projects.keys()], 'Name the project with the annotated code.'));
}

/** A prompt in the schema would be shown with --all too. */
async function askForProject(annotated: readonly string[]): Promise<string> {
  const hint = annotated.length > 0 ? ` (annotated: ${annotated.join(', ')})` : '';
  if (process.stdin.isTTY && process.env.NX_INTERACTIVE === 'true') {
    const terminal = createInterface(process.stdin, process.stdout);
    const answer = await terminal.question(`Which project should be wrapped${hint}? `).finally(() => terminal.close());
    if (answer.trim()) return answer.trim();
  }
  throw badOption(`Name the project to wrap${hint}, or pass --all.`);
}

function sourceFiles(tree: Tree, root: string, allRoots: readonly string[]): StoredSource[] {
  const nested = allRoots.filter((other) => other !== root && (root === '.' || other.startsWith(`${root}/`)));
  const files: StoredSource[] = [];
  visitNotIgnoredFiles(tree, root, (visited) => {
    const path = visited.replaceAll('\\', '/');
    if (!/\.([cm]?ts|tsx)$/.test(path) || isTestFile(posix.relative(root, path))) return;
    const bytes = nested.some((other) => path.startsWith(`${other}/`)) ? null : tree.read(path);
    if (bytes) files.push({ path: join(tree.root, path), bytes });
  });
  return files;
}

function isAnnotated({ files }: SourceProject): boolean {
  return files.some(({ bytes }) => mentionsAnnotation(decodeText(bytes)));
}

/** Koru's own packages mention the annotations without using them. */
function isKoru(tree: Tree, { root }: ProjectConfiguration): boolean {
  return ['koru', RUNTIME, '@koru/compiler'].includes(readManifest(tree, root)?.name ?? '');
}

function noAnnotations(finding: string, project: string): DiagnosticError {
  const remedy = `Put @ToNativeClass() on an exported class, or run: nx g koru:wrap ${project} --classes=<Class>`;
  return new DiagnosticError(error(Code.NoAnnotations, `${finding} ${remedy}`));
}
