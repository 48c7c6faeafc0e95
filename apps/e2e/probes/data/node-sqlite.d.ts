// What the probes use of `node:sqlite`. The types of Node 20, which this repository builds with, do not have it.

declare module 'node:sqlite' {
  export class StatementSync {
    readonly sourceSQL: string;
    readonly expandedSQL: string;
    run(...values: unknown[]): { changes: number | bigint; lastInsertRowid: number | bigint };
    get(...values: unknown[]): Record<string, unknown> | undefined;
    all(...values: unknown[]): Record<string, unknown>[];
    iterate(...values: unknown[]): IterableIterator<Record<string, unknown>>;
    columns(): { name: string }[];
    setAllowBareNamedParameters(isOn: boolean): void;
    setAllowUnknownNamedParameters(isOn: boolean): void;
    setReadBigInts(isOn: boolean): void;
    setReturnArrays(isOn: boolean): void;
  }

  export class DatabaseSync {
    constructor(path: unknown, options?: unknown);
    readonly isOpen: boolean;
    readonly isTransaction: boolean;
    open(): void;
    close(): void;
    location(name?: string): string | null;
    exec(sql: string): void;
    prepare(sql: string): StatementSync;
    function(name: string, body: () => unknown): void;
    aggregate(name: string, options: object): void;
    createSession(): unknown;
    loadExtension(path: string): void;
    [Symbol.dispose](): void;
  }

  export function backup(database: DatabaseSync, path: string): Promise<number>;
}
