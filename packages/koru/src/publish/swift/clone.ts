import { Code, hasHeader } from '@koru/compiler';
import { join } from 'node:path';
import { refusal } from '../destination.js';
import { type Files, writeAll } from '../generated.js';
import { attempt, type Invocation, run } from '../programs.js';

/** Lists the files of a release, so that the next changes no others. */
export const LIST = '.koru/files.txt';

/** A bare clone, in which git's plumbing makes the commit: no checkout, so no link, filter or ignore rule has a say. */
export class Clone {
  readonly #invocation: Invocation;

  constructor(
    private readonly url: string,
    private readonly scratch: string,
  ) {
    // A hook that runs this has those set for its own repository.
    const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE)$/.test(name));
    const env = { ...(process.stdin.isTTY ? {} : { GIT_TERMINAL_PROMPT: '0' }), ...Object.fromEntries(inherited) };
    this.#invocation = { env };
    this.git(['clone', '--quiet', '--bare', '--', url, join(scratch, 'clone')]);
    this.#invocation = { env: { ...env, GIT_DIR: join(scratch, 'clone') }, cwd: scratch };
  }

  git(args: readonly string[], input?: string): string {
    const failure = `git ${args.find((it) => /^[a-z-]+$/.test(it) && it !== '-c')} failed for ${this.url}.`;
    return run('git', args, { ...this.#invocation, input }, [Code.RepositoryFailed, failure]).trim();
  }

  lines(...args: string[]): string[] {
    return this.git(args).split('\n').filter(Boolean);
  }

  show(revision: string, path: string): string | undefined {
    return attempt('git', ['cat-file', 'blob', `${revision}:${path}`], this.#invocation);
  }

  commitOf(revision: string): string | undefined {
    return attempt('git', ['rev-parse', '--verify', '--quiet', `${revision}^{commit}`], this.#invocation)?.trim();
  }

  /** Says whether the repository has the tag now. */
  fetchTag(tag: string): boolean {
    const refspec = `refs/tags/${tag}:refs/tags/${tag}`;
    return attempt('git', ['fetch', '--quiet', 'origin', refspec], this.#invocation) !== undefined;
  }

  /** A new repository's HEAD may name a branch that nobody has pushed to. */
  defaultBranch(): string {
    const head = attempt('git', ['symbolic-ref', 'HEAD'], this.#invocation)?.trim() ?? 'refs/heads/main';
    const branches = this.lines('for-each-ref', '--format=%(refname)', 'refs/heads');
    return [head, 'refs/heads/main'].find((it) => branches.includes(it)) ?? branches[0] ?? head;
  }

  commit(files: Files, parent: string | undefined, message: string): string {
    this.git(['read-tree', parent ?? '--empty']);
    const listed = (parent && this.show(parent, LIST)?.split('\n').slice(1).filter(Boolean)) || [];
    const ours = new Set([...listed, LIST]);
    const isInTheWay = (theirs: string) =>
      files.has(theirs) || [...files.keys()].some((it) => it.startsWith(`${theirs}/`) || theirs.startsWith(`${it}/`));
    const isGenerated = (path: string) => hasHeader(this.show(parent ?? '', path) ?? '');
    const present = parent ? this.git(['ls-tree', '-r', '-z', '--name-only', parent]).split('\0') : [];
    const foreign = present.find((path) => !ours.has(path) && isInTheWay(path) && !isGenerated(path));
    if (foreign) {
      const message = `${foreign} in ${this.url} is not Koru's, and the release would replace it. Remove it, or choose another repository.`;
      throw refusal(Code.NotPublishable, message);
    }

    writeAll(join(this.scratch, 'files'), files);
    const paths = [...files.keys()];
    const written = paths.map((path) => `files/${path}\n`).join('');
    const blobs = this.git(['hash-object', '-w', '--no-filters', '--stdin-paths'], written).split('\n');
    const removed = listed.map((path) => `0 ${'0'.repeat(blobs[0]?.length ?? 0)}\t${path}\0`);
    const added = paths.map((path, index) => `100644 ${blobs[index]}\t${path}\0`);
    this.git(['update-index', '-z', '--index-info'], [...removed, ...added].join(''));
    const hasAuthor = attempt('git', ['var', 'GIT_COMMITTER_IDENT'], this.#invocation);
    const author = hasAuthor ? [] : ['-c', 'user.name=Koru', '-c', 'user.email=koru@localhost'];
    return this.git([
      ...author,
      'commit-tree',
      this.git(['write-tree']),
      ...(parent ? ['-p', parent] : []),
      '-m',
      message,
    ]);
  }
}
