import { isInNodeModules } from '../basics/paths.js';
import { letsIteratorOut, membersOfIterators } from './iterators.js';
import { partsOf } from './output-parts.js';
import { withoutLongData } from './script.js';
import { OWN_NAMESPACE } from './sources-plugin.js';

/** What one file of a bundle does with the names of properties. */
interface FileMentions {
  readonly text: string;
  readonly isPackage: boolean;
  /** Names that it reads in any way: after a dot, in a pattern, or as a string. */
  readonly read: ReadonlySet<string>;
  /** Those of them that it may call. */
  readonly called: ReadonlySet<string>;
}

const PROPERTY =
  /(?<lent>prototype|\[\]|"")?(?:\??\.(?<dotted>[a-zA-Z]\w*)|\["(?<indexed>\w+)"\])(?=(?<call>(?:\?\.)?\(|\??\.(?:call|apply|bind)\b)|)/g;
const PATTERN = /\{([^{};]*)\}(?= = | of |\) (?:=>|\{)|, )/g;
const COMMENT = /^ *(?:\/\/.*|\/\*[^]*?\*\/)/gm;
const DECLARED = /^ *(?:var|let|const|class) ([\w$]+)/;
const WORD = /"([a-zA-Z]\w*)"/g;
const COMPUTED_CALL = /[\w$)\]]\[[\w$]+\](?:\?\.)?(?:\(|\.(?:call|apply|bind)\b)|prototype\[[\w$]+\]/;

/** core-js names much that it does not need, the bridge's codecs test for what they use, and the API names only its own. */
const SELF_RELIANT = new RegExp(
  `(^|/)node_modules/core-js/|^${OWN_NAMESPACE}:(prelude|api|bridge/src/(values|built-ins)/)`,
);

/** The libraries behind Koru's globals test for much that they can do without, so only their plain calls count. */
function callsIn(text: string): FileMentions {
  const called = new Set([...text.matchAll(/\.(\w+)\(/g)].map(([, name = '']) => name));
  return { text, isPackage: true, read: called, called };
}

function mentionsIn(text: string, isPackage: boolean): FileMentions {
  const [read, called] = [new Set<string>(), new Set<string>()];
  const add = (name: string, isCalled: boolean) => {
    read.add(name);
    if (isCalled) called.add(name);
  };
  for (const { groups = {} } of text.matchAll(PROPERTY)) {
    add(groups.dotted ?? groups.indexed ?? '', Boolean(groups.call ?? groups.lent));
  }
  for (const { 0: whole, 1: names = '', index } of text.matchAll(PATTERN)) {
    const isLent = /^ = (\w+\.prototype|\[\]|"")/.test(text.slice(index + whole.length, index + whole.length + 40));
    for (const [name] of names.matchAll(/(?<=(?:^|,)\s*)\w+/g)) add(name, isLent);
  }
  const callsByName = COMPUTED_CALL.test(text);
  for (const [, name = ''] of text.matchAll(WORD)) add(name, callsByName);
  return { text, isPackage, read, called };
}

/**
 * What the bundler's output can reach of the language's built-ins, however it spells them.
 * It knows no types, so in doubt it says yes.
 */
export class Mentions {
  readonly #files: readonly FileMentions[];
  readonly #withIterators: readonly FileMentions[];
  readonly #ofIterators: ReadonlySet<string>;

  /** @param inputs For the path of each bundled file, whether it is the module's or a package's, rather than Koru's. */
  constructor(code: string, inputs: ReadonlyMap<string, boolean>) {
    const parts = partsOf(code.split('\n').map(withoutLongData).join('\n'), (path) => inputs.has(path))
      .filter(({ path }) => !SELF_RELIANT.test(path))
      .map(({ path, text }) => ({ path, text: text.replace(COMMENT, '') }));
    const ofModule = parts.flatMap(({ path, text }) =>
      inputs.get(path) ? mentionsIn(text, isInNodeModules(path)) : [],
    );
    const ofKoru = parts.flatMap(({ path, text }) => (inputs.get(path) ? [] : callsIn(text)));
    const text = ofModule.map((it) => it.text).join('');
    // A sequence of the app's arrives as an iterator too.
    const hasIterators = letsIteratorOut(text) || /^ *function\* items\d*\(open\d*\)/m.test(code);
    this.#files = [...ofModule, ...ofKoru];
    this.#withIterators = hasIterators ? ofModule : [];
    this.#ofIterators = hasIterators ? membersOfIterators(text) : new Set();
  }

  get hasIterators(): boolean {
    return this.#withIterators.length > 0;
  }

  matches(pattern: RegExp): boolean {
    return this.#files.some(({ text }) => pattern.test(text));
  }

  reads(name: string): boolean {
    return this.#files.some(({ read }) => read.has(name));
  }

  /** A plain word such as `at` is more often a field of some data, so it must be called. */
  usesMethod(name: string): boolean {
    return this.#files.some((file) => usesMethod(file, name));
  }

  /** On the owner, on another name for it, or on anything in a file that passes the owner around. */
  usesStatic(owner: string, name: string): boolean {
    const readers = this.#files.filter(({ read }) => read.has(name));
    if (!readers.length) return false;
    const naming = new RegExp(String.raw`(?:= (?:globalThis\.)?|extends )${owner}(?:[;,]| \{)`);
    const aliases = this.#files.flatMap(({ text }) =>
      naming.test(text)
        ? text.split('\n').flatMap((line) => (naming.test(line) ? (DECLARED.exec(line)?.[1] ?? []) : []))
        : [],
    );
    const owners = `(?:${[owner, ...aliases].join('|').replaceAll('$', '\\$')})`;
    const direct = String.raw`\b${owners}\d*\)?(?:\??\.${name}\b|(?:\?\.)?\["${name}"\])`;
    const passed = String.raw`(?:(?:[(,:=[?]|return|extends) ?(?<![=!]== )(?:globalThis\.)?${owners}\d*(?:[;,)\]\n]| [{}:|?])|\["${owner}"\])`;
    const use = new RegExp(`${direct}|${passed}`);
    return readers.some(({ text }) => use.test(text));
  }

  /** @param isGuess Set where so many programs have a method of this name that a package must show more than a mention. */
  usesIteratorMethod(name: string, isGuess: boolean): boolean {
    const mayUse = (file: FileMentions) => usesMethod(file, name) && !(isGuess && file.isPackage);
    return this.#ofIterators.has(name) || this.#withIterators.some(mayUse);
  }
}

function usesMethod({ read, called }: FileMentions, name: string): boolean {
  return (/[A-Z]/.test(name) ? read : called).has(name);
}
