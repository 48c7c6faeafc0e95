import { ts } from 'ts-morph';
import type { LaunchOptions, Signature, Wrapper } from '../../model/api.js';
import { numberIn, withIntegersAt } from '../../model/integers.js';
import type { DataType, Field, NativeSignature, NativeType } from '../../model/native-type.js';
import { reachedFrom } from '../../model/reach.js';
import { nativeSignature } from '../../model/sides.js';
import { declarationsOf } from '../native/numbers.js';
import type { Draft } from './facts.js';

// The option `integers`. It is applied before types of one shape are merged, so that two which differ by it stay apart.

/** The steps that lead to a place, each under all of its names. An entry matches the last steps. */
type Path = readonly (readonly string[])[];

/** A field, a parameter or a result. */
interface Slot {
  /** The data type, error, wrapper or function that has it, by its name in the draft. */
  readonly owner: string;
  readonly type: NativeType;
  readonly paths: readonly Path[];
}

/** An entry that made no integer. */
export interface IdleEntry {
  readonly entry: string;
  readonly why: 'nothing' | 'no number';
  /** The wrapper or the function whose annotation has it. */
  readonly annotated: string | undefined;
}

/**
 * The draft with an integer wherever an entry names a number. An annotation's entries hold for what it leads to.
 * @param finalNames More names for the draft's types and wrappers.
 */
export function withIntegers(
  draft: Draft,
  everywhere: readonly string[],
  finalNames: ReadonlyMap<string, string> = new Map(),
): { draft: Draft; idle: IdleEntry[] } {
  const { api } = draft;
  const wishesOf = (annotated: string, options: LaunchOptions | undefined) => {
    if (!options?.integers) return [];
    const within = reachedFrom(api, (it) => it === options).add(annotated);
    return options.integers.map((entry) => ({ entry, annotated, within }));
  };
  const wishes = [
    ...everywhere.map((entry) => ({ entry, annotated: undefined, within: undefined })),
    ...api.wrappers.flatMap((it) => wishesOf(it.id, it.wrapperClass)),
    ...api.functions.flatMap((it) => wishesOf(it.keyOf ?? it.name, it)),
  ];
  if (!wishes.length) return { draft, idle: [] };

  const slots = slotsOf(draft, finalNames).map(withDeclaredPaths);
  const numbers = new Set<NativeType>();
  const outcomes = wishes.map(({ entry, annotated, within }) => {
    const steps = entry.split('.').reverse();
    const matches = (path: Path) =>
      steps.every((step, index) => path.at(-1 - index)?.some((name) => step === '*' || step === name));
    const found = slots.filter((it) => (within?.has(it.owner) ?? true) && it.paths.some(matches));
    const own = found.flatMap((it) => numberIn(it.type) ?? []);
    for (const number of own) numbers.add(number);
    return { entry, annotated, count: own.length, why: found.length ? ('no number' as const) : ('nothing' as const) };
  });
  // The forms of a generic class, and the functions for keys, all have the entries of one annotation.
  const used = new Set(outcomes.flatMap((it) => (it.count ? it.entry : [])));
  const idle = new Map(outcomes.filter((it) => !used.has(it.entry)).map((it) => [it.entry, it]));
  return { draft: { ...draft, api: withIntegersAt(api, numbers) }, idle: [...idle.values()] };
}

function slotsOf({ api, types, references, kinship }: Draft, finalNames: ReadonlyMap<string, string>): Slot[] {
  const byId = new Map(api.wrappers.map((it) => [it.id, it]));
  const byName = new Map(api.types.map((it) => [it.name, it]));
  const namesOfData = ({ name }: DataType) =>
    known(name, finalNames.get(name), ...(types.get(name)?.choices ?? []), ...(types.get(name)?.places ?? []));
  const namesOfWrapper = ({ id, origin, wrapperClass, wrapperInterface }: Wrapper) => {
    const native = known(
      id,
      finalNames.get(id),
      references.get(id)?.className,
      wrapperClass?.name,
      wrapperInterface?.name,
    );
    return known(origin?.name, ...native, ...native.map((it) => it.replace(/(?<=.)Native.*/, '')));
  };
  return [
    ...api.types.flatMap((type) => {
      const names = namesOfData(type);
      if (type.kind === 'struct') return inFields(type.name, type.fields, [[names]]);
      return type.cases.flatMap((it) => {
        // The fields of a case that has a type of its own are the union's too.
        const shape = it.kind === 'value' && it.type.kind === 'data' ? byName.get(it.type.name) : it;
        return shape && 'fields' in shape ? inFields(type.name, shape.fields, [[names], [names, [it.name]]]) : [];
      });
    }),
    ...api.errors.flatMap(({ name, fields }) => inFields(name, fields, [[[name]]])),
    ...api.wrappers.flatMap((wrapper) => {
      // What is said of a member of a base or an interface holds below it too.
      const above = (kinship.get(wrapper.id)?.supertypes ?? []).flatMap((id) => byId.get(id) ?? []);
      const names = [wrapper, ...above].flatMap(namesOfWrapper);
      return [
        ...inSignatures(wrapper.id, wrapper.constructors, [names, ['constructor']]),
        ...wrapper.members.flatMap((it) => inSignatures(wrapper.id, it.signatures, [names, [it.name, it.sourceName]])),
      ];
    }),
    ...api.functions.flatMap(({ name, origin, keyOf, signatures }) =>
      inSignatures(keyOf ?? name, signatures, [[name, origin.name]]),
    ),
  ];
}

function known(...names: (string | undefined)[]): string[] {
  return names.filter((it) => it !== undefined);
}

function inFields(owner: string, fields: readonly Field[], starts: readonly Path[]): Slot[] {
  return fields.flatMap(({ name, sourceName, type }) =>
    at(
      owner,
      type,
      starts.map((path) => [...path, [name, sourceName]]),
    ),
  );
}

function inSignatures(owner: string, signatures: readonly Signature[], path: Path): Slot[] {
  return signatures.flatMap((it) => nativeSignature(it) ?? []).flatMap((it) => inSignature(owner, it, [path]));
}

/** A result goes by the name of its member, and by `result` after that. */
function inSignature(owner: string, { parameters, result }: NativeSignature, paths: readonly Path[]): Slot[] {
  const further = (name: string) => paths.map((path) => [...path, [name]]);
  return [
    ...parameters.flatMap((it) => (it.kind === 'value' ? at(owner, it.type, further(it.name)) : [])),
    ...at(owner, result.type, [...paths, ...further('result')]),
  ];
}

function at(owner: string, type: NativeType, paths: readonly Path[]): Slot[] {
  const present = type.kind === 'optional' ? type.of : type;
  return present.kind === 'function' ? inSignature(owner, present, paths) : [{ owner, type, paths }];
}

/** A number also goes by where it is declared, so `Order.quantity` holds for `Partial<Order>` and `Order['quantity']`. */
function withDeclaredPaths(slot: Slot): Slot {
  const number = numberIn(slot.type);
  return number ? { ...slot, paths: [...slot.paths, ...declarationsOf(number).map(pathTo)] } : slot;
}

function pathTo(declaration: ts.Node): Path {
  const names: string[][] = [];
  for (let node = declaration; !ts.isSourceFile(node); node = node.parent) {
    const { name } = node as ts.NamedDeclaration;
    if (name && (ts.isIdentifier(name) || ts.isLiteralExpression(name))) names.unshift([name.text]);
  }
  return names;
}
