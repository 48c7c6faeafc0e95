import type { Tree } from '@nx/devkit';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The part of Nx's `Tree` that the `koru` command can do without Nx. */
export interface Files extends Pick<Tree, 'root' | 'exists' | 'children' | 'delete'> {
  read(path: string, encoding: 'utf-8'): string | null;
  write(path: string, content: Buffer | string): void;
}

export function filesOnDisk(root: string): Files {
  const exists = (path: string) => existsSync(join(root, path));
  return {
    root,
    exists,
    children: (path) => (exists(path) ? readdirSync(join(root, path)) : []),
    delete: (path) => rmSync(join(root, path)),
    read: (path, encoding) => (exists(path) ? readFileSync(join(root, path), encoding) : null),
    write(path, content) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), content);
    },
  };
}
