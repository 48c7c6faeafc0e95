import { existsSync, type FSWatcher, watch as watchFolder } from 'node:fs';
import { join } from 'node:path';
import { isInside } from '../basics/paths.js';
import { observing } from '../basics/reads.js';
import { Inputs } from './inputs.js';

/** An editor saves in several steps. */
const SETTLE_MS = 10;

export interface Watcher {
  /** Stops watching. Resolves once a run that is under way has ended. */
  close(): Promise<void>;
}

export interface Round {
  /** When the change that led to this run was noticed, by `performance.now()`. */
  readonly since: number;
  /** Aborts when a file that the run has read changes. Another run is then certain. */
  readonly outdated: AbortSignal;
}

export interface Task<Result> {
  run(round: Round): Promise<Result>;
  /** Whether the task itself writes at this path, so that a change there is no reason to run it again. */
  isOutput(path: string): boolean;
  /** Any change from here on, and any during the run, leads to another run. */
  onResult(result: Result): void;
}

/** Runs a task now, and again whenever something changes that the compiler read or looked for during its last run. */
export function follow<Result>(task: Task<Result>): Watcher {
  const watchers = new Map<string, FSWatcher>();
  let inputs: Inputs | undefined;
  let running = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  let noticedAt: number | undefined;
  let staleness = new AbortController();
  let isClosed = false;

  function schedule(): void {
    clearTimeout(timer);
    if (!isClosed) timer = setTimeout(() => (running = running.then(update)), SETTLE_MS);
  }

  function forget(isUnwanted: (folder: string) => boolean): void {
    for (const [folder, watcher] of watchers) {
      if (!isUnwanted(folder)) continue;
      watcher.close();
      watchers.delete(folder);
    }
  }

  function noticed(folder: string, name: string | null): void {
    const path = join(folder, name ?? '');
    // A folder that was replaced is another folder. It needs a new watcher, as does each below it.
    if (watchers.has(path)) forget((it) => isInside(path, it));
    // Two saves within one tick of the file system's clock may leave the same stamp.
    if (inputs?.wasRead(path)) staleness.abort();
    if (!inputs?.bearsOn(path)) return;
    noticedAt ??= performance.now();
    schedule();
  }

  function watchInputs({ folders }: Inputs): void {
    forget((it) => !folders.has(it));
    // From the top down, so that a folder that appears meanwhile is seen by the watcher above it.
    for (const folder of [...folders].filter((it) => !watchers.has(it)).sort()) {
      if (isClosed || !existsSync(folder)) continue;
      try {
        const watcher = watchFolder(folder, (_, name) => noticed(folder, name));
        watchers.set(
          folder,
          watcher.on('error', () => noticed(folder, null)),
        );
      } catch (failure) {
        // One that is gone or closed to us cannot be read either. Running out of watches must not go unseen.
        if (!/^(ENOENT|ENOTDIR|EACCES|EPERM)$/.test((failure as NodeJS.ErrnoException).code ?? '')) throw failure;
      }
    }
  }

  async function update(): Promise<void> {
    const since = noticedAt ?? performance.now();
    noticedAt = undefined;
    if (inputs) watchInputs(inputs);
    if (isClosed || (inputs && !staleness.signal.aborted && !inputs.haveChanged())) return;
    staleness = new AbortController();
    const seen = (inputs = new Inputs((path) => task.isOutput(path)));
    const result = await observing(seen, () => task.run({ since, outdated: staleness.signal }));
    watchInputs(seen);
    if (!isClosed) task.onResult(result);
    // What changed during the run, in a folder that had no watcher yet, shows only in its stamp.
    schedule();
  }

  running = running.then(update);
  return {
    close() {
      isClosed = true;
      clearTimeout(timer);
      forget(() => true);
      return running;
    },
  };
}
