import type {
  ParameterSchema,
  SignatureSchema,
  TypeSchema,
  ValueParameterSchema,
} from '../../../../bridge/src/api/schema.js';
import { type Comparison, reversed, type Spot } from './comparison.js';
import { mayBeAbsent, takesNothing, withBothNils } from './shapes.js';
import { is } from './side.js';

/** What is known of a member beyond its two signatures. */
export interface CallFacts {
  /** Today's parameters that admit both `null` and `undefined`. */
  readonly nullable?: readonly string[] | undefined;
  /** The app knows several overloads, so a call that has too many arguments meant one that is gone. */
  readonly isOverloaded?: boolean;
}

const RESULTS = { value: 'synchronous', promise: 'async', stream: 'a stream', state: 'a state' };

/** Signals do not cross, so they may come and go. */
const isSignal = (it: ParameterSchema) => it === 'signal' || it === 'signalOptions';

/**
 * Compares two calls. The spot's way is that of the result: `out` if the app calls TypeScript, and `in` if TypeScript
 * calls the app.
 */
export function fitSignature(
  sides: Comparison,
  old: SignatureSchema,
  today: SignatureSchema,
  spot: Spot,
  facts: CallFacts = {},
): SignatureSchema {
  const { way, subject, ledger } = spot;
  const isCalled = way === 'out';
  // The bridge awaits a plain value too, and a state that is an observable is also a stream.
  const isServed =
    old.returns === today.returns ||
    (isCalled && old.returns === 'promise' && today.returns === 'value') ||
    (isCalled && old.returns === 'stream' && today.returns === 'state' && today.stream?.as === 'Observable');
  if (!isServed) ledger.refuse(subject, `it was ${RESULTS[old.returns]}, and is now ${RESULTS[today.returns]}`);
  if (isCalled && today.lacks !== undefined && old.lacks === undefined)
    ledger.refuse(`${subject}(${today.lacks})`, 'it is required and has no native form');

  const isIgnored = (isCalled ? old : today).result === 'void';
  const result =
    isIgnored || !isServed
      ? old.result
      : sides.fit(old.result, today.result, { ...spot, subject: `${subject}'s result` });
  const parameters = fitParameters(sides, old, today, { ...spot, way: reversed(way) }, facts);
  const { returns, tellsOmitted, lacks } = old;
  const { stream, keys, constructs } = today;
  return { parameters, returns, result, stream, lacks, keys, constructs, tellsOmitted };
}

/** Arguments go by their places, as in JavaScript. */
function fitParameters(
  sides: Comparison,
  old: SignatureSchema,
  today: SignatureSchema,
  spot: Spot,
  { nullable, isOverloaded }: CallFacts,
): ParameterSchema[] {
  const { way, ledger } = spot;
  const subjectOf = ({ name }: ValueParameterSchema) => `${spot.subject}(${name})`;
  const were = old.parameters.filter((it) => !isSignal(it));
  const are = today.parameters.filter((it) => !isSignal(it));
  const nameOf = (it: ParameterSchema | undefined) => (typeof it === 'object' ? it.name : undefined);
  const hasRest = are.some((it) => typeof it === 'object' && it.rest);

  const gone = (was: ValueParameterSchema) => {
    if (way === 'in' && isOverloaded) ledger.refuse(subjectOf(was), 'the overload that took it is gone');
    else if (way === 'in' && hasRest) ledger.refuse(subjectOf(was), 'it would now be part of a rest parameter');
    else if (way === 'in') ledger.warn(subjectOf(was), 'it is gone, but the app still passes it');
    else if (!was.optional && !was.rest && !takesNothing(was.type))
      ledger.refuse(subjectOf(was), "it is gone, but the app's implementation needs it");
    return { ...was, takesSignal: undefined };
  };
  const added = (now: ValueParameterSchema): ParameterSchema => {
    const shape = now.takesSignal ? sides.today.shapeOf(now.type) : undefined;
    const needsOnlySignal = shape?.fields.every(([, type]) => mayBeAbsent(type));
    if (way === 'in' && !now.optional && !now.rest && now.type !== 'void' && !needsOnlySignal && !old.lacks)
      ledger.refuse(subjectOf(now), 'it is new and required, but the app does not pass it');
    return now.takesSignal === 'always' ? 'signalOptions' : 'leftOut';
  };
  were.forEach((was, index) => {
    const isKept = typeof was === 'string' || nameOf(are[index]) === was.name;
    if (!isKept && are.some((it) => nameOf(it) === was.name))
      ledger.refuse(subjectOf(was), 'it has moved to another place among the parameters');
  });

  let place = 0;
  const parameters = today.parameters.map((now): ParameterSchema => {
    if (isSignal(now)) return now;
    const was = were[place++];
    if (typeof was !== 'object') return typeof now === 'string' ? now : added(now);
    const own = { ...spot, subject: subjectOf(was) };
    if (typeof now === 'object') return fitParameter(sides, was, now, own, old, nullable?.includes(now.name));
    ledger.refuse(own.subject, 'it has no native form any more');
    return was;
  });
  return [...parameters, ...were.slice(place).map((was) => (typeof was === 'string' ? was : gone(was)))];
}

function fitParameter(
  sides: Comparison,
  was: ValueParameterSchema,
  now: ValueParameterSchema,
  spot: Spot,
  { tellsOmitted }: SignatureSchema,
  isNullable = false,
): ValueParameterSchema {
  const { way, subject, ledger } = spot;
  const takesOneOfRest = way === 'in' && now.rest && !was.rest && !was.optional && is(now.type, 'array');
  if (was.rest !== now.rest && !takesOneOfRest)
    ledger.refuse(subject, `it is ${now.rest ? 'now' : 'no longer'} a rest parameter`);
  const [before, after] = [defaultText(was), defaultText(now)];
  if (way === 'in' && before !== undefined && before !== after && !tellsOmitted)
    ledger.warn(
      subject,
      `the app has the default ${before} compiled in, which is now ${after ?? 'gone or no literal'}`,
    );

  let type = takesOneOfRest && is(now.type, 'array') ? now.type.of : now.type;
  if (isNullable) type = withBothNils(type);
  else if (way === 'in' && now.optional && !now.rest) type = orUndefined(type);
  // The bridge fills in the app's default where TypeScript leaves the argument out.
  else if (way === 'out' && before !== undefined && is(type, 'optional') && type.nil === 'undefined') type = type.of;
  const { default: value, negativeZero } = after === undefined ? was : now;
  return { ...now, rest: was.rest, default: value, negativeZero, type: sides.fit(was.type, type, spot) };
}

function defaultText({ default: value, negativeZero }: ValueParameterSchema): string | undefined {
  return negativeZero ? '-0' : value === undefined ? undefined : JSON.stringify(value);
}

function orUndefined(type: TypeSchema): TypeSchema {
  if (!is(type, 'optional')) return { kind: 'optional', of: type, nil: 'undefined' };
  return type.nil === 'null' ? withBothNils(type) : type;
}
