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
import { unknownProject } from '../../workspace/unknown-project.js';
import { generateTargetsOf } from '../../workspace/wrapper-target.js';
import { badOption, type WrapOptions } from './options.js';
import { ask, canAsk } from './terminal.js';

export interface SourceProject {
  readonly name: string;
  readonly config: ProjectConfiguration;
  /** Its TypeScript files, without tests. */
  readonly files: readonly StoredSource[];
}

/** A project with this tag is wrapped only when it is named. */
const IGNORE_TAG = 'koru:ignore';

/** The projects that the options ask to wrap. */
export async function selectProjects(tree: Tree, options: WrapOptions): Promise<SourceProject[]> {
  if (options.all) {
    const annotated = annotatedProjects(tree);
    if (annotated.length === 0) throw noAnnotations('No project has a Koru annotation.', '<project>');
    return annotated;
  }

  const projects = getProjects(tree);
  const wanted = options.project || (await askForProject(annotatedProjects(tree).map(({ name }) => name)));
  const [name, config] = findProject(projects, wanted, 'Name the project with the annotated code.');
  if (generateTargetsOf(config).length > 0) throw badOption(`${name} is a wrapper library. Name its source instead.`);
  const source = { name, config, files: sourceFiles(tree, config.root, projects) };
  if (!options.classes && !isAnnotated(source) && !reExportsModule(source)) {
    throw noAnnotations(`${name} has no Koru annotation.`, name);
  }
  return [source];
}

/** @param skip Projects whose files need not be read. */
export function annotatedProjects(tree: Tree, skip: ReadonlySet<string | undefined> = new Set()): SourceProject[] {
  const projects = getProjects(tree);
  return [...projects]
    .filter(([name]) => !skip.has(name))
    .filter(([, config]) => generateTargetsOf(config).length === 0 && !config.tags?.includes(IGNORE_TAG))
    .map(([name, config]) => ({ name, config, files: sourceFiles(tree, config.root, projects) }))
    .filter(isAnnotated);
}

/** As in `nx run`, the npm scope may be left out where that is unambiguous. */
export function findProject(
  projects: Map<string, ProjectConfiguration>,
  wanted: string,
  remedy: string,
): [string, ProjectConfiguration] {
  const exact = projects.get(wanted);
  if (exact) return [wanted, exact];
  const [match, rival] = [...projects].filter(([name]) => posix.basename(name) === wanted);
  if (match && !rival) return match;
  throw new DiagnosticError(unknownProject(wanted, [...projects.keys()], remedy));
}

async function askForProject(annotated: readonly string[]): Promise<string> {
  const hint = annotated.length > 0 ? ` (annotated: ${annotated.join(', ')})` : '';
  const answer = canAsk() && (await ask(`Which project should be wrapped${hint}? `));
  if (answer) return answer;
  throw badOption(`Name the project to wrap${hint}, or pass --all.`);
}

export function sourceFiles(tree: Tree, root: string, projects: Map<string, ProjectConfiguration>): StoredSource[] {
  const nested = [...projects.values()]
    .map((project) => project.root)
    .filter((other) => other !== root && (root === '.' || other.startsWith(`${root}/`)));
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

/** An umbrella has no annotation of its own. Whether what it re-exports has any is for the compiler to say. */
function reExportsModule({ files }: SourceProject): boolean {
  return files.some(({ bytes }) =>
    /^\s*export\s*(\*|(type\s*)?\{[^}]*\})\s*from\s*['"](?!\.\/)/m.test(decodeText(bytes)),
  );
}

function noAnnotations(finding: string, project: string): DiagnosticError {
  const remedy = `Put /** @ToNativeClass */ on an exported class, or run: nx g koru:wrap ${project} --classes=<Class> --edition=2`;
  return new DiagnosticError(error(Code.NoAnnotations, `${finding} ${remedy}`));
}
