import type { Literal } from '../../model/calls.js';
import { deprecation, type Doc, type DocTag } from '../../model/doc.js';
import { LINE_BREAK, UNPRINTABLE } from '../spelling.js';

function hex(character: string): string {
  return (/\p{Cs}/u.test(character) ? 0xfffd : (character.codePointAt(0) ?? 0)).toString(16);
}

/** It is an interpolation if the text holds U+0000, which Swift's compiler would corrupt in a plain literal. */
export function stringLiteral(text: string): string {
  const escaped = (it: string) => (it === '\0' ? '\\(KoruText.nul)' : `\\u{${hex(it)}}`);
  return `"${text.replace(/["\\]/g, '\\$&').replace(UNPRINTABLE, escaped)}"`;
}

export function plainLiteral(value: Literal): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (Object.is(value, -0)) return '-0.0';
  // Swift warns of an integer literal that a Double cannot hold exactly.
  return typeof value === 'number' && Math.abs(value) > 2 ** 53 ? value.toExponential() : String(value);
}

/** A raw literal of many lines, whose delimiter is longer than anything in the text that could end it or escape. */
export function rawLiteral(text: string): string {
  const longest = [...text.matchAll(/["\\](#+)/g)].reduce((most, [, run = '']) => Math.max(most, run.length), 0);
  const hashes = '#'.repeat(longest + 1);
  const printable = text.replace(/[^\n -~]/gu, (it) => `\\${hashes}u{${hex(it)}}`);
  return `${hashes}"""\n${printable}\n"""${hashes}`;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

/** A declaration, with a blank line between its members. */
export function block(head: string, members: readonly string[]): string {
  return `${head} {\n${members.map(indent).join('\n')}}\n`;
}

/** None without members. */
export function extension(name: string, members: readonly string[]): string[] {
  return members.length ? [block(`extension ${name}`, members)] : [];
}

/** @param labels Swift's name for each parameter. A `@param` for any other is left out. */
export function docComment(doc: Doc | undefined, labels?: ReadonlyMap<string, string>): string {
  const tags = (doc?.tags ?? []).flatMap((tag) => {
    const heading = tagHeading(tag, labels);
    return heading ? [`- ${heading} ${tag.text.split(LINE_BREAK).join('\n  ')}`] : [];
  });
  const text = [doc?.text, tags.join('\n')].filter(Boolean).join('\n\n');
  const lines = text ? text.split(LINE_BREAK) : [];
  return lines.map((line) => `${`/// ${line.replace(UNPRINTABLE, ' ')}`.trimEnd()}\n`).join('');
}

function tagHeading({ name, subject }: DocTag, labels: ReadonlyMap<string, string> | undefined): string | undefined {
  switch (name) {
    case 'param': {
      const label = labels?.get(subject ?? '');
      return label && `Parameter ${label}:`;
    }
    case 'return':
    case 'returns':
      return 'Returns:';
    case 'throws':
      return subject ? `Throws: \`${subject}\`` : 'Throws:';
    case 'deprecated':
      return 'Warning: Deprecated.';
    case 'see':
      return 'SeeAlso:';
    default:
      return `${name.replace(/^./, (first) => first.toUpperCase())}:`;
  }
}

/** The attribute, on a line of its own; or nothing. */
export function availability(doc: Doc | undefined): string {
  const message = deprecation(doc);
  if (message === undefined) return '';
  return `@available(*, deprecated${message && `, message: ${stringLiteral(message.replace(/[\s\0]+/g, ' '))}`})\n`;
}
