import { ts } from 'ts-morph';
import { containsType } from '../../../model/native-type.js';
import { hasObjectFlag, typeArgumentsOf } from '../../types/type-facts.js';
import type { Rule } from '../rule.js';
import { ENDLESS, NoNativeForm } from '../site.js';
import { DEEPEST_TYPE_ARGUMENTS, nesting, readTypeArguments } from '../type-arguments.js';

/** An annotated class or interface. */
export const annotated: Rule = (forms, type) => {
  const { checker } = forms.context;
  const isInstance = hasObjectFlag(type, ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
  const declared = isInstance ? forms.declarations.typeFor(type.getSymbol()) : undefined;
  if (!declared) return undefined;
  return (place) => {
    const typeArguments = readTypeArguments(forms, typeArgumentsOf(checker, type), place);
    if (!typeArguments.length) return { kind: 'object', id: declared.id };
    if (typeArguments.some((it) => containsType(it, ({ kind }) => kind === 'parameter'))) {
      throw new NoNativeForm(type, place, 'It depends on a type parameter');
    }
    if (nesting(checker, type) > DEEPEST_TYPE_ARGUMENTS) throw new NoNativeForm(type, place, ENDLESS);
    return { kind: 'object', id: forms.specialisations.idOf(declared, type, typeArguments) };
  };
};
