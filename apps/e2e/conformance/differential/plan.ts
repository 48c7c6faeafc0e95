import { type Dice, TEXTS, WORDS } from '../random/dice.js';
import { type RandomType, RandomTypes } from '../random/types.js';

const NAMED_TYPES = 14;
const FAMILIES = 3;
const METHODS = 7;
const CALLS_OF_EACH = 3;
export const SAMPLES = 4;

/** Literals for a default of `string`, `boolean` and `number`, which are the first three types. */
const DEFAULTS = [
  ["''", "'you'", JSON.stringify('"\\(x) ${y}')],
  ['true', 'false'],
  ['0', '-0', '2.5', '1e21', '-7'],
];

/** Types go by their index in `Plan.types`. */
export interface Parameter {
  readonly name: string;
  readonly type: number;
  readonly form: 'required' | 'optional' | 'rest';
  /** The default in the base class, and that in the subclass. */
  readonly defaults?: readonly [string, string];
}

export interface Method {
  readonly name: string;
  readonly overloads: readonly (readonly Parameter[])[];
  readonly gives: 'value' | 'promise' | 'stream';
  readonly result: number;
  readonly isOverridden: boolean;
}

/** An interface, a class that implements it, a subclass, and the two errors that they throw. */
export interface Family {
  readonly names: Readonly<Record<'service' | 'base' | 'sub' | 'error' | 'subError', string>>;
  /** Two for the error, and one more for its subclass. */
  readonly errorFields: readonly { readonly name: string; readonly type: number }[];
  readonly methods: readonly Method[];
  readonly calls: readonly Call[];
}

export interface Call {
  readonly method: Method;
  readonly overload: number;
  /** For each parameter, which samples are passed: none or one, or for a rest parameter any number. */
  readonly samples: readonly (readonly number[])[];
  /** The type by which the caller knows the object, and whether that is of the subclass. */
  readonly knownAs: 'service' | 'base' | 'sub';
  readonly isSub: boolean;
}

/** The last type, which only rest parameters have: there a trailing `undefined` counts. */
const WITH_GAPS = { text: 'Filled | undefined', samples: ["'a'", 'undefined', "'b'", 'undefined'] };
const FILLED = "export type Filled = 'a' | 'b';";

/** A random API, and random calls to it. */
export interface Plan {
  readonly declarations: readonly string[];
  readonly types: readonly { readonly text: string; readonly samples: readonly string[] }[];
  readonly families: readonly Family[];
}

export function randomPlan(dice: Dice): Plan {
  const random = new RandomTypes(dice);
  const named = Array.from({ length: NAMED_TYPES }, (_, index) =>
    index % 3 ? random.declare(withOneName(random.any(index % 4))) : random.overlapping(),
  );
  const types = [...random.scalars().slice(0, DEFAULTS.length), ...named].map((type: RandomType) => ({
    text: type.text,
    samples: Array.from({ length: SAMPLES }, type.value),
  }));
  // Where nil could be both, it is `undefined`. Sending `null` there takes an overload, which has tests of its own.
  const neverNull = types.flatMap(({ text }, index) => (random.admitsNull(text) ? [] : index));
  const families = Array.from({ length: FAMILIES }, () => randomFamily(dice, random, types.length, neverNull));
  return { declarations: [...random.declarations, FILLED], types: [...types, WITH_GAPS], families };
}

/** A type without a name may be a native type of its own in each signature, so it stands in an object that has one. */
function withOneName(type: RandomType): RandomType {
  if (!/ \| (?!null)|.\{|\[[^\]]/.test(type.text)) return type;
  return { text: `{ value: ${type.text} }`, value: () => `{ value: ${type.value()} }` };
}

function randomFamily(dice: Dice, random: RandomTypes, typeCount: number, neverNull: readonly number[]): Family {
  const parameters = (first?: number): Parameter[] => {
    const names = dice.some(WORDS, first === undefined ? 0 : 1, 4);
    const required = Math.max(dice.below(3), first === undefined ? 0 : 1);
    return names.map((name, index): Parameter => {
      if (index < required)
        return { name, form: 'required', type: (!index ? first : undefined) ?? dice.below(typeCount) };
      if (index === names.length - 1 && !dice.below(3))
        return { name, form: 'rest', type: Math.min(dice.below(2 * typeCount), typeCount) };
      if (dice.below(2)) return { name, form: 'optional', type: dice.pick(neverNull) };
      const type = dice.below(DEFAULTS.length);
      const literal = () => dice.pick(DEFAULTS[type] ?? []);
      return { name, form: 'optional', type, defaults: [literal(), literal()] };
    });
  };
  const withoutDefaults = (list: Parameter[]) => list.map((it) => ({ ...it, defaults: undefined }));
  const methods = dice.some(TEXTS, METHODS, METHODS).map((name): Method => {
    // Without arguments, `hashCode()` is Kotlin's own, of which the build warns.
    const lone = () => [parameters(/^(toString|hashCode)$/.test(name) ? 0 : undefined)];
    const overloads = dice.below(3) ? lone() : dice.some([0, 1, 2], 2, 3).map(parameters).map(withoutDefaults);
    const gives = dice.pick(['value', 'promise', 'stream'] as const);
    return { name, overloads, gives, result: dice.below(typeCount), isOverridden: !dice.below(2) };
  });

  const call = (method: Method): Call => {
    const overload = dice.below(method.overloads.length);
    let hasSkipped = false;
    const samples = (method.overloads[overload] ?? []).map(({ form }) => {
      const sample = () => dice.below(SAMPLES);
      if (form === 'rest') return hasSkipped ? [] : dice.few(sample);
      const isGiven = form === 'required' || dice.below(2) > 0;
      hasSkipped ||= !isGiven;
      return isGiven ? [sample()] : [];
    });
    const knownAs = dice.pick(['service', 'base', 'sub'] as const);
    return { method, overload, samples, knownAs, isSub: knownAs === 'sub' || dice.below(3) > 0 };
  };
  const [service, base, sub, error, subError] = Array.from({ length: 5 }, () => random.name());
  const fieldNames = WORDS.filter((it) => !(it in new Error()) && it !== 'cause');
  return {
    names: { service, base, sub, error, subError } as Family['names'],
    errorFields: dice.some(fieldNames, 3, 3).map((name) => ({ name, type: dice.below(typeCount) })),
    methods,
    calls: methods.flatMap((method) => Array.from({ length: CALLS_OF_EACH }, () => call(method))),
  };
}
