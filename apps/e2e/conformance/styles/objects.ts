export interface Logger {
  readonly prefix: string;
  log(line: string): void;
  flush?(): Promise<number>;
}

/** No annotation, and private state. */
class Query<Row> implements PromiseLike<Row[]> {
  readonly #filters: ((row: Row) => boolean)[] = [];

  constructor(private readonly rows: Row[]) {}

  eq(column: string, value: string): this {
    this.#filters.push((row) => (row as Record<string, unknown>)[column] === value);
    return this;
  }

  then<A = Row[], B = never>(
    onValue?: ((rows: Row[]) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): PromiseLike<A | B> {
    return Promise.resolve(this.rows.filter((row) => this.#filters.every((it) => it(row)))).then(onValue, onError);
  }
}

export interface Pet {
  name: string;
  kind: string;
}

class Table {
  constructor(private readonly rows: Pet[]) {}

  select(): Query<Pet> {
    return new Query(this.rows);
  }
}

/** @ToNativeClass */
export class Database {
  readonly #listeners = new Set<(text: string) => void>();
  readonly #pets = new Table([
    { name: 'Rex', kind: 'dog' },
    { name: 'Tom', kind: 'cat' },
  ]);
  #logger: Logger = { prefix: 'own', log() {} };

  from(table: string): Table {
    if (table !== 'pets') throw new RangeError(`There is no table ${table}.`);
    return this.#pets;
  }

  all(): Query<Pet> {
    return this.#pets.select();
  }

  watch(listener: (text: string) => void): { unsubscribe(): void } {
    this.#listeners.add(listener);
    return { unsubscribe: () => void this.#listeners.delete(listener) };
  }

  emit(text: string): void {
    for (const listener of this.#listeners) listener(text);
  }

  get logger(): Logger {
    return this.#logger;
  }

  useLogger(logger: Logger): void {
    this.#logger = logger;
    logger.log(`${logger.prefix} is in use`);
  }

  useLoggerOf(Kind: new (prefix: string) => Logger): void {
    this.useLogger(new Kind('made'));
  }

  loggerClass(): new (prefix: string) => Logger {
    return class {
      constructor(readonly prefix: string) {}
      log() {}
    };
  }

  /** Settings with a callback that is written as a method. */
  open(options: { name?: string; retries?: number; onOpen?(name: string): void }): void {
    options.onOpen?.(options.name ?? 'main');
  }
}

/** @ToNativeInterface */
export interface Dial {
  level: number;
}

/** @ToNativeClass */
export class Radio {
  static band = 'fm';
  volume = 5;
  label?: string;
  accessor isOn = false;
  on = 'air';
  readonly serial = 1;
  onTune?: (station: string) => void;
  #secret = '';
  readonly dial: Dial = { level: 1 };

  set secret(value: string) {
    this.#secret = value;
  }

  setLabel(label: string | undefined): void {
    this.label = `<${label}>`;
  }

  tune(station: string): string {
    this.onTune?.(station);
    return `${Radio.band} ${this.volume} ${this.label} ${this.#secret} ${this.dial.level} ${this.isOn} ${this.on}`;
  }
}

export interface HttpClient {
  (path: string): Promise<string>;
  post: (path: string) => string;
  extend: (prefix: string) => HttpClient;
}

function createClient(base: string): HttpClient {
  return Object.assign(async (path: string) => `GET ${base}${path}`, {
    post: (path: string) => `POST ${base}${path}`,
    extend: (prefix: string) => createClient(base + prefix),
  });
}

/** @ToNativeClass */
export const http = createClient('');
