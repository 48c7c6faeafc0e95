import type { Literal, TypeSchema } from '../../../../bridge/src/api/schema.js';
import { fitCasesIn, fitCasesOut } from './cases.js';
import { type Comparison, inOrderOfTravel, refuseTypes, type Spot } from './comparison.js';
import { fitShape } from './shapes.js';
import { is, kindOf, type Of, type Part } from './side.js';
import { fitSignature } from './signatures.js';

/** Compares what goes by a number, and so may be met again and again. */
export interface References {
  data(old: Of<'data'>, today: Part, spot: Spot): TypeSchema;
  object(old: number, today: number, spot: Spot): void;
  /** The number that an old error has today. */
  errorNow(old: number): number | undefined;
}

/** The kinds of which each value is also one of another kind. */
const WIDER: Record<string, string> = { int: 'number', File: 'Blob', typedError: 'error' };

/** The rule for any two types. See `Comparison.fit`. */
export function fitValue(sides: Comparison, references: References, old: Part, today: Part, spot: Spot): Part {
  const { way } = spot;
  const [from, to] = inOrderOfTravel(way, old, today);
  const refused = () => (refuseTypes(sides, old, today, spot), old);

  if (to === 'json') return (way === 'in' ? sides.old : sides.today).isJson(from) ? old : refused();
  if (is(from, 'optional') || is(to, 'optional')) return fitOptional(sides, old, today, spot) ?? refused();
  if (is(old, 'data')) return references.data(old, today, spot);
  if (sides.today.choiceOf(today))
    return (way === 'in' ? fitCasesIn : fitCasesOut)(sides, [old], today, spot)[0] ?? old;
  if (is(from, 'literal')) return holds(to, from.value) ? old : refused();
  if (WIDER[kindOf(from)] === to) return old;
  if (typeof old === 'string') return old === today ? old : refused();
  return fitComposite(sides, references, old, today, spot) ?? refused();
}

function holds(type: Part, value: Literal): boolean {
  if (is(type, 'literal')) return type.value === value;
  return type === 'int' ? Number.isSafeInteger(value) : type === typeof value;
}

/** The app has one nil, and the bridge turns that into whichever of `null` and `undefined` today's type asks for. */
function fitOptional(sides: Comparison, old: Part, today: Part, spot: Spot): Part | undefined {
  const isIn = spot.way === 'in';
  const [from, to] = inOrderOfTravel(spot.way, old, today);
  if (!is(to, 'optional')) return undefined;
  if (from === 'null' || from === 'void')
    return isIn && to.nil === (from === 'null' ? 'undefined' : 'null') ? undefined : old;
  const present = is(today, 'optional') ? today.of : today;
  if (!is(old, 'optional')) return sides.fit(old, present, spot);
  const asked = is(today, 'optional') ? today.nil : 'either';
  if (isIn && old.nil === 'either' && asked !== 'either') return undefined;
  const nil = old.nil === 'either' || asked === 'either' ? old.nil : asked;
  return { ...old, nil, of: sides.fit(old.of, present, spot) };
}

/** The type of a sequence's items, which the function that it crosses as gives in lists. */
function itemsOf(part: Part): TypeSchema | undefined {
  if (is(part, 'array') || is(part, 'set')) return part.of;
  if (is(part, 'function')) return itemsOf(part.result);
  return is(part, 'Iterable') ? itemsOf(part.carrier) : undefined;
}

function withItems(type: TypeSchema, of: TypeSchema): TypeSchema {
  if (is(type, 'function')) return { ...type, result: withItems(type.result, of) };
  if (is(type, 'Iterable')) return { ...type, carrier: withItems(type.carrier, of) };
  return is(type, 'array') || is(type, 'set') ? { ...type, of } : type;
}

/** Undefined if the two are of different kinds. */
function fitComposite(
  sides: Comparison,
  references: References,
  old: Exclude<Part, string>,
  today: Part,
  spot: Spot,
): Part | undefined {
  const [from, to] = inOrderOfTravel<Part>(spot.way, old, today);
  const within = (step: string) => ({ ...spot, subject: `${spot.subject}${step}` });
  if (old.kind === 'shape') {
    const shape = sides.today.shapeOf(today);
    return shape && shape.tuple === old.tuple ? fitShape(sides, old, shape, spot) : undefined;
  }
  if (is(to, 'Iterable') && (is(from, 'array') || is(from, 'set'))) {
    const items = sides.fit(itemsOf(old) ?? 'void', itemsOf(today) ?? 'void', within('[]'));
    return withItems(old as TypeSchema, items);
  }
  if (old.kind !== kindOf(today)) return undefined;
  switch (old.kind) {
    case 'array':
    case 'set':
      return { ...old, of: sides.fit(old.of, (today as typeof old).of, within('[]')) };
    case 'map':
    case 'record': {
      const now = today as typeof old;
      const [key, value] = [
        sides.fit(old.key, now.key, within("'s keys")),
        sides.fit(old.value, now.value, within('[]')),
      ];
      if (old.kind === 'map' || now.kind === 'map') return { ...old, key, value };
      const isRequired = (name: string) => old.named?.some((it) => it.name === name && !it.optional);
      for (const { name, optional } of spot.way === 'in' ? (now.named ?? []) : [])
        if (!optional && !isRequired(name))
          spot.ledger.refuse(`${spot.subject}.${name}`, 'it is now required, but the app need not send it');
      return { ...old, key, value, named: now.named };
    }
    case 'promise':
    case 'stream':
    case 'Iterable':
    case 'Iterator':
      return { ...old, carrier: sides.fit(old.carrier, (today as typeof old).carrier, spot) };
    case 'function':
      return { kind: old.kind, ...fitSignature(sides, old, today as typeof old, spot) };
    case 'object':
      references.object(old.index, (today as typeof old).index, spot);
      return old;
    case 'typedError': {
      const [sent, taken] = inOrderOfTravel(
        spot.way,
        references.errorNow(old.index) ?? -1,
        (today as typeof old).index,
      );
      return sent === taken || sides.today.wire.errors[sent]?.above.includes(taken) ? old : undefined;
    }
    case 'parameter':
      return old.index === (today as typeof old).index ? old : undefined;
    case 'optional':
    case 'data':
    case 'literal':
      return undefined;
  }
}
