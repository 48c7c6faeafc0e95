import type { ts } from 'ts-morph';
import type { NativeType } from '../../../model/native-type.js';
import { addUnnamed, applyGeneric, declared } from '../../native/data/data.js';
import type { Entry } from '../../native/found/entries.js';
import { MOST_NESTED } from '../../native/limits.js';
import { DependsOnParameter, type Place } from '../../native/place.js';
import { areAlike } from '../../types/type-facts.js';
import type { FirstForms } from './first-forms.js';
import { withArguments } from './labels.js';
import { type FirstName, inventedName, plain, spellingOf } from './names.js';

/** A connected schema has more ways to a type than could ever be named. Past so many, a type is read only once. */
const MOST_REPEATS = 20_000;

/** A struct, an enum or a union. One without a name is read anew in each place, and named after that place. */
export function readData(forms: FirstForms, type: ts.Type, whole: ts.Type, place: Place): NativeType {
  const { names, states, strictness } = forms;
  // Its cases are more than data, so version 0.1 refused it, and all that holds it.
  if (states.isOfLibrary(type)) strictness.markNew(type, place);
  const naming = states.isOfLibrary(type) ? undefined : names.naming(type, whole);
  if (!naming) return refer(forms, unnamed(forms, type, nameOf(forms, type, whole, place), undefined, place), place);
  const { symbol } = naming;
  if (!naming.typeArguments.length) return refer(forms, declared(forms, type, symbol, [], place), place);

  const aside = { ...place, findings: [] };
  const { typeArguments, reference } = applyGeneric(forms, naming, aside);
  if (reference) {
    place.findings.push(...aside.findings);
    if (strictness.isNew(aside)) strictness.markNew(type, place);
    return reference;
  }
  const former = typeArguments
    ? withArguments(names.nameOf(symbol).former, typeArguments)
    : spellingOf(place.hint).former;
  return refer(forms, unnamed(forms, type, names.ofInstance(naming, former), symbol, place), place);
}

/** A union that has lost all its cases but one is that one. */
function refer({ dataTypes, strictness }: FirstForms, entry: Entry, place: Place): NativeType {
  const { body, isRecursive } = entry;
  const [only, other] = body?.kind === 'union' && !body.refuses && !isRecursive ? body.cases : [];
  if (only?.kind !== 'value' || other || !strictness.isNew(entry)) return dataTypes.refer(entry);
  strictness.markNew(entry.type, place);
  place.findings.push(...entry.findings);
  return only.type;
}

function nameOf(forms: FirstForms, type: ts.Type, whole: ts.Type, place: Place): FirstName {
  const { names, states, strictness } = forms;
  const isNew = !strictness.asReleased && (strictness.isOfSite(place) || strictness.isNew(place));
  const base = names.baseOfPartial(type);
  const derived = base ? type.aliasSymbol?.name + names.nameOf(base).former : isNew ? states.nameOf(type) : undefined;
  if (derived) return inventedName(plain(derived), derived);
  const spelling = spellingOf(place.hint);
  // Version 0.1 named no type after a library's generic alias.
  const alias = names.libraryAlias(type, whole);
  return alias ? { ...names.ofInstance(alias, spelling.former), wasPoor: spelling.wasPoor } : inventedName(spelling);
}

/** Types that would get one name and are alike are one, so that a class and its interface agree. */
function unnamed(
  forms: FirstForms,
  type: ts.Type,
  name: FirstName,
  symbol: ts.Symbol | undefined,
  place: Place,
): Entry {
  const { dataTypes, context, strictness } = forms;
  const enclosing = dataTypes.ofType(type).find(({ body }) => !body);
  if (enclosing && place.parameters.length) throw new DependsOnParameter(type, place);
  const keys = (it: ts.Type) =>
    it
      .getProperties()
      .map((property) => property.name)
      .sort()
      .join();
  const inScope = place.parameters.map((it) => it.symbol.name);
  const isUsable = (it: Entry) =>
    it.name.rank === name.rank && it.typeParameters.every((parameter) => inScope.includes(parameter));
  // To the checker, `any` is like everything. Only 0.1's names depend on that.
  const isSame = (it: Entry) =>
    (strictness.asReleased || it.type === type) &&
    isUsable(it) &&
    areAlike(context.checker, it.type, type) &&
    keys(it.type) === keys(type);
  // Only a released name needs an entry of its own. Those of one shape are merged in the end.
  const isCrowded = place.nest.size > MOST_NESTED / 2 || dataTypes.repeats > MOST_REPEATS;
  const isFree = !place.isConstant && (isCrowded || (!strictness.asReleased && strictness.isNew(place)));
  return (
    enclosing ??
    (isFree ? dataTypes.ofType(type).find(isUsable) : undefined) ??
    dataTypes.named(name.key).find(isSame) ??
    addUnnamed(forms, type, name, symbol, place)
  );
}
