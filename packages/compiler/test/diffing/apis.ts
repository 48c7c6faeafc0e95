import { diffApis, formatDiff, readApiFile } from '../../src/index.js';
import { Workspace } from '../support/workspace.js';

/** In the source, `class ` and `service ` stand for an annotated class and an annotated interface. */
export async function apiOf(source, options = {}) {
  const text = `import type { Int } from '@koru/runtime';\n${source}`
    .replaceAll('class ', '\n/** @ToNativeClass */ export class ')
    .replaceAll('service ', '\n/** @ToNativeInterface */ export interface ');
  const workspace = new Workspace({ 'lib/index.ts': text });
  expect((await workspace.generate(options)).text).toBe('');
  return readApiFile(workspace.path('out/api.json'));
}

/** The changes between two sources, as `koru diff` words them. */
export async function lines(before, after, options = {}) {
  return formatDiff(diffApis(await apiOf(before, options), await apiOf(after, options)))
    .split('\n')
    .flatMap((line) => (line.startsWith('  ') ? line.trim() : []));
}
