import type { Literal } from '../../model/calls.js';
import { deprecation, type Doc, type DocTag } from '../../model/doc.js';
import { LINE_BREAK, UNPRINTABLE } from '../spelling.js';

/** In UTF-16 units. A JVM constant holds 65,535 bytes, and a unit takes up to three. */
const LONGEST_LITERAL = 20_000;

function escapeUnits(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function stringLiteral(text: string): string {
  if (text.length <= LONGEST_LITERAL) return `"${text.replace(/["\\$]/g, '\\$&').replace(UNPRINTABLE, escapeUnits)}"`;
  // Unlike `+`, this call is not folded back into one constant.
  return `${stringLiteral(text.slice(0, LONGEST_LITERAL))}.replaceRange(${LONGEST_LITERAL}, ${LONGEST_LITERAL}, ${stringLiteral(text.slice(LONGEST_LITERAL))})`;
}

export function doubleLiteral(value: number): string {
  if (!Number.isFinite(value)) return `"${value}".toDouble()`;
  if (Object.is(value, -0)) return '-0.0';
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

export function plainLiteral(value: Literal, isWhole = false): string {
  if (typeof value === 'string') return stringLiteral(value);
  return typeof value === 'number' && !isWhole ? doubleLiteral(value) : String(value);
}

/** By default few enough for one method, or for the constants of one class, however large the API is. */
export function inChunks<T>(items: readonly T[], size = 500): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '    ');
}

/** What KDoc's tags refer to, by their names in TypeScript. A `@param` for any other is left out. */
export interface DocNames {
  readonly parameters?: ReadonlyMap<string, string>;
  readonly errors?: ReadonlyMap<string, string>;
}

export function kdoc(doc: Doc | undefined, names: DocNames = {}): string {
  const tags = (doc?.tags ?? []).map((tag) => ({ heading: tagHeading(tag, names), text: tag.text }));
  const spell = (isBlockTag: boolean) =>
    tags.flatMap(({ heading, text }) =>
      heading?.startsWith('@') === isBlockTag ? [`${heading} ${text}`.trimEnd()] : [],
    );
  const text = [doc?.text, ...spell(false), spell(true).join('\n')].filter(Boolean).join('\n\n');
  if (!text) return '';
  // Kotlin's comments nest, so an opening mark is as harmful as a closing one.
  const lines = text
    .split(LINE_BREAK)
    .map((line) => line.replace(UNPRINTABLE, ' ').replace(/(?<=\/)\*|\*(?=\/)/g, '&#42;'));
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => `${` * ${line}`.trimEnd()}\n`).join('')} */\n`;
}

function tagHeading({ name, subject = '' }: DocTag, { parameters, errors }: DocNames): string | undefined {
  switch (name) {
    case 'param':
      return parameters?.has(subject) ? `@param ${parameters.get(subject)}` : undefined;
    case 'return':
    case 'returns':
      return '@return';
    case 'throws':
      return `@throws ${errors?.get(subject) ?? 'KoruException'}`;
    case 'since':
      return '@since';
    case 'deprecated':
      return undefined;
    default:
      return `${name.replace(/^./, (first) => first.toUpperCase())}:`;
  }
}

/** The arguments of a `@Deprecated`, if it is due. */
export function deprecationArguments(doc: Doc | undefined): string | undefined {
  const message = deprecation(doc)?.replace(/\s+/g, ' ').slice(0, LONGEST_LITERAL);
  return message === undefined ? undefined : `(${stringLiteral(message || 'Deprecated in TypeScript.')})`;
}
