import { join } from 'node:path';

/** A path under `packages/`, whose layout the published `koru` mirrors in its `dist/`. */
export function asset(...segments: string[]): string {
  return join(__dirname, '..', '..', ...segments);
}
