export type Options = Record<string, unknown>;

export function unsupported(what: string): never {
  throw new RangeError(`Kotlin's Intl does not support ${what}.`);
}

export function optionsOf(given: unknown): Options {
  if (given === null) throw new TypeError('The options cannot be null.');
  return Object(given) as Options;
}

/** One of some words, which stand in a text with spaces between them. */
export function choice<T extends string | undefined>(
  options: Options,
  name: string,
  words: string,
  fallback: T,
): string | T {
  if (options[name] === undefined) return fallback;
  const value = String(options[name]);
  if (!words.split(' ').includes(value))
    throw new RangeError(`The value ${value} is out of range for the option ${name}.`);
  return value;
}

export function integer<T extends number | undefined>(
  options: Options,
  name: string,
  least: number,
  most: number,
  fallback: T,
): number | T {
  if (options[name] === undefined) return fallback;
  const value = Number(options[name]);
  if (!(value >= least && value <= most)) throw new RangeError(`The value of the option ${name} is out of range.`);
  return Math.floor(value);
}

/** Without the options that do not apply. */
export function defined(options: Options): Options {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
