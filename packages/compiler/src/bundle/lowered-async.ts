import type { Line } from './script.js';

// Kotlin's engine must make no promise of its own: bridge/src/quickjs/port.ts says why. So its bundle has generators in
// place of async functions, which `koruAsync` drives.

/** What the bundler must then not write. */
export const ASYNC_SYNTAX = { 'async-await': false, 'async-generator': false, 'for-await': false };

const OWN_HELPERS = { __async: 'run', __asyncGenerator: 'generate', __await: 'Await', __yieldStar: 'delegate' };
const HELPER = /^ {2}var (__async|__asyncGenerator|__await|__yieldStar) = .*\n(?: {3}.*\n)*(?: {2}\}\)?;\n)?/gm;
/** The first file's comment; or the start of a bundle that awaits, which the bundler may have wrapped as CommonJS. */
const END_OF_HELPERS = /^ {2}(\/\/ |\(\(\) => \{|var require_stdin = )/m;
const DELEGATION = 'yield* __yieldStar(';
/** How a program gets at the prototypes of async generators, as the bundler lowers it. */
const SAMPLE =
  /(?<=[gG]etPrototypeOf\d*\()function\(\) \{\s+return __asyncGenerator\(this, null, function\* \(\) \{\s+\}\);\s+\}(?=\))/g;
const START = /\b__async(?:Generator)?\([^()]*, function\* \(.*\{$/;
const HEADING = /([\w$]+)(?:\(.*\) \{| = (?:function|\(.*\) => __async).*|: (?:function|\(.*\) => __async).*)$/;

/** Puts our own in place of the bundler's helpers, which come before the first file. Each line stays where it is. */
export function withOwnHelpers(code: string): string {
  const end = code.search(END_OF_HELPERS);
  const replace = (text: string, name: keyof typeof OWN_HELPERS) => {
    const own = OWN_HELPERS[name];
    // By this the engine's script learns the helper's name after minifying, and so which functions were async.
    const note = name.startsWith('__async') ? ` koruAsync.noteHelper("${own}", () => ${name});` : '';
    return `  var ${name} = koruAsync.${own};${note}${text.replace(/.+/g, '')}`;
  };
  const helped = code.slice(0, end).replace(HELPER, replace) + code.slice(end);
  // A plain function has none of those prototypes. This one is never called, so it makes no promise.
  return withPlainDelegation(helped.replace(SAMPLE, (text) => `async function* () {${text.replace(/.+/g, '')}}`));
}

/** The bundler also puts its helper around a `yield*` in a generator that is not async, which ours would break. */
function withPlainDelegation(code: string): string {
  if (!code.includes(DELEGATION)) return code;
  const lines = code.split('\n');
  const isPlain = (line: string, index: number) => line.includes(DELEGATION) && !isInAsyncGenerator(lines, index);
  return lines.map((line, index) => (isPlain(line, index) ? line.replaceAll(DELEGATION, 'yield* (') : line)).join('\n');
}

/** The bundler's indentation shows which blocks a line is in. */
function isInAsyncGenerator(lines: readonly string[], index: number): boolean {
  let limit = (lines[index] ?? '').search(/\S/);
  for (let at = index - 1; at >= 0; at--) {
    const line = lines[at] ?? '';
    const depth = line.search(/\S/);
    if (depth < 0 || depth >= limit || /^\s*(\/[/*]|\*[ /*]|\*$)/.test(line)) continue;
    if (/\bfunction\*|^\s*(static )?\*/.test(line))
      return /\b__asyncGenerator\([^()]*, function\* (?!.*function\*)/.test(line);
    // A line that starts by closing a bracket goes on with an earlier one of its depth.
    limit = /^\s*[}\])]/.test(line) ? depth + 1 : depth;
  }
  return false;
}

/** Names each generator after its function, and hides the frame that only starts it, so that stacks stay as they were. */
export function withAsyncFrames(lines: readonly Line[]): Line[] {
  return lines.map((line, index) => {
    if (!START.test(line.text)) return line;
    const isBody = line.text.startsWith('return __async');
    const [, name] = HEADING.exec(isBody ? (lines[index - 1]?.text ?? '') : line.text) ?? [];
    const text = name ? line.text.replace(/function\* \((?!.*function\*)/, () => `function* koru$${name}(`) : line.text;
    return { text, source: isBody ? undefined : line.source };
  });
}
