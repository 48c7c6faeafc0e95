import type { FieldSchema, ShapeSchema, TypeSchema } from '../../../../bridge/src/api/schema.js';
import { type Comparison, inOrderOfTravel, type Spot } from './comparison.js';
import { is, type Part } from './side.js';

/** The type, if it is optional, as one that tells `null` from `undefined`. */
export function withBothNils(type: TypeSchema): TypeSchema {
  return is(type, 'optional') ? { ...type, nil: 'either' } : type;
}

/** The type of each property. A constant is a type with one value. */
export function propertiesOf({ constants, fields, nullable }: ShapeSchema): Map<string, Part> {
  return new Map<string, Part>([
    ...constants.map(([name, value]): [string, Part] => [name, value === null ? 'null' : { kind: 'literal', value }]),
    ...fields.map(([name, type]): [string, Part] => [name, nullable?.includes(name) ? withBothNils(type) : type]),
  ]);
}

/** Whether the bridge can write `undefined` as this type. */
export function takesNothing(type: Part): boolean {
  return type === 'json' || type === 'void' || type === 'null' || is(type, 'optional');
}

/** Whether TypeScript can do without a value of this type. One that is only nullable must still be given. */
export function mayBeAbsent(type: Part): boolean {
  return type === 'json' || type === 'void' || (is(type, 'optional') && type.nil !== 'null');
}

/** Compares two objects or tuples. The bridge reaches their properties by name, so their order does not matter. */
export function fitShape(sides: Comparison, old: ShapeSchema, today: ShapeSchema, spot: Spot): ShapeSchema {
  const { way, ledger } = spot;
  const [were, are] = [propertiesOf(old), propertiesOf(today)];
  const [sent, taken] = inOrderOfTravel(way, were, are);
  const subjectOf = (name: string) => `${spot.subject}.${name}`;
  // The app does not store a constant, so the bridge can supply a new one.
  const supplied = way === 'in' ? today.constants.filter(([name]) => !were.has(name)) : [];

  if (way === 'in' && today.lacks !== undefined && old.lacks === undefined)
    ledger.refuse(subjectOf(today.lacks), 'it is required and has no native form, so the app can send no copy');
  for (const [name, type] of taken) {
    if (sent.has(name)) continue;
    if (way === 'out' && takesNothing(type)) ledger.warn(subjectOf(name), 'it is gone, so the app always gets nil');
    else if (way === 'out') ledger.refuse(subjectOf(name), 'it is gone, but the app needs it');
    else if (!mayBeAbsent(type) && old.lacks === undefined && !supplied.some(([it]) => it === name))
      ledger.refuse(subjectOf(name), 'it is new and required, but the app does not send it');
  }
  for (const [name] of way === 'in' ? old.fields : today.fields) {
    if (taken.has(name)) continue;
    if (way === 'out') ledger.dropped.push(name);
    else ledger.warn(subjectOf(name), 'it is gone, but the app still sends it');
  }

  if (way === 'out' && today.lacks !== undefined && today.lacks !== old.lacks) ledger.dropped.push(today.lacks);

  const fitted = new Map<string, Part>();
  for (const [name, type] of were) {
    const now = are.get(name);
    if (now) fitted.set(name, sides.fit(type, now, { ...spot, subject: subjectOf(name) }));
  }
  const fields = old.fields.map(([name, type]): FieldSchema => {
    const result = (fitted.get(name) ?? type) as TypeSchema;
    // Such a field crosses as a plain optional, and its object lists whether it is null.
    return [name, is(result, 'optional') && old.nullable?.includes(name) ? { ...result, nil: 'undefined' } : result];
  });
  return { ...old, fields, constants: [...old.constants, ...supplied], methods: today.methods, class: today.class };
}
