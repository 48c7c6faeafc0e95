/** Something that an engine lacks, and that no polyfill can give it. */
export interface Gap {
  readonly name: string;
  /** A text that every line with a use has, which is quicker to look for. */
  readonly words: readonly string[];
  /** Matches a line of the bundler's output. Its group `found` is the use itself. */
  readonly use: RegExp;
  /** Finds the use in the source, if that does not spell it as the output does. */
  readonly written?: (found: string) => RegExp;
  /** Set where the words are common. It is a use only in a file or a package that has this too. */
  readonly context?: RegExp;
  /** A file or a package that has this anywhere is taken to cope without it. */
  readonly guard?: RegExp;
  /** The first iOS that has it. */
  readonly since?: string;
  readonly inQuickJs?: true;
  /** True if an engine without it gives another result, and no error. */
  readonly isIgnored?: true;
}

/** The start of a line, up to a place outside any string. */
const OUTSIDE_STRINGS = String.raw`^(?:[^"'/]|"(?:[^"\\]|\\.)*")*?`;
const GLOBAL_OBJECT = String.raw`(?:globalThis|self)\)?\??\.`;

/** A test for the name, or a local of that name. */
function guardOf(name: string): string {
  const local = String.raw`\b(var|let|const|function|class) ${name}\b`;
  return String.raw`typeof \(?(\w+\.)*${name}\b|\[object ${name}\]|"${name}" in |${local}`;
}

/** A test of a property's value, as in `if (a.b)`, `a.b && …` and `a.b?.()`. */
function testOf(name: string): string {
  const path = String.raw`(?:[\w$]+\)?\??\.)+${name}`;
  return String.raw`(?:typeof |if \(|!)\(?${path}\b(?![.(])|&& ${path}\) |\.${name} (?:&&|\|\||\?|[=!]==?)|\b${name}\?\.|"${name}" in `;
}

/** A global of the language, however it is read. */
function global(name: string): Gap {
  const spellings = [
    String.raw`(?:(?<![\w$.#])|${GLOBAL_OBJECT})${name}(?![\w$]|:| = |\(.*\) \{$)`,
    String.raw`(?:globalThis|self)\["${name}"\]`,
    String.raw`${name}: [\w$]+.*\} = (?:globalThis|self)\b`,
  ];
  const parameter = String.raw`[(,] ?${name}(, [\w$]+)*\) (=>|\{)`;
  return {
    name,
    words: [name],
    use: new RegExp(`${OUTSIDE_STRINGS}(?<found>${spellings.join('|')})`),
    written: () => new RegExp(name),
    guard: new RegExp(`${guardOf(name)}|${testOf(name)}|${parameter}`),
  };
}

/** Properties of a built-in, however they are read, in code that has the `context`. */
function members(name: string, list: string, context: RegExp): Gap {
  const words = list.split(' ');
  const any = `(?:${words.join('|')})`;
  return {
    name,
    words,
    use: new RegExp(String.raw`(?<found>(?<!\bthis)\.${any}\b|\["${any}"\]|[{,] ${any}\b(?=[^{}]*\} = ))`),
    written: () => new RegExp(`\\b${any}\\b`),
    context,
    guard: new RegExp(testOf(any)),
  };
}

/** Names or values of options, in code that has the `context`. */
function option(name: string, words: string, use: RegExp, context: RegExp): Gap {
  const written = (found: string) => new RegExp(found.replace(/\W/g, '\\$&'));
  return { name, words: words.split(' '), use, written, context };
}

/** The bundler turns each literal that iOS 15 cannot parse into a string for `RegExp`. */
function pattern(name: string, word: string, source: string): Gap {
  return {
    name,
    words: [word],
    use: new RegExp(String.raw`(?:\bRegExp\(["']|(?:=|:|return) \[?["']).*(?<found>${source})`),
    written: (found) => new RegExp(`${found.slice(0, 4).replace(/\W/g, '\\$&')}|/[a-z]*v[a-z]*\\b`),
    context: /\bRegExp\(/,
  };
}

const NUMBERS = /\b(NumberFormat|PluralRules|toLocaleString)\b/;
const DATES = /\bDateTimeFormat\b|\.toLocale(Date|Time)?String\b/;
const ROUNDING = 'roundingMode roundingIncrement roundingPriority trailingZeroDisplay';
const LOCALE_INFO = 'getCalendars getCollations getHourCycles getNumberingSystems getTextInfo getTimeZones getWeekInfo';

const inQuickJsToo = (gaps: Gap[]) => gaps.map((gap): Gap => ({ ...gap, inQuickJs: true }));

/** The versions are those of MDN's compatibility data. docs/ios.md has the same list. */
export const GAPS: readonly Gap[] = [
  ...inQuickJsToo([
    { ...pattern('lookbehind in regular expressions', '(?<', String.raw`\(\?<[=!](?!["'][^.])`), since: '16.4' },
    {
      ...pattern('flag v in regular expressions', 'RegExp(', ''),
      use: /\bRegExp\(.*(?<found>, "[a-z]*v[a-z]*"\))/,
      since: '17',
    },
    { ...pattern('modifiers in regular expressions', '(?', String.raw`\(\?(?:[ims]+-?|-)[ims]*:`), since: '26' },
    {
      ...pattern(
        'repeated group names in regular expressions',
        '(?<',
        String.raw`\(\?<(?<group>\w+)>.*\(\?<\k<group>>`,
      ),
      since: '17',
    },
    { ...members('Intl.supportedValuesOf', 'supportedValuesOf', /\bIntl\b/), since: '15.4' },
    {
      ...members('formatRange for numbers', 'formatRange formatRangeToParts', /\bNumberFormat\b/),
      since: '15.4',
    },
    { ...members('selectRange', 'selectRange', /\bPluralRules\b/), since: '15.4' },
    { ...members('getWeekInfo and its kin in Intl.Locale', LOCALE_INFO, /\bIntl\b/), since: '17' },
    { ...members('variants in Intl.Locale', 'variants', /\bIntl\.Locale\b/), since: '26', isIgnored: true },
    {
      ...option(
        'timeZoneName beyond short and long',
        'Offset" Generic"',
        /"(?<found>(short|long)(Offset|Generic))"/,
        /\btimeZoneName\b/,
      ),
      since: '15.4',
    },
    { ...option('offsets as time zones', 'timeZone', /\btimeZone: "(?<found>[+-]\d\d)/, DATES), since: '17.4' },
    {
      ...option(
        'roundingMode and its kin',
        ROUNDING,
        new RegExp(`(?<![\\w$.])(?<found>${ROUNDING.replaceAll(' ', '|')})(:|,| })`),
        NUMBERS,
      ),
      since: '15.4',
      isIgnored: true,
    },
    { ...option("signDisplay 'negative'", 'signDisplay', /(?<found>signDisplay): "negative"/, NUMBERS), since: '15.4' },
    {
      ...option('strings for useGrouping', 'useGrouping', /(?<found>useGrouping): "(min2|always)"/, NUMBERS),
      since: '16.4',
      isIgnored: true,
    },
    {
      ...option(
        'resizable ArrayBuffer',
        'maxByteLength .resize',
        /(?<found>(?<![\w$.])maxByteLength(?=:| \}(?! =))|(?<=ArrayBuffer\.prototype\.)resize\b)/,
        /\bArrayBuffer\b/,
      ),
      guard: new RegExp(testOf('(?:resize|resizable|maxByteLength)')),
      since: '16.4',
    },
    { ...global('Atomics'), since: '15.2' },
    { ...members('Atomics.waitAsync', 'waitAsync', /\bAtomics\b/), since: '16.4' },
    { ...members('Atomics.pause', 'pause', /\bAtomics\.pause\b/), since: '18.4' },
    { ...global('Float16Array'), since: '18.2' },
    // Safari has it, but a context that an app makes does not.
    global('SharedArrayBuffer'),
  ]),
  { ...members('Intl.DurationFormat', 'DurationFormat', /\bIntl\b/), since: '16.4' },
  // JavaScriptCore turns it off where it has no JIT, as in every app on iOS.
  global('WebAssembly'),
  global('Temporal'),
];
