import type { ts } from 'ts-morph';
import {
  childTypes,
  containsType,
  type DataReference,
  type DataType,
  type NativeType,
  storedTypes,
} from '../../../model/native-type.js';
import { compareText, NameScope } from '../../../model/words.js';
import type { TypeName } from '../../names/type-names.js';
import { NoNativeForm } from '../site.js';

/** A data type before it has its final name. */
export type Body = DataType extends infer T ? (T extends unknown ? Omit<T, 'name' | 'typeParameters'> : never) : never;

export interface Entry {
  readonly type: ts.Type;
  readonly name: TypeName;
  /** Those that it declares; else, once it has been read, those of the enclosing generic type that it uses. */
  typeParameters: readonly string[];
  /** Undefined while it is being read. */
  body?: Body;
}

/** The data types met so far. They get their final names last, when all that want each name are known. */
export class DataTypes {
  readonly #entries: Entry[] = [];
  readonly #byType = new Map<ts.Type, Entry[]>();
  readonly #byName = new Map<string, Entry[]>();
  readonly #targets = new Map<object, Entry>();

  /** Generic declarations whose form depends on their arguments. Each use of one is a type of its own. */
  readonly notGeneric = new Set<ts.Symbol>();

  ofType(type: ts.Type): readonly Entry[] {
    return this.#byType.get(type) ?? [];
  }

  named(name: string): readonly Entry[] {
    return this.#byName.get(name) ?? [];
  }

  /** The entry is there before its body is read, so that the body can refer to it. */
  add(
    type: ts.Type,
    name: TypeName,
    declared: readonly string[] | undefined,
    inScope: readonly string[],
    read: () => Body,
  ): Entry {
    const entry: Entry = { type, name, typeParameters: declared ?? [] };
    this.#entries.push(entry);
    this.#byType.set(type, [...this.ofType(type), entry]);
    this.#byName.set(name.text, [...this.named(name.text), entry]);
    entry.body = read();
    const stored = inScope.length ? storedTypes(withName(entry.body, '', [])) : [];
    const isUsed = (parameter: string) =>
      stored.some((it) => containsType(it, (part) => part.kind === 'parameter' && part.name === parameter));
    entry.typeParameters = declared ?? inScope.filter(isUsed);
    return entry;
  }

  refer(entry: Entry, typeArguments?: readonly NativeType[]): DataReference {
    const own = entry.typeParameters.map((name) => ({ kind: 'parameter', name }) as const);
    const reference = { kind: 'data' as const, name: entry.name.text, typeArguments: typeArguments ?? own };
    this.#targets.set(reference, entry);
    return reference;
  }

  /** Runs `read`. If it throws, the types that it added are forgotten, since they may refer to what failed. */
  attempt<T>(read: () => T): T {
    const mark = this.#entries.length;
    try {
      return read();
    } catch (failure) {
      for (const { type, name } of this.#entries.splice(mark)) {
        this.#byType.get(type)?.pop();
        this.#byName.get(name.text)?.pop();
      }
      throw failure;
    }
  }

  /** Like `attempt`, but gives undefined for a type that has no form. */
  tryTo<T>(read: () => T): T | undefined {
    try {
      return this.attempt(read);
    } catch (failure) {
      if (failure instanceof NoNativeForm) return undefined;
      throw failure;
    }
  }

  /**
   * The types that `roots` lead to, each under a distinct name, which is written into the references. Those that the
   * user named choose first, whatever the order in which they were met.
   */
  finish(roots: readonly NativeType[], taken: Iterable<string>): DataType[] {
    const mentioned = new Set(roots);
    const reached = new Set<Entry>();
    for (const type of mentioned) {
      const entry = this.#targets.get(type);
      const stored = entry?.body && !reached.has(entry) ? storedTypes(withName(entry.body, '', [])) : [];
      if (entry) reached.add(entry);
      for (const next of [...childTypes(type), ...stored]) mentioned.add(next);
    }

    const names = new NameScope(taken);
    const ranked = this.#entries
      .filter((it) => reached.has(it))
      .sort((a, b) => a.name.rank - b.name.rank || compareText(a.name.file, b.name.file));
    const chosen = new Map<Entry, string>();
    for (const entry of ranked) if (!names.has(entry.name.text)) chosen.set(entry, names.claim(entry.name.text));
    for (const entry of ranked) if (!chosen.has(entry)) chosen.set(entry, names.claim(entry.name.qualified));
    for (const [reference, entry] of this.#targets) Object.assign(reference, { name: chosen.get(entry) });
    return [...chosen].flatMap(([{ body, typeParameters }, name]) =>
      body ? [withName(body, name, typeParameters)] : [],
    );
  }
}

function withName(body: Body, name: string, typeParameters: readonly string[]): DataType {
  return { name, typeParameters, ...body };
}
