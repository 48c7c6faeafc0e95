import type { Defines } from '../bundle/defines.js';
import { Code, DiagnosticError, error } from '../diagnostics/diagnostic.js';

const DOTTED_NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*$/u;
/** A string in single quotes, which JSON lacks. */
const QUOTED = /^'([^'\\\n]*)'$/;

/** The option `define`, sorted by name, with each value as JavaScript. @throws DiagnosticError */
export function parseDefines(given: unknown): Defines {
  if (typeof given !== 'object' || !given || Array.isArray(given)) {
    const message = `define cannot be ${JSON.stringify(given)}. Give names with their values, as in { "__DEV__": "false" }.`;
    throw new DiagnosticError(error(Code.BadOption, message));
  }
  const entries = flattened(given).sort(([a], [b]) => (a < b ? -1 : 1));
  const problems = entries.flatMap(([name, value]) => {
    if (!DOTTED_NAME.test(name))
      return `${JSON.stringify(name)} cannot be defined. Give a name, or names joined by dots, as in process.env.API_URL.`;
    return codeOf(value) === undefined
      ? `${name} cannot be defined as ${JSON.stringify(value)}. Give JSON or another name. A string needs quotes of its own, as in '"1.2.0"'.`
      : [];
  });
  if (problems.length) throw new DiagnosticError(...problems.map((problem) => error(Code.BadOption, problem)));
  return Object.fromEntries(entries.map(([name, value]) => [name, codeOf(value) ?? '']));
}

/** Nx makes nested objects of `--define.process.env.MODE=…`. */
function flattened(given: object, prefix = ''): [string, unknown][] {
  return Object.entries(given).flatMap(([name, value]: [string, unknown]): [string, unknown][] =>
    typeof value === 'object' && value && !Array.isArray(value) && Object.keys(value).length
      ? flattened(value, `${prefix}${name}.`)
      : [[prefix + name, value]],
  );
}

function codeOf(value: unknown): string | undefined {
  if (typeof value === 'boolean' || Number.isFinite(value)) return String(value);
  if (typeof value !== 'string') return undefined;
  if (DOTTED_NAME.test(value)) return value;
  const [, quoted] = QUOTED.exec(value) ?? [];
  if (quoted !== undefined) return JSON.stringify(quoted);
  try {
    JSON.parse(value);
    return value;
  } catch {
    return undefined;
  }
}
