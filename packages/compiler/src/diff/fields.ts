import { presentOf } from '../lower/overloads.js';
import type { Field, NativeType } from '../model/native-type.js';
import {
  affecting,
  ALL,
  type Change,
  changed,
  compareLists,
  type Effect,
  effectOf,
  type Language,
  NATIVE,
} from './change.js';
import type { Comparison } from './comparison.js';
import { compareSurfaces } from './native/surface.js';
import type { DataSurface } from './native/type-surfaces.js';
import { nativeText } from './type-text.js';
import type { Direction } from './usage.js';

/** The old and the new form of something that has fields. */
export interface Holder extends Direction {
  readonly kind: 'struct' | 'case' | 'error';
  readonly subject: string;
  readonly fields: readonly [before: readonly Field[], after: readonly Field[]];
  readonly surfaces: readonly [before: DataSurface, after: DataSurface];
}

export function compareFields(holder: Holder, comparison: Comparison): Change[] {
  const { subject, fields, surfaces } = holder;
  const [before, after] = fields;
  const [old, now] = [placesOf(before), placesOf(after)];
  const lastKept = after.findLastIndex(({ name }) => old.has(name));
  const changes = compareLists(before, after, {
    noun: ({ type }) => (type.kind === 'optional' ? 'optional field' : 'field'),
    subject: ({ name }) => `${subject}.${name}`,
    added: (it) => effectOfNew(it, (now.get(it.name) ?? 0) < lastKept, holder, comparison),
    removed: () => ALL,
    compare(was, is, name) {
      const retyped = compareStored(was.type, is.type, name);
      const [a, b] = [surfaces[0].parts[old.get(was.name) ?? 0], surfaces[1].parts[now.get(is.name) ?? 0]];
      return [
        ...(a && b ? compareSurfaces(a, b, name, retyped) : []),
        ...retyped,
        ...compareNils(was, is, name, holder),
      ];
    },
  });
  const order = (own: typeof old, other: typeof old) => [...own.keys()].filter((name) => other.has(name)).join();
  const isReordered = order(old, now) !== order(now, old);
  return isReordered ? [...changes, changed(subject, 'its fields are in another order', NATIVE)] : changes;
}

/** Native code has nil for both `null` and `undefined`, so only TypeScript sees which of them a field admits. */
function compareNils(before: Field, after: Field, subject: string, { givers, isReceived }: Holder): Change[] {
  const nilsOf = ({ type, nullable }: Field) =>
    type.kind !== 'optional' ? [] : nullable ? ['null', 'undefined'] : [type.nil];
  const [was, is] = [nilsOf(before), nilsOf(after)];
  const isBreak =
    (isReceived && is.some((it) => !was.includes(it))) || (givers.includes('ts') && was.some((it) => !is.includes(it)));
  const description = `it admitted ${was.join(' and ')}, and admits ${is.join(' and ')}`;
  return was.length && is.length && isBreak ? [changed(subject, description, ['ts'])] : [];
}

function placesOf(fields: readonly Field[]): Map<string, number> {
  return new Map(fields.map(({ name }, index) => [name, index]));
}

/** @param shiftsOthers Whether it comes before an old field. */
function effectOfNew({ type }: Field, shiftsOthers: boolean, holder: Holder, { allowsGrowth }: Comparison): Effect {
  const { kind, givers } = holder;
  const [before] = holder.fields;
  const last = before.at(-1);
  const isRequired = type.kind !== 'optional';
  // Without fields, Kotlin has an object, and Swift a case without parentheses.
  const wasBare = !last && kind !== 'error';
  // Kotlin passes fields by position too, and the last one as a trailing lambda. An error's message follows them.
  const shiftsArguments =
    shiftsOthers || (kind === 'error' ? givers.length > 0 : last && presentOf(last.type).kind === 'function');
  const constructions = languagesIf({
    swift: isRequired || (wasBare && kind === 'case'),
    kotlin: isRequired || wasBare || shiftsArguments,
    ts: isRequired || type.nil === 'null',
  });
  // A Swift pattern names every associated value, and Kotlin takes a data class apart by position.
  const patterns = languagesIf({
    swift: kind === 'case' && !wasBare,
    kotlin: kind !== 'error' && (wasBare || shiftsOthers),
    ts: false,
  });
  const hasLater = kind === 'error' || before.some(({ nullable }) => nullable);
  const positions = languagesIf({ swift: false, kotlin: hasLater && !constructions.includes('kotlin'), ts: false });
  const notes = affecting({ constructions, patterns, positions });
  const inApps = constructions.filter((it) => givers.includes(it));
  if (allowsGrowth) {
    const grows = !givers.length || patterns.some((it) => !inApps.includes(it));
    return effectOf([inApps, { ...notes, ...(grows && { grows }) }]);
  }
  return effectOf([inApps, constructions.filter((it) => it !== 'ts'), patterns, affecting({ positions })]);
}

function languagesIf(conditions: Record<Language, boolean | undefined>): Language[] {
  return ALL.filter((it) => conditions[it]);
}

export function compareStored(before: NativeType, after: NativeType, subject: string): Change[] {
  const [was, is] = [nativeText(before), nativeText(after)];
  const inTypeScript = (text: string) => text.replace(/\bint\b/g, 'number');
  return was === is
    ? []
    : [changed(subject, `it was ${was}, and is ${is}`, inTypeScript(was) === inTypeScript(is) ? NATIVE : ALL)];
}
