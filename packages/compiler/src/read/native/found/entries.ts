import type { ts } from 'ts-morph';
import {
  childTypes,
  containsType,
  type DataReference,
  type DataType,
  type NativeType,
  type Shape,
  storedTypes,
} from '../../../model/native-type.js';
import { compareText } from '../../../model/words.js';
import { hintOf, type TypeName } from '../../names/hint.js';
import { checkSize, DEEPEST, startsNest } from '../limits.js';
import { type Finding, NoNativeForm, type Place } from '../place.js';

/** No value nests deeper, so a search for what one would lack need not either. */
const DEEPEST_VALUE = 500;

/** A data type before it has its final name. */
export type Body = DataType extends infer T ? (T extends unknown ? Omit<T, 'name' | 'typeParameters'> : never) : never;

export interface Entry {
  readonly type: ts.Type;
  readonly name: TypeName;
  readonly node: ts.Node;
  /** The parts of it that are left out. */
  readonly findings: Finding[];
  /** Its own type parameters. A type without a name has those of the enclosing generic type that it uses. */
  typeParameters: readonly string[];
  /** Undefined until it has been read. */
  body?: Body;
  /** Reads its body, if that was put off to spare the stack. */
  resume?: (() => void) | undefined;
  /** Something within it refers to it. */
  isRecursive?: boolean;
}

/** The data types met so far, and which of them the API uses. */
export class DataTypes {
  readonly entries: Entry[] = [];
  /** The entries that the API leads to. Others were read for a part that was then left out. */
  readonly used = new Set<Entry>();
  /** The wrappers that the API leads to. */
  readonly usedObjects = new Set<string>();
  /** The error classes of the values that the API leads to. */
  readonly usedErrors = new Set<ts.Symbol>();
  /** The classes that a form of an error stands for. Undefined is a class without fields. */
  readonly errorClasses = new Map<NativeType, (ts.Symbol | undefined)[]>();
  readonly #byType = new Map<ts.Type, Entry[]>();
  readonly #byName = new Map<string, Entry[]>();
  readonly #byOutline = new Map<string, Entry>();
  readonly #targets = new Map<object, Entry>();
  readonly #notGeneric = new Set<ts.Symbol>();
  readonly #postponed: Entry[] = [];
  #doesAnyLack = false;

  /** Generic declarations whose form depends on their arguments. Each use of one is a type of its own. */
  get notGeneric(): Set<ts.Symbol> {
    return this.#notGeneric;
  }

  ofType(type: ts.Type): readonly Entry[] {
    return this.#byType.get(type) ?? [];
  }

  named(key: string): readonly Entry[] {
    return this.#byName.get(key) ?? [];
  }

  /**
   * The entry is there before its body is read, so that the body can refer to it.
   * @param declared Its type parameters. Undefined for a type without a name.
   */
  add(
    type: ts.Type,
    name: TypeName,
    declared: readonly string[] | undefined,
    place: Place,
    read: (within: Place) => Body,
  ): Entry {
    const isOutermost = declared !== undefined || startsNest(type, place);
    if (!isOutermost) checkSize(type, place);
    const entry: Entry = { type, name, node: place.node, findings: [], typeParameters: declared ?? [] };
    this.entries.push(entry);
    this.#byType.set(type, [...(this.#byType.get(type) ?? []), entry]);
    this.#byName.set(name.key, [...(this.#byName.get(name.key) ?? []), entry]);
    const readAt = (depth: number) => {
      const nest = isOutermost ? { depth, size: 0 } : place.nest;
      const body = read({ ...place, hint: hintOf(name), findings: entry.findings, enclosing: [], depth, nest });
      const shapes = body.kind === 'struct' ? [body] : body.cases;
      this.#doesAnyLack ||= shapes.some((it) => 'lacks' in it && it.lacks !== undefined);
      entry.body = body;
    };
    // A schema's types may refer to each other in a chain of thousands.
    if (isOutermost && !place.parameters.length && place.depth >= DEEPEST - 1) {
      entry.resume = () => readAt(0);
      this.#postponed.push(entry);
      return entry;
    }
    readAt(place.depth);
    const isUsed = (parameter: string) =>
      stored(entry).some((it) => containsType(it, (part) => part.kind === 'parameter' && part.name === parameter));
    entry.typeParameters = declared ?? place.parameters.map((it) => it.symbol.name).filter(isUsed);
    return entry;
  }

  /** An entry whose body has yet to be read by `resume`, if there is one. */
  nextPostponed(): Entry | undefined {
    return this.#postponed.pop();
  }

  /** The first entry with this one's name and fields, so that a class and its interface agree on a type that both write. */
  firstLike(entry: Entry): Entry {
    const { name, body, isRecursive } = entry;
    if (!body || isRecursive || !name.choices.length) return entry;
    const fields = body.kind === 'struct' && [...body.fields].sort((a, b) => compareText(a.sourceName, b.sourceName));
    const outline = name.choices[0] + outlineOf({ ...body, fields });
    const first = this.#byOutline.get(outline);
    if (first && this.named(first.name.key).includes(first)) return first;
    this.#byOutline.set(outline, entry);
    return entry;
  }

  refer(entry: Entry, typeArguments?: readonly NativeType[]): DataReference {
    const own = entry.typeParameters.map((name) => ({ kind: 'parameter', name }) as const);
    const reference = { kind: 'data' as const, name: entry.name.key, typeArguments: typeArguments ?? own };
    this.#targets.set(reference, entry);
    entry.isRecursive ||= !entry.body;
    return reference;
  }

  /** Notes that the first form now stands for the classes of both, if they are errors. */
  joinErrors(kept: NativeType, dropped: NativeType): void {
    const classes = [kept, dropped].flatMap((it) => this.errorClasses.get(it) ?? [undefined]);
    if (kept.kind === 'error') this.errorClasses.set(kept, classes);
  }

  /** Runs `read`. If it throws, the types that it added are forgotten, since they may refer to what failed. */
  attempt<T>(read: () => T): T {
    const [mark, waiting] = [this.entries.length, this.#postponed.length];
    try {
      return read();
    } catch (failure) {
      this.#postponed.length = waiting;
      for (const { type, name } of this.entries.splice(mark)) {
        this.#byType.get(type)?.pop();
        this.#byName.get(name.key)?.pop();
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

  /** Notes that the API has these types, and so all that they lead to. */
  use(roots: readonly NativeType[]): void {
    const { entries, types } = this.walk(roots, (it) => this.used.has(it));
    for (const entry of entries) this.used.add(entry);
    for (const type of types) {
      if (type.kind === 'object') this.usedObjects.add(type.id);
      for (const errorClass of this.errorClasses.get(type) ?? []) if (errorClass) this.usedErrors.add(errorClass);
    }
  }

  /** The required property for lack of which native code cannot make a value of the type, if there is one. */
  lacking(type: NativeType, answers = new Map<Entry, string | undefined>(), depth = 0): string | undefined {
    const entry = this.#targets.get(type);
    if (type.kind === 'array' || type.kind === 'set') return this.lacking(type.of, answers, depth);
    if (!this.#doesAnyLack || !entry?.body || entry.body.kind === 'enum' || depth > DEEPEST_VALUE) return undefined;
    if (answers.has(entry)) return answers.get(entry);
    answers.set(entry, undefined);
    const within = (it: NativeType) => this.lacking(it, answers, depth + 1);
    const ofShape = ({ lacks, fields }: Shape) => lacks ?? fields.map((it) => within(it.type)).find(Boolean);
    // A union can be made as long as one of its cases can.
    const names =
      entry.body.kind === 'struct'
        ? [ofShape(entry.body)]
        : entry.body.cases.map((it) =>
            it.kind === 'shape' ? ofShape(it) : it.kind === 'value' ? within(it.type) : undefined,
          );
    return answers.set(entry, names.includes(undefined) ? undefined : names.at(-1)).get(entry);
  }

  /** Writes each entry's name into the references to it. */
  nameReferences(names: ReadonlyMap<Entry, string>): void {
    for (const [reference, entry] of this.#targets) Object.assign(reference, { name: names.get(entry) });
  }

  /** The types and entries that these lead to, without going into an entry that is known. */
  walk(roots: readonly NativeType[], isKnown: (entry: Entry) => boolean) {
    const types = new Set(roots);
    const entries = new Set<Entry>();
    for (const type of types) {
      const entry = this.#targets.get(type);
      const isUnseen = entry && !entries.has(entry) && !isKnown(entry);
      if (isUnseen) entries.add(entry);
      for (const next of [...childTypes(type), ...(isUnseen ? stored(entry) : [])]) types.add(next);
    }
    return { types, entries };
  }
}

function stored({ body }: Entry): readonly NativeType[] {
  return body ? storedTypes({ name: '', typeParameters: [], ...body }) : [];
}

/** The same text for two parts of the model that differ only in their comments. */
export function outlineOf(part: object): string {
  return JSON.stringify(part, (key, value: unknown) => (key === 'doc' ? undefined : value));
}
