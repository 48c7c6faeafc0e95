import { ts } from 'ts-morph';
import type { NativeType } from '../../model/native-type.js';
import type { AnnotatedType } from '../annotations/declarations.js';
import { primitiveOf } from '../classify/primitives.js';
import { withAnyArguments, withoutNarrowing } from '../types/erasure.js';
import {
  declaredName,
  hasObjectFlag,
  isClassInstance,
  isObjectType,
  NIL,
  typeArgumentsOf,
} from '../types/type-facts.js';
import { at, lose } from './losses.js';
import { DependsOnParameter, ENDLESS, NoNativeForm, type Place } from './place.js';
import type { Forms } from './rule.js';
import { placeOfWrapper } from './store-names.js';
import { nesting } from './type-arguments.js';

/** Wrappers within the type arguments of wrappers nest no deeper. */
const DEEPEST_ARGUMENTS = 3;
/** Only type arguments that expand without end have more parts. */
const MOST_PARTS = 10_000;

export function readReference(
  forms: Forms,
  type: ts.Type,
  place: Place,
  annotated: AnnotatedType | undefined,
): NativeType {
  const { context, names, references } = forms;
  const { checker } = context;
  const widened = withoutNarrowing(checker, type);
  if (widened !== type) return readReference(forms, widened, place, annotated);
  const isClassItself = !isClassInstance(type) && Boolean((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class);
  const naming = isClassItself ? undefined : names.naming(type, type);
  const isInstantiated =
    naming?.typeArguments.length || type.isIntersection() || hasObjectFlag(type, ts.ObjectFlags.Instantiated);
  const mayBeOpen = naming ? naming.typeArguments.some((it) => !isClosed(checker, it)) : true;
  if (place.parameters.length && mayBeOpen) throw new DependsOnParameter(type, place);
  const known = references.of(type);
  if (known && !known.name.choices.length) known.name.places.push(placeOfWrapper(forms, type, place.hint));
  if (known) return { kind: 'object', id: known.id };

  const symbol = naming?.symbol ?? type.getSymbol();
  if (isInstantiated && (!references.hasRoomFor(symbol) || nesting(checker, type) > DEEPEST_ARGUMENTS)) {
    const erased = naming && erase(checker, naming.symbol);
    if (!erased) throw new NoNativeForm(type, place, ENDLESS);
    if (erased !== type) {
      const failure = new NoNativeForm(type, place, 'Each use leads to another, so the later ones take and give JSON');
      lose(
        forms,
        at(context, place, symbol?.declarations?.[0]),
        `the type arguments of some uses of \`${symbol?.name}\``,
        failure,
      );
      return readReference(forms, erased, place, annotated);
    }
  }

  const className = isClassItself ? `${declaredName(type.symbol)}Class` : undefined;
  const named = forms.nameReference({ type, naming, annotated, className }, place);
  const { node } = at(context, place, symbol?.declarations?.[0]);
  return { kind: 'object', id: references.add(symbol, { type, annotated, node, ...named }).id };
}

/** Whether a type is sure to mention no type parameter. An alias may be among its own arguments. */
function isClosed(checker: ts.TypeChecker, whole: ts.Type): boolean {
  const parts = new Set([whole]);
  for (const type of parts) {
    if (primitiveOf(type) || type.flags & NIL) continue;
    const isDeclared = hasObjectFlag(type, ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
    if ((!isDeclared && !type.isUnion()) || parts.size > MOST_PARTS) return false;
    for (const part of type.isUnion() ? type.types : typeArgumentsOf(checker, type)) parts.add(part);
  }
  return true;
}

function erase(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Type | undefined {
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  const parameters =
    symbol.flags & ts.SymbolFlags.TypeAlias ? declared.aliasTypeArguments : typeArgumentsOf(checker, declared);
  const erased = parameters?.length ? withAnyArguments(checker, declared, parameters) : undefined;
  return erased && isObjectType(erased) ? erased : undefined;
}
