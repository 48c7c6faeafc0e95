import { mkdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Dice, TEXTS, WORDS } from './dice.js';
import { RandomTypes } from './types.js';

const TYPES = 24;
const VALUES_OF_EACH = 8;
const SERVICES = 3;

/**
 * Writes a module that re-exports `base` and adds random types and APIs. A host passes each of `randomSamples()` to
 * `checkSample`, and only has to compile the rest. KORU_SEED chooses another module.
 */
export function writeRandomModule(folder: string, base: string): string {
  const dice = new Dice(Number(process.env.KORU_SEED ?? 1));
  const types = new RandomTypes(dice);
  const from = (path: string) => JSON.stringify(relative(folder, path).replaceAll('\\', '/'));
  const parts = [samples(types), ...Array.from({ length: SERVICES }, () => awkwardApi(dice, types))];
  const heading = `import type { Int } from '@koru/runtime';
import { show } from ${from(join(__dirname, '../fixtures/show.js'))};
export * from ${from(join(base, 'index.js'))};`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'index.ts'), [heading, ...types.declarations, ...parts].join('\n\n'));
  writeFileSync(join(folder, 'tsconfig.json'), `{ "extends": ${from(join(base, 'tsconfig.json'))} }`);
  return folder;
}

function samples(types: RandomTypes): string {
  const all = Array.from({ length: TYPES }, (_, index) => types.any(index % 4));
  return `export type Sample = ${all.map(({ text }, index) => `\n  | { kind: 'sample${index}'; value: ${text} }`).join('')};

/** @ToNativeFunction randomSamples */
export function samples(): Sample[] {
  return [
${all.flatMap((type, index) => Array.from({ length: VALUES_OF_EACH }, () => `    { kind: 'sample${index}', value: ${type.value()} },`)).join('\n')}
  ];
}

/**
 * How a sample differs from the one at that index. Empty if it does not.
 * @ToNativeFunction checkSample
 */
export function check(index: Int, sample: Sample): string {
  const [sent, returned] = [show(samples()[index]), show(sample)];
  return sent === returned ? '' : 'sent ' + sent + ', but got back ' + returned;
}`;
}

/** An error, an interface, a class that implements it, and a function. */
function awkwardApi(dice: Dice, types: RandomTypes): string {
  const [error, service, implementation] = [types.name(), types.name(), types.name()];
  const type = () =>
    dice.pick([() => types.any(dice.below(2)).text, () => service, () => '(value: Int) => Promise<string>'])();
  const parameters = () => dice.some(WORDS, 0, 3).map((name, index) => `${name}${index === 2 ? '?' : ''}: ${type()}`);
  const result = () =>
    dice.pick(['%', 'Promise<%>', 'AsyncIterable<%>']).replace('%', () => types.any(dice.below(2)).text);
  const members = (count: number) =>
    dice.some(TEXTS, count, count).map((name) => ({
      name: JSON.stringify(name),
      signature: `${dice.below(3) ? `(${parameters()})` : ''}: ${result()}`,
    }));
  const defined = (prefix: string) => (it: { name: string; signature: string }) =>
    it.signature.startsWith('(')
      ? `${prefix}${it.name}${it.signature} { throw new ${error}(); }`
      : `declare ${prefix}${it.name}${it.signature};`;
  const offered = members(10);
  return `export class ${error} extends Error {
  ${dice
    .some(WORDS, 3, 3)
    .map((name) => `declare ${name}: string;`)
    .join('\n  ')}
}

/** @ToNativeInterface */
export interface ${service} {
  ${offered.map(({ name, signature }) => `/** @throws {${error}} */\n  ${name}${signature};`).join('\n  ')}
}

/** @ToNativeClass */
export class ${implementation} implements ${service} {
  constructor(${parameters()}) {}
  ${[...offered.map(defined('')), ...members(3).map(defined('static '))].join('\n  ')}
}

/** @ToNativeFunction */
export function make${service}(${parameters()}): ${service} { throw new ${error}(); }`;
}
