import { createHash } from 'node:crypto';
import { camelCase, constantCase, NameScope, pascalCase, upperFirst } from '../../model/words.js';

const KEYWORDS = new Set(
  `as break class continue do else false for fun if in interface is null object package return super this throw true
  try typealias typeof val var when while`.split(/\s+/),
);

/** The runtime and the generated code keep these for themselves. */
const OURS = /^([Kk]oru[A-Z].*|kotlinx|Companion)$/;

/** What the runtime and the generated code use of the platform, by simple name. The user's own names may hide any. */
export const PLATFORM_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    kotlin: `Any AutoCloseable Boolean ByteArray Deprecated Double Int Long Nothing Pair RuntimeException String
      Suppress Throwable Unit UnsafeVariance ShortArray IntArray LongArray FloatArray DoubleArray ULong ReplaceWith
      SinceKotlin`,
    'kotlin.collections': 'Iterable List Map Set emptyList emptySet listOf',
    'kotlin.sequences': 'Sequence',
    'kotlinx.coroutines': 'Deferred',
    'java.net': 'URI',
    'kotlin.jvm': 'JvmName JvmOverloads JvmStatic',
    'kotlinx.coroutines.flow': 'Flow StateFlow',
    'java.time': 'Instant',
  }).flatMap(([home, names]) => names.split(/\s+/).map((name) => [name, `${home}.${name}`] as const)),
);

/** Kotlin's lexer reads UTF-16 units, so it knows no letter beyond the basic plane. */
function withoutAstral(name: string): string {
  return name.replace(/[\u{10000}-\u{10ffff}]/gu, ' ');
}

function isIdentifier(name: string): boolean {
  return /^[\p{L}_$][\p{L}\p{Nd}_$]*$/u.test(withoutAstral(name)) && !/^_+$/.test(name);
}

function finish(name: string, fallback: string): string {
  if (/^\p{Nd}/u.test(name)) return `_${name}`;
  return OURS.test(name) ? `${name}_` : name || fallback;
}

/** For a function, a property or a parameter. */
export function valueName(name: string): string {
  return finish(isIdentifier(name) ? name : camelCase(withoutAstral(name)), 'value');
}

/** A class is a file, whose name has at most 255 bytes. That of its codec, or of a nested class, is longer. */
const LONGEST_CLASS = 225;
const LONGEST_NESTED = 248;
const SHORTENED_END = 40;

/** A class is a file, which a JVM in the POSIX locale cannot write unless its name is ASCII. */
export function typeName(name: string): string {
  const ascii = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(?![\0-~])[\p{L}\p{N}]/gu, (letter) => `U${letter.codePointAt(0)?.toString(16)}`);
  return within(LONGEST_CLASS, finish(/^_*[A-Za-z]\w*$/.test(ascii) ? upperFirst(ascii) : pascalCase(ascii), 'Empty'));
}

/** A name that is too long keeps its two ends, and a digest of the whole. */
function within(longest: number, name: string): string {
  if (name.length <= longest) return name;
  const end = Math.min(SHORTENED_END, Math.floor(longest / 2) - 4);
  return `${name.slice(0, end)}_${createHash('sha256').update(name).digest('hex').slice(0, 6)}_${name.slice(-end)}`;
}

/** The name as it is, if Kotlin allows it for an alias although `typeName` changed it. */
export function aliasName(name: string): string | undefined {
  return (/[^\0-~]/.test(name) || name.length > LONGEST_CLASS) && isIdentifier(name) ? name : undefined;
}

export function caseClassName(name: string, union: string): string {
  return within(LONGEST_NESTED - union.length, typeName(pascalCase(name)));
}

export function entryName(name: string): string {
  const entry = constantCase(withoutAstral(name)).replace(/[^\p{L}\p{Nd}_]/gu, '');
  return finish(/^-\d/.test(name) ? `MINUS_${entry}` : entry, 'EMPTY');
}

/** Backticks also cover letters that are newer than the compiler's lexer. */
export function escape(name: string): string {
  return KEYWORDS.has(name) || /[^\w]/.test(name) ? `\`${name}\`` : name;
}

export interface Package {
  /** As the JVM and Maven know it. */
  readonly name: string;
  /** As Kotlin source spells it. */
  readonly spelled: string;
  readonly folder: string;
}

/** Only the platform may declare the packages `kotlin` and `java`, and ours would hide those that we import. */
export function packageOf(moduleName: string, kotlinPackage = moduleName.toLowerCase()): Package {
  const segments = kotlinPackage.replace(/^(kotlinx?|javax?|okhttp3)(?=\.|$)/, '$1_').split('.');
  return { name: segments.join('.'), spelled: segments.map(escape).join('.'), folder: segments.join('/') };
}

export function mavenCoordinatesOf(moduleName: string, kotlinPackage?: string): { group: string; artifact: string } {
  const artifact = moduleName.replace(/([a-z\d])([A-Z])/g, '$1-$2').toLowerCase();
  return { group: packageOf(moduleName, kotlinPackage).name, artifact };
}

/** Hands out names of classes, whose files must differ on a file system that ignores case. */
export class ClassScope extends NameScope {
  readonly #folded = new NameScope();

  override has(name: string): boolean {
    return this.#folded.has(name.toLowerCase());
  }

  override claim(name: string): string {
    return name + this.#folded.claim(name.toLowerCase()).slice(name.length);
  }
}
