import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { join } from 'node:path';
import { readText } from '../text.js';
import { type Line, portablePath } from './script.js';

/** A source map of the finished script, line by line. It holds the text of the user's own files, and not of packages. */
export function sourceMapOf(root: string, lines: readonly Line[]): string {
  const files = new Map<string, { index: number; content: string | null }>();
  const segments = lines.map(({ source }): SourceMapSegment[] => {
    if (!source) return [[0]];
    const path = portablePath(source.path);
    const contentOf = () => (path.startsWith('node_modules/') ? undefined : readText(join(root, path)));
    const file = files.get(path) ?? { index: files.size, content: contentOf() ?? null };
    files.set(path, file);
    return [[0, file.index, source.line - 1, 0]];
  });
  return JSON.stringify({
    version: 3,
    sources: [...files.keys()],
    sourcesContent: [...files.values()].map(({ content }) => content),
    names: [],
    // The script's first line is its table of lines.
    mappings: encode([[], ...segments]),
  });
}
