type Id<Kind> = string & { readonly kind: Kind };

export interface Author {
  name: string;
}

export interface Title {
  words: string[];
}

/** @ToNativeInterface */
export interface AuthorFinder {
  find(id: Id<'author'>): Author;
}

/** @ToNativeClass */
export class Bookcase implements AuthorFinder {
  static load(id: Id<'title'>): Promise<Title[]>;
  static load(id: Id<'author'>): Promise<Author | undefined>;
  static async load(id: string): Promise<Title[] | Author | undefined> {
    return id.startsWith('t') ? [{ words: [id] }] : undefined;
  }

  find(id: Id<'title'>): Title;
  find(key: Id<'author'>): Author;
  find(index: number): string;
  find(id: string | number): Title | Author | string {
    if (typeof id === 'number') return `shelf ${id}`;
    return id.startsWith('t') ? { words: [id] } : { name: id };
  }
}

/** @ToNativeClass */
export class Crate {
  content: string | number = 'straw';

  size(): unknown {
    return 'large';
  }

  stamp(text = 'fragile'): string {
    return text;
  }
}

/** @ToNativeClass */
export class Barrel extends Crate {
  override content = 'wine';

  override size(): number {
    return 200;
  }

  async close(): Promise<string> {
    return 'sealed';
  }
}

/** @ToNativeClass */
export class Cask extends Barrel {
  override size(): number {
    return 50;
  }
}

/** @ToNativeInterface */
export interface Measured {
  size(): boolean;
}

/**
 * @ToNativeClass
 * @ToNativeInterface
 */
export class Tin extends Crate implements Measured {
  override size(): boolean {
    return true;
  }
}

/** @ToNativeFunction */
export const sizeOf = (crate: Crate): string => String(crate.size());

export class RowError extends Error {
  constructor(
    readonly row: number,
    readonly report?: Report,
  ) {
    super(`Row ${row} is wrong.`);
  }
}

export interface Report {
  first?: RowError;
  others: RowError[];
}

/** @ToNativeFunction */
export function check(rows: number[]): Report {
  const [first, ...others] = rows.map((row) => new RowError(row, { others: [] }));
  return { first, others };
}

/** @ToNativeFunction */
export const rowOf = (error: RowError): number => (error instanceof RowError ? error.row : -1);

/** @ToNativeFunction */
export function rethrow(error: RowError): void {
  throw error;
}

/** @ToNativeFunction */
export const falseReport = (): Report => ({ others: [Object.assign(new TypeError('Not one.'), { row: 1 })] });
