import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** Writing takes a fraction of this, so an older lock is abandoned even if some process has its number. */
const LONGEST_HOLD_MS = 20_000;
/** Between creating the lock and writing the owner into it. */
const LONGEST_CREATION_MS = 1000;

/** Runs `work` while no other process writes to the folder. A lock whose owner was killed is taken over. */
export async function withLock<T>(folder: string, work: () => T): Promise<T> {
  const lock = join(folder, '.koru-lock');
  while (!tryCreate(lock)) {
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    else await setTimeout(20);
  }
  try {
    return work();
  } finally {
    rmSync(lock, { force: true });
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (failure) {
    return codeOf(failure) === 'EPERM';
  }
}

export function codeOf(failure: unknown): string | undefined {
  return (failure as Partial<NodeJS.ErrnoException> | undefined)?.code;
}

function tryCreate(lock: string): boolean {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (failure) {
    if (codeOf(failure) === 'EEXIST') return false;
    throw failure;
  }
}

function isAbandoned(lock: string): boolean {
  try {
    const owner = Number(readFileSync(lock, 'utf-8'));
    const age = Math.abs(Date.now() - statSync(lock).mtimeMs);
    if (!(owner > 0)) return age > LONGEST_CREATION_MS;
    // The work is synchronous, so this process cannot be holding the lock now.
    return owner === process.pid || !isRunning(owner) || age > LONGEST_HOLD_MS;
  } catch (failure) {
    if (codeOf(failure) === 'ENOENT') return false;
    throw failure;
  }
}
