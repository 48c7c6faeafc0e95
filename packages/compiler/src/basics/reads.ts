import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** Hears what the compiler asks of the disk. Each path is absolute. */
export interface DiskObserver {
  /** A file has been read. */
  onRead?(path: string): void;
  /** A file or a folder is about to be read or looked for. It need not exist. */
  onLook?(path: string): void;
  /** A folder is about to be listed. The function gives those of its names that matter, whenever it is called. */
  onListing?(folder: string, list: () => readonly string[]): void;
}

const observers = new Set<DiskObserver>();

export function isRecording(): boolean {
  return observers.size > 0;
}

/** Whatever reads a file for the compiler says so here. */
export function noteRead(path: string): void {
  for (const it of observers) it.onRead?.(resolve(path));
}

export function noteLook(path: string): void {
  for (const it of observers) it.onLook?.(resolve(path));
}

export function noteListing(folder: string, list: () => readonly string[]): void {
  for (const it of observers) it.onListing?.(resolve(folder), list);
}

/** Whether something is there, for a path that bears on the output. */
export function exists(path: string): boolean {
  noteLook(path);
  return existsSync(path);
}

/** The observer hears of what `work` does, and of what anything else in this process does meanwhile. */
export async function observing<Result>(observer: DiskObserver, work: () => Promise<Result>): Promise<Result> {
  observers.add(observer);
  try {
    return await work();
  } finally {
    observers.delete(observer);
  }
}

/** The files that are read while `work` runs. */
export async function recordReads(work: () => Promise<unknown>): Promise<Set<string>> {
  const record = new Set<string>();
  await observing({ onRead: (path) => record.add(path) }, work);
  return record;
}
