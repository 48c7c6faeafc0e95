import type { Literal } from '../../model/calls.js';
import { docWithLosses } from '../../model/loss.js';
import type { EnumType } from '../../model/native-type.js';
import { render } from '../template.js';
import { ClassScope, escape } from './names.js';
import { inChunks, indent, plainLiteral } from './text.js';
import type { KotlinTypes } from './types.js';

/** With more entries, cases or fields, a method that lists them could pass the JVM's 64 kB. */
export const MOST_PARTS = 1_500;
/** With more, the constants of one class could pass the JVM's 65,535. */
const MOST_NAMED_VALUES = 20_000;
const VALUES_PER_CHUNK = 1_000;

/** Otherwise it has too many cases for one, or needs a case that holds a value. */
export function isEnumClass({ open, cases }: EnumType): boolean {
  return !open && cases.length <= MOST_PARTS;
}

/** An enum class; if it is open, a sealed interface; and if it is huge, a class with a constant for each case. */
export function enumDeclaration(types: KotlinTypes, type: EnumType): string {
  const { cases, open } = type;
  const names = types.entryNames(type);
  const unknown = new ClassScope();
  for (const name of names) unknown.claim(name);
  const { letsOpenTypesGrow } = types.bindings.conventions;
  // Some file systems could not hold the classes `UNKNOWN` and `Unknown`. Apps have written the second, so it stays.
  const displaced = letsOpenTypesGrow && open && cases.length <= MOST_PARTS && names.includes('UNKNOWN');
  const substitute = displaced ? unknown.claim('UNKNOWN_') : undefined;
  const position = { nested: new Set([...names, 'Unknown', 'Unrecognized']) };
  const raw = rawType(type);
  const entries = cases.map(({ doc, value }, index) => ({
    preamble: types.preamble(doc),
    name: escape((names[index] === 'UNKNOWN' ? substitute : undefined) ?? names[index] ?? ''),
    value: raw === 'json' ? jsonLiteral(value) : plainLiteral(value, raw === 'Long'),
  }));
  const view = {
    preamble: types.preamble(docWithLosses(type, 'native')),
    name: types.nameOf('data', type.name),
    rawType: raw === 'json' ? 'KoruJson' : types.platform(raw, position),
    platform: (name: string) => types.platform(name, position),
    indent,
    entries,
    isOpen: Boolean(open),
    unknown: displaced ? 'Unknown' : unknown.claim(unknown.has('Unknown') ? 'Unrecognized' : 'Unknown'),
    substitute,
    laterCases: letsOpenTypesGrow ? laterCases(types.nameOf('data', type.name)) : '',
  };
  if (isEnumClass(type)) return render('kotlin/templates/enum', view);
  if (cases.length <= MOST_PARTS) return render('kotlin/templates/open-enum', view);
  const constants = cases.length > MOST_NAMED_VALUES ? [] : entries;
  return render('kotlin/templates/huge-enum', { ...view, constants, chunks: inChunks(entries, VALUES_PER_CHUNK) });
}

/** A subclass that no app can name, so that its `when` needs an `else` and still compiles once a case is added. */
export function laterCases(supertype: string): string {
  return indent(
    `/** Stands for the cases of later versions, so that every \`when\` needs an \`else\`. */\nprivate abstract class KoruLaterCase : ${supertype}\n`,
  );
}

export function rawType({ cases, open }: EnumType): string {
  const kinds = new Set(cases.map(({ value }) => typeof value));
  if (kinds.size !== 1) return open ? 'json' : 'Any';
  if (kinds.has('number')) return cases.every(({ value }) => Number.isSafeInteger(value)) ? 'Long' : 'Double';
  return kinds.has('string') ? 'String' : 'Boolean';
}

function jsonLiteral(value: Literal): string {
  return `KoruJson.${typeof value === 'string' ? 'Text' : typeof value === 'number' ? 'Number' : 'Bool'}(${plainLiteral(value)})`;
}
