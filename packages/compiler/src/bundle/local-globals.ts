/** A global that a file gets as a variable of its own, so that code which tests for it still finds none. */
interface LocalGlobal {
  /** The file of the bridge that exports it. */
  readonly file: string;
  /** Set if only the packages behind Node's modules get it. */
  readonly isForStandIns?: true;
  /** Set if only a bundle that has this gets it. */
  readonly context?: RegExp;
  /** Set if only a file that has this gets it. */
  readonly inFile?: RegExp;
}

export const LOCAL_GLOBALS: ReadonlyMap<string, LocalGlobal> = new Map([
  ['Buffer', { file: 'node/buffer' }],
  ['setImmediate', { file: 'node/support/immediates' }],
  ['clearImmediate', { file: 'node/support/immediates' }],
  ['process', { file: 'node/support/plain-process', isForStandIns: true }],
  // Code that walks a parsed document compares with `Node.TEXT_NODE` and the like.
  ['Node', { file: 'globals/dom-parser', context: /\.DOMParser\b/ }],
  // Code that writes XML starts from `document.implementation`, and needs no page.
  ['document', { file: 'globals/dom-parser', context: /\.XMLSerializer\b/, inFile: /\bdocument\.implementation\b/ }],
]);

/** For each file, relative to the module: the names that it gets. */
export type LocalGlobals = ReadonlyMap<string, { readonly names: ReadonlySet<string>; readonly isEsm: boolean }>;

/** What must stay at the start of a CommonJS file. */
const PROLOGUE = /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(["'])use strict\1;?)?/;

/** The text of a file with these variables declared. Each of its lines stays where it is. */
export function withLocalGlobals(text: string, names: ReadonlySet<string>, isEsm: boolean): string {
  const from = (name: string) => `'@koru/bridge/${LOCAL_GLOBALS.get(name)?.file}'`;
  if (isEsm) return text + [...names].map((name) => `\nimport { ${name} } from ${from(name)};`).join('');
  const declarations = [...names].map((name) => `;var ${name} = require(${from(name)}).${name};`).join('');
  return text.replace(PROLOGUE, (prologue) => prologue + declarations);
}
