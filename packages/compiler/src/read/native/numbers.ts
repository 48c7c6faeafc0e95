import { ts } from 'ts-morph';
import { numberIn, withIntegersAt } from '../../model/integers.js';
import type { NativeType } from '../../model/native-type.js';
import type { Context } from '../context.js';
import { hasIntegerFormat } from '../docs.js';
import { literalValue, NIL, writtenType } from '../types/type-facts.js';
import type { Place } from './place.js';
import type { Forms } from './rule.js';

// The checker has one type for all numbers. Only their declarations tell which of them are integers.

const declarations = new WeakMap<NativeType, readonly ts.Node[]>();

/** The declarations of a number that has been read: its own, and those through which its type is written. */
export function declarationsOf(number: NativeType): readonly ts.Node[] {
  return declarations.get(number) ?? [];
}

/** The form of what a node declares. If that holds a number whose doc comment gives an integer's format, it is one. */
export function asDeclared(forms: Forms, form: NativeType, node: ts.Node | undefined, { hint }: Place): NativeType {
  const number = numberIn(form);
  if (!node || number?.kind !== 'number') return form;
  const chain = new Set([node]);
  for (const link of chain) {
    const next = referredBy(forms.context, writtenType(link), hint.key?.payload?.written?.parent);
    if (next) chain.add(next);
  }
  declarations.set(number, [...chain]);
  return forms.heedsFormats && [...chain].some(hasIntegerFormat) ? withIntegersAt(form, new Set([number])) : form;
}

/**
 * The property or the alias that a written type takes its number from, as `Order['quantity'][]` does.
 * @param chosen The property that a key has chosen, in a member for one key.
 */
function referredBy(context: Context, node: ts.Node | undefined, chosen: ts.Node | undefined): ts.Node | undefined {
  const { checker } = context;
  const inner = (it: ts.Node | undefined) => referredBy(context, it, chosen);
  if (!node) return undefined;
  if (ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node)) return inner(node.type);
  if (ts.isArrayTypeNode(node)) return inner(node.elementType);
  if (ts.isTypeLiteralNode(node)) return node.members.find(ts.isIndexSignatureDeclaration);
  if (ts.isUnionTypeNode(node)) {
    const [only, other] = node.types.filter((it) => !(checker.getTypeFromTypeNode(it).flags & NIL));
    return other ? undefined : inner(only);
  }
  if (ts.isIndexedAccessTypeNode(node)) {
    const index = checker.getTypeFromTypeNode(node.indexType);
    const key = literalValue(checker, index);
    if (key === undefined) return index.isTypeParameter() ? chosen : inner(node.objectType);
    return checker.getTypeFromTypeNode(node.objectType).getProperty(String(key))?.declarations?.[0];
  }
  if (!ts.isTypeReferenceNode(node)) return undefined;
  const [declaration] = context.symbolAt(node.typeName)?.declarations ?? [];
  if (!declaration || !node.typeArguments) return declaration;
  // What a generic alias of the user's does with its argument is not known.
  const isContainer = context.isPlatform(declaration) || !ts.isTypeAliasDeclaration(declaration);
  return isContainer ? inner(node.typeArguments.at(-1)) : undefined;
}
