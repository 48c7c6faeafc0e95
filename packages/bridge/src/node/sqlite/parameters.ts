// Numbers a statement's parameters as SQLite does, and finds their values among a call's arguments as Node does.

import type { SqlValue } from '../../services/sqlite.js';
import { invalidState, invalidType, invalidValue, NO_SUCH_PARAMETER, sqliteError } from './errors.js';
import type { Command } from './splitting.js';
import type { Token } from './tokens.js';

export interface Naming {
  allowBareNamedParameters: boolean;
  allowUnknownNamedParameters: boolean;
}

function toSqlValue(value: unknown, index: number): SqlValue {
  if (typeof value === 'string' || typeof value === 'number' || value === null) return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (typeof value !== 'bigint') throw invalidType(`Provided value cannot be bound to SQLite parameter ${index + 1}.`);
  if (BigInt.asIntN(64, value) !== value) throw invalidValue('BigInt value is too large to bind.');
  return value;
}

/** An index here is SQLite's number of the parameter, less one. */
export class Parameters {
  /** Each place in the text where a parameter stands. */
  readonly uses: { readonly token: Token; readonly index: number }[] = [];
  /** By index, with its first sign. A plain `?` has none. */
  private readonly names: (string | undefined)[] = [];
  private readonly indexes = new Map<string, number>();
  private bareNames: Map<string, string> | undefined;

  constructor({ sql, tokens }: Command) {
    for (const token of tokens)
      if (token.kind === 'parameter') this.uses.push({ token, index: this.add(sql.slice(token.start, token.end)) });
  }

  private add(name: string): number {
    const { names, indexes } = this;
    if (name === '?') return names.push(undefined) - 1;
    const index = name[0] === '?' ? Number(name.slice(1)) - 1 : (indexes.get(name) ?? names.length);
    if (names[index] === undefined) {
      names[index] = name;
      indexes.set(name, index);
    }
    return index;
  }

  /** The values for the parameters from the first on. An object before the other arguments has the named ones. */
  valuesFor(args: readonly unknown[], naming: Naming): SqlValue[] {
    const { names } = this;
    const first = args[0];
    const hasNamed =
      typeof first === 'object' ? first !== null && !ArrayBuffer.isView(first) : typeof first === 'function';
    const values = hasNamed ? this.namedValues(first as Record<string, unknown>, naming) : [];
    for (let at = hasNamed ? 1 : 0, index = 0; at < args.length; at++, index++) {
      for (let name; (name = names[index]) !== undefined && name[0] !== '?';) values[index++] ??= null;
      values[index] = toSqlValue(args[at], index);
      if (index >= names.length) throw sqliteError(NO_SUCH_PARAMETER);
    }
    return values;
  }

  private namedValues(given: Record<string, unknown>, naming: Naming): SqlValue[] {
    const values = new Array<SqlValue>(this.names.length).fill(null);
    const bareNames = naming.allowBareNamedParameters ? (this.bareNames ??= this.findBareNames()) : undefined;
    for (const key of Object.keys(given)) {
      const index = this.indexes.get(key) ?? this.indexes.get(bareNames?.get(key) ?? key);
      if (index !== undefined) values[index] = toSqlValue(given[key], index);
      else if (!naming.allowUnknownNamedParameters) throw invalidState(`Unknown named parameter '${key}'`);
    }
    return values;
  }

  private findBareNames(): Map<string, string> {
    const found = new Map<string, string>();
    for (const name of this.names) {
      if (name === undefined) continue;
      const bare = name.slice(1);
      const rival = found.get(bare);
      if (rival !== undefined)
        throw invalidState(
          `Cannot create bare named parameter '${bare}' because of conflicting names '${rival}' and '${name}'.`,
        );
      found.set(bare, name);
    }
    return found;
  }
}
