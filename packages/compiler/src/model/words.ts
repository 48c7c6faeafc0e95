/** Cuts a name at its separators and case changes: `HTTPStatus_code` gives HTTP, Status and code. */
function words(name: string): string[] {
  if (/^[A-Z]?[a-z\d]+$/.test(name)) return [name];
  return name
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .split(/[^\p{L}\p{Nd}]+/u)
    .filter(Boolean);
}

export function upperFirst(word: string): string {
  const [first = ''] = word;
  return first.toUpperCase() + word.slice(first.length);
}

export function lowerFirst(word: string): string {
  const [first = ''] = word;
  return first.toLowerCase() + word.slice(first.length);
}

/** `low-res` and `LOW_RES` give `LowRes`; a name in mixed case keeps its capitals. */
export function pascalCase(name: string): string {
  return words(/\p{Ll}/u.test(name) ? name : name.toLowerCase())
    .map(upperFirst)
    .join('');
}

export function camelCase(name: string): string {
  const [first = '', ...rest] = words(name);
  return first.toLowerCase() + pascalCase(rest.join(' '));
}

export function constantCase(name: string): string {
  return words(name).join('_').toUpperCase();
}

/** Orders by code unit, which unlike `localeCompare` is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** Hands out names that differ from each other and from the reserved ones. */
export class NameScope {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  /** The first free one of `names`, else the first with the lowest number that makes it free. */
  claim(...names: [string, ...string[]]): string {
    let name = names.find((candidate) => !this.#taken.has(candidate));
    for (let suffix = 2; name === undefined; suffix++) {
      const numbered = `${names[0]}${/\d$/.test(names[0]) ? '_' : ''}${suffix}`;
      if (!this.#taken.has(numbered)) name = numbered;
    }
    this.#taken.add(name);
    return name;
  }
}
