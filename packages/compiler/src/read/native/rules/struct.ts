import { ts } from 'ts-morph';
import type { NativeType } from '../../../model/native-type.js';
import { hasObjectFlag, isObjectType, typeArgumentsOf } from '../../types/type-facts.js';
import { DependsOnParameter, item, type Place } from '../place.js';
import type { Forms, Rule } from '../rule.js';

/** An object type or a tuple, as a copy. */
export const struct: Rule = (forms, type, whole) => {
  if (!isObjectType(type)) return undefined;
  return (place) => {
    if (place.parameters.length && hasObjectFlag(type, ts.ObjectFlags.Mapped))
      throw new DependsOnParameter(type, place);
    const list = place.isConstant ? readConstantList(forms, type, place) : undefined;
    const isAnything = !type.getProperties().length && !forms.names.naming(type, whole);
    return list ?? (isAnything ? { kind: 'json' } : forms.readData(type, whole, place));
  };
};

/** `as const` makes a tuple of a list, each of whose items has a type of its own. */
function readConstantList(forms: Forms, type: ts.Type, place: Place): NativeType | undefined {
  const { checker } = forms.context;
  const outline = (it: ts.Type): string => {
    const parts = isObjectType(it) && !forms.builtIn(it) ? it.getProperties() : undefined;
    if (checker.isTupleType(it)) return `[${[...new Set(typeArgumentsOf(checker, it).map(outline))]}]`;
    return (
      parts?.map((part) => `${part.name}(${outline(checker.getTypeOfSymbol(part))})`).join() ??
      checker.typeToString(checker.getBaseTypeOfLiteralType(it))
    );
  };
  const isList = checker.isTupleType(type) && (type as ts.TupleTypeReference).target.readonly;
  const [first, ...others] = isList ? typeArgumentsOf(checker, type) : [];
  if (!first || others.some((it) => outline(it) !== outline(first))) return undefined;
  return { kind: 'array', of: forms.read(checker.getBaseTypeOfLiteralType(first), item(place, 'Item')) };
}
