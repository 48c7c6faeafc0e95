import { decode } from '@jridgewell/sourcemap-codec';
import type { SourcePosition } from './line-table.js';
import { codeOf, inAscii, type Line, type MappedCode } from './script.js';

/** Editors and diffs cope with lines of about this length. */
const WIDTH = 1000;

/** The packages that stand in for the engine, whose own functions have no frames and whose helpers no names. */
const POLYFILL = /(^|\/)node_modules\/(core-js|@exodus\/bytes|web-streams-polyfill)\//;
/** Without a bound, one long word in a string, as in base64, overflows the stack of the regular expression. */
const NAME = String.raw`((?:[\w$]|\\u[\dA-F]{4}|\\u\{[\dA-F]+\}){1,10000})`;
const PRIVATE = new RegExp(`^#${NAME}`);
/** Wherever a variable may give a function its name, as the bundler prints that. A match too many costs only bytes. */
const NAMING = new RegExp(
  String.raw`\bfunction\*? ${NAME}|(?<![\w$.\\}])${NAME} (?:\|\||&&|\?\?)?= (?=function\b|async\b|\((?:.*=>|.*[{[(,/]$|$)|\/\*)`,
  'g',
);
/** What a program can reach of Koru's own functions: a constructor, or a function that names itself. */
const PUBLIC = /\bfunction\*? ([A-Z]\w*)|\S function\*? (\w+)\(|^(?:var )?([A-Z]\w*) = function\b/g;

/**
 * Takes out white space and shortens the names of variables. Functions and classes keep theirs. No statement is
 * rewritten: that would turn some calls into tail calls, whose callers JavaScriptCore leaves out of its stacks.
 */
export async function minified(given: readonly Line[]): Promise<MappedCode | { readonly refusal: string }> {
  const lines = given.map((line) => (line.source && POLYFILL.test(line.source.path) ? asOwn(line) : line));
  const joined = codeOf(lines);
  // On this thread: each other one that it runs on keeps 15 MB or more.
  const { minifySync } = await import('oxc-minify');
  const { code, map, errors } = minifySync('koru-bundle.js', joined, {
    compress: false,
    mangle: { toplevel: false, keepNames: { function: false, class: true }, reserved: [...namesIn(lines)] },
    codegen: { asciiOnly: true, legalComments: 'inline' },
    sourcemap: true,
  });
  if (errors.length || !map) return { refusal: errors[0]?.message ?? 'It gave no source map' };

  let isOwn = false;
  const inOwnClass = lines.map(
    ({ text, source }) => (isOwn = !source && (isOwn || /^(var )?\w+ = class\b.*\{/.test(text))),
  );
  const pieces: string[] = [];
  const places: SourcePosition[] = [];
  let [line, column] = [0, 0];
  const add = (text: string) => (column += (pieces[pieces.length] = inAscii(text)).length);
  const endLine = () => ([pieces[pieces.length], line, column] = ['\n', line + 1, 0]);
  const [segments, originals] = [decode(map.mappings), joined.split('\n')];
  code.split('\n').forEach((text, index) => {
    let from = 0;
    for (const [start, , origin = -1, originColumn] of segments[index] ?? []) {
      const source = lines[origin]?.source;
      // The minifier renames every private member, and methods need their names.
      const member =
        text[start] === '#' && !inOwnClass[origin]
          ? PRIVATE.exec(originals[origin]?.slice(originColumn) ?? '')?.[0]
          : undefined;
      // A segment starts a token, so this is outside of any literal.
      const breaks = column + start - from > WIDTH && /[;{]/.test(text[start - 1] ?? '');
      if (!breaks && !member && source === places.at(-1)?.source) continue;
      add(text.slice(from, (from = start)));
      if (breaks) endLine();
      if (breaks || source !== places.at(-1)?.source) places.push({ line, column, source });
      if (!member) continue;
      add(member);
      from = start + (PRIVATE.exec(text.slice(start, start + 9))?.[0].length ?? 0);
    }
    add(text.slice(from));
    endLine();
  });
  return { code: pieces.join(''), places };
}

/** The path of a CommonJS module is there only to name its frame. */
function asOwn({ text }: Line): Line {
  return { text: text.replace(/^"[^"]*"(?=\([\w, ]*\) \{$)/, '_') };
}

function namesIn(lines: readonly Line[]): Set<string> {
  const names = new Set<string>();
  for (const { text, source } of lines) {
    // The generator of an async function is on a line without a source.
    const pattern = source || text.includes('koru$') ? NAMING : PUBLIC;
    for (const [, first, second, third] of text.matchAll(pattern)) names.add(unescaped(first ?? second ?? third ?? ''));
  }
  return names;
}

function unescaped(name: string): string {
  return name.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (_, long?: string, short?: string) =>
    String.fromCodePoint(parseInt(long ?? short ?? '', 16)),
  );
}
