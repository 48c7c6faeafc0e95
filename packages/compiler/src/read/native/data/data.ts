import { ts } from 'ts-morph';
import { containsType, type NativeType } from '../../../model/native-type.js';
import { readDoc } from '../../docs.js';
import { inventedName, type Naming, type TypeName, withArguments } from '../../names/type-names.js';
import {
  areAlike,
  declaredName,
  hasObjectFlag,
  intersectionMembers,
  literalValue,
  typeArgumentsOf,
  withoutNil,
  writtenType,
} from '../../types/type-facts.js';
import type { Forms } from '../rule.js';
import { ENDLESS, inside, NoNativeForm, type Place } from '../site.js';
import { DEEPEST_TYPE_ARGUMENTS, nesting, readTypeArguments } from '../type-arguments.js';
import type { Body, Entry } from './entries.js';
import { readShape } from './shapes.js';
import { readUnion } from './unions.js';

/** A struct, an enum or a union. */
export function readData(forms: Forms, type: ts.Type, whole: ts.Type, place: Place): NativeType {
  const naming = forms.names.naming(type, whole);
  if (!naming)
    return forms.dataTypes.refer(
      unnamed(forms, type, inventedName(derivedName(forms, type) ?? place.hint), undefined, place),
    );
  if (!naming.typeArguments.length) return forms.dataTypes.refer(declared(forms, type, naming.symbol, [], place));

  if (nesting(forms.context.checker, type) > DEEPEST_TYPE_ARGUMENTS * 2) throw new NoNativeForm(type, place, ENDLESS);
  const typeArguments = forms.dataTypes.tryTo(() => readTypeArguments(forms, naming.typeArguments, place));
  const isData = (it: NativeType) =>
    !containsType(it, ({ kind }) => ['void', 'object', 'function', 'error'].includes(kind));
  const entry = typeArguments?.every(isData) ? generic(forms, naming, place) : undefined;
  if (entry) return forms.dataTypes.refer(entry, typeArguments);
  const text = typeArguments ? withArguments(declaredName(naming.symbol), typeArguments) : place.hint;
  return forms.dataTypes.refer(unnamed(forms, type, inventedName(text), naming.symbol, place));
}

/** `Partial<Order>` is `PartialOrder`. */
function derivedName(forms: Forms, { aliasSymbol, aliasTypeArguments: [base] = [] }: ts.Type): string | undefined {
  const naming =
    base && forms.context.isStandard(aliasSymbol, 'Partial', 'Required') ? forms.names.naming(base, base) : undefined;
  return naming && !naming.typeArguments.length ? `${aliasSymbol?.name}${declaredName(naming.symbol)}` : undefined;
}

function generic(forms: Forms, { symbol }: Naming, place: Place): Entry | undefined {
  if (forms.dataTypes.notGeneric.has(symbol)) return undefined;
  const { checker } = forms.context;
  const whole = checker.getDeclaredTypeOfSymbol(symbol);
  const parameters =
    (symbol.flags & ts.SymbolFlags.TypeAlias ? whole.aliasTypeArguments : typeArgumentsOf(checker, whole)) ?? [];
  const type = withoutNil(checker, whole);
  const isOpen = (it: ts.Type) => it.flags & ts.TypeFlags.Instantiable || hasObjectFlag(it, ts.ObjectFlags.Mapped);
  const isPlain = parameters.every((it) => it.isTypeParameter()) && !intersectionMembers(type).some(isOpen);
  const entry =
    isPlain && parameters.length
      ? forms.dataTypes.tryTo(() => declared(forms, type, symbol, parameters, place))
      : undefined;
  if (entry && entry.body?.kind !== 'enum') return entry;
  forms.dataTypes.notGeneric.add(symbol);
  return undefined;
}

function declared(forms: Forms, type: ts.Type, symbol: ts.Symbol, parameters: readonly ts.Type[], place: Place): Entry {
  const text = declaredName(symbol);
  const known = forms.dataTypes
    .ofType(type)
    .find((it) => it.name.text === text && it.typeParameters.length === parameters.length);
  if (known) return known;
  const name = forms.names.nameOf(symbol);
  const names = parameters.map((it) => it.symbol.name);
  return forms.dataTypes.add(type, name, names, [], () =>
    bodyOf(forms, type, symbol, { ...place, hint: text, parameters }),
  );
}

/** Types that would get one name and are alike are one, so that a class and its interface agree. */
function unnamed(forms: Forms, type: ts.Type, name: TypeName, symbol: ts.Symbol | undefined, place: Place): Entry {
  const { checker } = forms.context;
  const enclosing = forms.dataTypes.ofType(type).find(({ body }) => !body);
  if (enclosing && place.parameters.length) throw new NoNativeForm(type, place, 'It depends on a type parameter');
  const keys = (it: ts.Type) =>
    it
      .getProperties()
      .map((property) => property.name)
      .sort()
      .join();
  const inScope = place.parameters.map((it) => it.symbol.name);
  const isSame = (it: Entry) =>
    it.name.rank === name.rank &&
    it.typeParameters.every((parameter) => inScope.includes(parameter)) &&
    areAlike(checker, it.type, type) &&
    keys(it.type) === keys(type);
  return (
    enclosing ??
    forms.dataTypes.named(name.text).find(isSame) ??
    forms.dataTypes.add(type, name, undefined, inScope, () =>
      bodyOf(forms, type, symbol, { ...place, hint: name.text }),
    )
  );
}

function bodyOf(forms: Forms, type: ts.Type, symbol: ts.Symbol | undefined, place: Place): Body {
  const node = symbol?.declarations?.find((it) => !ts.isVariableDeclaration(it));
  const within = inside(place, place.hint, '', writtenType(node) ?? place.written);
  const isUnion = type.isUnion() || literalValue(forms.context.checker, type) !== undefined;
  const body: Body = isUnion ? readUnion(forms, type, within) : { kind: 'struct', ...readShape(forms, type, within) };
  return { ...body, doc: readDoc(node) };
}
