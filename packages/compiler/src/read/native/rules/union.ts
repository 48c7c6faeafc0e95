import type { ts } from 'ts-morph';
import type { NativeType } from '../../../model/native-type.js';
import { commonPrimitive } from '../../classify/primitives.js';
import { withoutNarrowing } from '../../types/erasure.js';
import { isClassInstance, literalValue, unionMembers } from '../../types/type-facts.js';
import type { Place } from '../place.js';
import type { Forms, Rule } from '../rule.js';

/** A union or a lone literal. */
export const union: Rule = (forms, type, whole) => {
  const { checker } = forms.context;
  if (!type.isUnion() && literalValue(checker, type) === undefined) return undefined;
  const members = unionMembers(type);
  return (place) =>
    commonPrimitive(checker, members) ?? commonReference(forms, members, place) ?? forms.readData(type, whole, place);
};

/** `Moment<true> | Moment<false>` is one wrapper. */
function commonReference(forms: Forms, members: readonly ts.Type[], place: Place): NativeType | undefined {
  const [widened, ...others] = new Set(members.map((it) => withoutNarrowing(forms.context.checker, it)));
  if (!widened || others.length || !isClassInstance(widened)) return undefined;
  const form = forms.read(widened, place);
  return form.kind === 'object' && forms.references.withId(form.id) ? form : undefined;
}
