import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Signature } from '../../model/api.js';
import type { ResultKind } from '../../model/calls.js';
import type { Doc } from '../../model/doc.js';
import type { Loss } from '../../model/loss.js';
import { carriesSignal, overloadsByArgumentCount } from '../../model/overloads.js';
import type { MemberSite } from './member-site.js';
import {
  type CallReading,
  type NativeCall,
  readNativeCall,
  readNativeConstructor,
  readNativeProperty,
} from './native-calls.js';
import type { Reader } from './reader.js';
import { readTsCall, readTsConstructor, readTsProperty, type TsCall, UNKNOWN } from './ts-calls.js';

/** Both sides of one overload. Either may lack it. */
interface Sides {
  readonly ts: TsCall | undefined;
  readonly native: CallReading | undefined;
}

/** The overloads that `NativeIgnore` does not leave out. */
export function shownOverloads({ annotations }: Reader, overloads: readonly ts.Signature[]): ts.Signature[] {
  return overloads.filter(
    ({ declaration }) => overloads.length === 1 || !declaration || !annotations.isIgnored(declaration),
  );
}

/** @param keyed The overloads that native code has as other members, one for each key. */
export function readOverloads(
  reader: Reader,
  overloads: readonly ts.Signature[],
  callable: MemberSite,
  keyed?: ReadonlySet<ts.Signature>,
): Signature[] {
  const { context } = reader;
  const shown = shownOverloads(reader, overloads);
  const read = shown.flatMap((signature) => {
    const { declaration } = signature;
    const what = `the overload \`(${signature.parameters.map(parameterName).join(', ')})\``;
    const node = shown.length > 1 && declaration && !context.isPlatform(declaration) ? declaration : callable.node;
    const own = shown.length > 1 ? { ...callable, node, what: callable.what && what } : callable;
    const ts = callable.sides.includes('ts')
      ? readTsCall(reader, signature, own, overloads.indexOf(signature), overloads.length)
      : undefined;
    const facts = { what, node, ...documentation(reader, declaration, callable) };
    const spread = keyed?.has(signature) ? [] : callable.rules.overloadsOf(context.checker, signature);
    if (!spread) return [{ ...facts, ts, native: readNativeCall(reader, signature, own), isSplit: false }];
    return [
      { ...facts, ts, native: undefined, isSplit: true },
      ...spread.map((it) => ({ ...facts, ts: undefined, native: readNativeCall(reader, it, own), isSplit: false })),
    ];
  });

  const conflicts = conflictsAmong(read.flatMap((it) => it.ts ?? []));
  const losses: Loss[] = [];
  for (const { what, node, ts, native, isSplit } of read) {
    if (!native && !isSplit && callable.sides.includes('native')) losses.push({ side: 'native', what });
    const conflict = ts && conflicts.get(ts);
    if (!conflict) continue;
    losses.push({ side: 'ts', what });
    const message = `The overloads of ${callable.subject} ${conflict}, so its TypeScript wrapper lacks ${what}. Give that one another name.`;
    context.tsReport.warning(Code.ConflictingOverloads, node, message);
  }
  // TypeScript chooses among overloads by their order, so only the native side of one moves.
  const lastToStay = read.map(({ native }) => Boolean(native && !native.comesLast)).lastIndexOf(true);
  const moved = read.filter(({ native }, index) => native?.comesLast && index < lastToStay);
  const ordered = [
    ...read.map((it) => (moved.includes(it) ? { ...it, native: undefined } : it)),
    ...moved.map((it) => ({ ...it, ts: undefined })),
  ];
  return ordered.flatMap(({ ts, native, throws, doc }) =>
    join({ ts: ts && !conflicts.has(ts) ? ts : undefined, native }, { throws, doc }, callable, losses),
  );
}

export function readProperty(reader: Reader, type: ts.Type, callable: MemberSite): Signature[] {
  const ts = callable.sides.includes('ts') ? readTsProperty(reader, type, callable) : undefined;
  const native = readNativeProperty(reader, type, callable);
  return join({ ts, native }, documentation(reader, callable.node, callable), callable);
}

export function readConstructor(
  reader: Reader,
  signature: ts.Signature,
  id: string,
  callable: MemberSite,
): Signature[] {
  const ts = callable.sides.includes('ts') ? readTsConstructor(reader, signature, callable) : undefined;
  const native = readNativeConstructor(reader, signature, id, callable);
  return join({ ts, native }, documentation(reader, signature.declaration, callable), callable);
}

/** Marks a signature that only native code has, and that the original does not declare. */
export function nativeOnly(signature: Signature): Signature {
  return { ...signature, only: 'native', late: true };
}

function parameterName({ name }: ts.Symbol): string {
  return name.replace(/^__\d+$/, 'options');
}

/** One signature for both sides, if they agree on its parameters and on the kind of its result. */
function join(
  { ts, native }: Sides,
  facts: Pick<Signature, 'throws' | 'doc'>,
  { sides }: MemberSite,
  others: readonly Loss[] = [],
): Signature[] {
  const losses = [...(ts?.losses ?? []), ...(native?.losses ?? []), ...others];
  const common = { ...facts, losses: losses.length ? losses : undefined };
  if (!native) return ts ? [{ ...ts, ...common }] : [];

  const { parameters, result } = native.value;
  const outline = (call: TsCall | NativeCall) =>
    JSON.stringify([
      call.result.kind,
      call.parameters.map((it) => (it.kind === 'value' ? [it.name, it.optional] : it.kind)),
    ]);
  const shared = ts && outline(ts) === outline(native.value) ? ts : undefined;
  const both: Signature = {
    typeParameters: [],
    ...shared,
    parameters: parameters.map((it, index) => {
      const spelled = shared?.parameters[index];
      return it.kind === 'value'
        ? { ...it, type: { ts: spelled?.kind === 'value' ? spelled.type.ts : UNKNOWN, native: it.type } }
        : it;
    }),
    result: { ...result, type: { ts: shared?.result.type.ts ?? UNKNOWN, native: result.type } },
    ...common,
    only: shared || !sides.includes('ts') ? undefined : 'native',
    late: native.late,
  };
  return ts && !shared ? [{ ...ts, ...common, only: 'ts' }, both] : [both];
}

function documentation(
  reader: Reader,
  own: ts.Node | undefined,
  { documentedBy = [] }: MemberSite,
): { throws: string[]; doc?: Doc } {
  for (const node of [own, ...documentedBy]) {
    const doc = reader.native.docOf(node);
    if (node && doc) return { throws: reader.errors.thrownBy(doc, node), doc };
  }
  return { throws: [] };
}

/** The overloads that a TypeScript wrapper, which sees only how many arguments it got, must do without, and why. */
function conflictsAmong(overloads: readonly TsCall[]): Map<TsCall, string> {
  const conflicts = new Map<TsCall, string>();
  if (overloads.length < 2) return conflicts;
  const count = (kind: ResultKind) => overloads.filter(({ result }) => result.kind === kind).length;
  const [commonest] = overloads.map(({ result }) => result.kind).sort((a, b) => count(b) - count(a));
  const signalPlaces = ({ parameters }: TsCall) =>
    parameters.flatMap((it, index) => (carriesSignal(it) ? [`${index} ${it.kind}`] : [])).join();
  const kept: TsCall[] = [];
  for (const overload of overloads) {
    if (overload.result.kind !== commonest) conflicts.set(overload, 'mix values, promises or streams');
    else if (overloadsByArgumentCount([...kept, overload]).some((group) => new Set(group.map(signalPlaces)).size > 1))
      conflicts.set(overload, 'take their signal in different places for the same number of arguments');
    else kept.push(overload);
  }
  return conflicts;
}
