import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Api, type ApiDiff, DiagnosticError, diffApis, readApi } from '../../../../packages/compiler/src/index.js';
import { Dice } from '../random/dice.js';
import { randomChange } from './changes.js';
import { randomModule, withDefinitions } from './module.js';

/** So many pairs share their old API, which is then read and checked only once. */
export const PAIRS_OF_EACH = 5;

/** An API, in a folder of its name with its source. */
export interface Version {
  readonly name: string;
  readonly api: Api;
}

/** An old API, and several new ones that are each one change away. */
export interface Family extends Version {
  readonly successors: readonly (Version & { readonly change: string; readonly diff: ApiDiff })[];
}

/** Of each three seeds, one is in edition 1, and one in edition 2 with open types. The third is either. */
export function randomFamily(seed: number, folder: string): Family {
  const dice = new Dice(seed);
  const options =
    seed % 3 === 2
      ? { edition: dice.pick([1, 2]), openEnums: !dice.below(2) }
      : { edition: (seed % 3) + 1, openEnums: seed % 3 > 0 };
  /** Tries until it has a source that Koru takes. */
  const read = <T extends { source: string }>(name: string, make: () => T): T & Version => {
    const sourceDir = join(folder, name);
    mkdirSync(sourceDir, { recursive: true });
    for (let tries = 1; ; tries++) {
      const made = make();
      writeFileSync(join(sourceDir, 'index.ts'), withDefinitions(made.source));
      try {
        return { ...made, name, api: readApi({ sourceDir, outDir: join(sourceDir, 'out'), name: 'Api', ...options }) };
      } catch (failure) {
        if (!(failure instanceof DiagnosticError) || tries === 10) throw failure;
      }
    }
  };
  const old = read(`api${seed}x0`, () => ({ source: randomModule(dice) }));
  const successors = Array.from({ length: PAIRS_OF_EACH }, (_, index) => {
    const { name, api, kind } = read(`api${seed}x${index + 1}`, () => randomChange(old.source, dice));
    return { name, api, change: kind, diff: diffApis(old.api, api) };
  });
  return { name: old.name, api: old.api, successors };
}
