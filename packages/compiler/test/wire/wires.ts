import { readApi } from '../../src/index.js';
import { checkWire } from '../../src/wire/check.js';
import { wireOf } from '../../src/wire/describe.js';
import { Workspace } from '../support/workspace.js';

/** In a source, `fn` and `native` stand for the annotation of what follows. */
export function expanded(source) {
  const text = source
    .replace(/\bfn (\w+)/g, '\n/** @ToNativeFunction $1 */ export function $1')
    .replace(/\bnative class/g, '\n/** @ToNativeClass */ export class')
    .replace(/\bnative interface/g, '\n/** @ToNativeInterface */ export interface');
  return `import type { Int } from '@koru/runtime';\n${text}`;
}

export function wireOfSource(source, options = {}) {
  const workspace = new Workspace({ 'lib/index.ts': expanded(source) });
  return wireOf(readApi({ sourceDir: workspace.path('lib'), outDir: workspace.path('out'), edition: 2, ...options }));
}

/** The old and the new form of a source in which `«old→new»` marks each change. */
export function versionsOf(source) {
  return ['$1', '$2'].map((side) => source.replace(/«([^→]*)→([^»]*)»/g, side));
}

/** The messages of the refusals, and those of the warnings after a `~`. */
export function findingsOf(source, options = {}) {
  const [old, today] = versionsOf(source).map((it) => wireOfSource(it, options));
  const { refusals, warnings } = checkWire(old, today);
  return [...refusals.map(({ message }) => message), ...warnings.map(({ message }) => `~${message}`)];
}
