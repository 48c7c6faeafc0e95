import { ts } from 'ts-morph';
import { containsType, type NativeType } from '../../../model/native-type.js';
import type { TypeName } from '../../names/hint.js';
import { homeName } from '../../names/homes.js';
import type { Naming } from '../../names/type-names.js';
import {
  hasObjectFlag,
  intersectionMembers,
  literalValue,
  typeArgumentsOf,
  withoutNil,
  writtenType,
} from '../../types/type-facts.js';
import type { Body, Entry } from '../found/entries.js';
import { at } from '../losses.js';
import { DependsOnParameter, inside, type Place } from '../place.js';
import type { Forms } from '../rule.js';
import { readTypeArguments } from '../type-arguments.js';
import { inventName } from './data-names.js';
import { readShape } from './shapes.js';
import { readUnion } from './unions.js';

/** A struct, an enum or a union. */
export function readData(forms: Forms, type: ts.Type, whole: ts.Type, place: Place): NativeType {
  const { dataTypes, names, states } = forms;
  const naming = states.isOfLibrary(type) ? undefined : names.naming(type, whole, place.written);
  // A copy is read as its original, whose fields are written with the names of their types.
  const original = names.schemas.originalOf(type);
  if (original !== type && naming?.symbol === names.naming(original, original, place.written)?.symbol)
    if (naming ?? homeName(forms.context, names, original)) return readData(forms, original, original, place);
  if (naming && !naming.typeArguments.length)
    return refer(forms, declared(forms, type, naming.symbol, [], place), place);

  // What the arguments lose counts only if they are used.
  const aside = { ...place, findings: [] };
  const applied = naming && applyGeneric(forms, naming, aside).reference;
  if (applied) {
    place.findings.push(...aside.findings);
    return applied;
  }

  const name = inventName(forms, type, whole, naming, place);
  const [known] = dataTypes.named(name.key);
  if (known && !known.body && place.parameters.length) throw new DependsOnParameter(type, place);
  const generic = states.isOfLibrary(type) ? type.aliasSymbol : naming?.symbol;
  return refer(forms, dataTypes.firstLike(known ?? addUnnamed(forms, type, name, generic, place)), place);
}

/** A union of one case is that case. */
function refer({ dataTypes }: Forms, entry: Entry, place: Place): NativeType {
  const [only, other] = entry.body?.kind === 'union' && !entry.body.refuses ? entry.body.cases : [];
  if (only?.kind === 'shape' && !other) {
    const { fields, constants, tuple, classExport, lacks } = only;
    entry.body = { kind: 'struct', fields, constants, tuple, classExport, lacks, doc: entry.body?.doc };
  }
  if (only?.kind !== 'value' || other || entry.isRecursive) return dataTypes.refer(entry);
  place.findings.push(...entry.findings);
  return only.type;
}

/** A generic data type is declared once only for arguments that are data, since it compares and hashes them. */
const NOT_DATA: readonly NativeType['kind'][] = ['void', 'object', 'function', 'error', 'deferred', 'sequence'];

/** Reads a generic type's arguments. There is a reference if native code can have the type as a generic one too. */
export function applyGeneric(forms: Forms, naming: Naming, place: Place) {
  const typeArguments = forms.dataTypes.tryTo(() => readTypeArguments(forms, naming.typeArguments, place));
  const isData = (it: NativeType) => !containsType(it, ({ kind }) => NOT_DATA.includes(kind));
  const entry = typeArguments?.every(isData) ? generic(forms, naming, place) : undefined;
  return { typeArguments, reference: entry && forms.dataTypes.refer(entry, typeArguments) };
}

function generic(forms: Forms, { symbol }: Naming, place: Place): Entry | undefined {
  const {
    dataTypes,
    context: { checker },
  } = forms;
  if (dataTypes.notGeneric.has(symbol)) return undefined;
  const whole = checker.getDeclaredTypeOfSymbol(symbol);
  const parameters =
    (symbol.flags & ts.SymbolFlags.TypeAlias ? whole.aliasTypeArguments : typeArgumentsOf(checker, whole)) ?? [];
  const type = withoutNil(checker, whole);
  const isOpen = (it: ts.Type) => it.flags & ts.TypeFlags.Instantiable || hasObjectFlag(it, ts.ObjectFlags.Mapped);
  const isPlain =
    parameters.length > 0 && parameters.every((it) => it.isTypeParameter()) && !intersectionMembers(type).some(isOpen);
  const entry = isPlain ? dataTypes.tryTo(() => declared(forms, type, symbol, parameters, place)) : undefined;
  if (entry && entry.body?.kind !== 'enum') return entry;
  dataTypes.notGeneric.add(symbol);
  return undefined;
}

export function declared(
  forms: Forms,
  type: ts.Type,
  symbol: ts.Symbol,
  parameters: readonly ts.Type[],
  place: Place,
): Entry {
  const name = forms.names.nameOf(symbol);
  const known = forms.dataTypes
    .named(name.key)
    .find(
      (it) => (it.type === type || forms.names.schemas.has(symbol)) && it.typeParameters.length === parameters.length,
    );
  const start = at(forms.context, { ...place, parameters, isConstant: false }, declarationOf(symbol));
  const names = parameters.map((it) => it.symbol.name);
  return known ?? forms.dataTypes.add(type, name, names, start, (within) => bodyOf(forms, type, symbol, within));
}

/** @param symbol The generic type of which it is a use, if it is one. */
export function addUnnamed(
  forms: Forms,
  type: ts.Type,
  name: TypeName,
  symbol: ts.Symbol | undefined,
  place: Place,
): Entry {
  const start = at(forms.context, place, symbol && declarationOf(symbol));
  return forms.dataTypes.add(type, name, undefined, start, (within) => bodyOf(forms, type, symbol, within));
}

function declarationOf({ declarations }: ts.Symbol): ts.Declaration | undefined {
  return declarations?.find((it) => !ts.isVariableDeclaration(it));
}

function bodyOf(forms: Forms, type: ts.Type, symbol: ts.Symbol | undefined, place: Place): Body {
  const node = symbol && declarationOf(symbol);
  const within = inside(place, '', '', writtenType(node) ?? place.written);
  const isUnion = type.isUnion() || literalValue(forms.context.checker, type) !== undefined;
  const body: Body = isUnion ? readUnion(forms, type, within) : { kind: 'struct', ...readShape(forms, type, within) };
  const alias = symbol && forms.names.aliasOfEntry(symbol);
  return { ...body, doc: forms.docOf(alias && declarationOf(alias)) ?? forms.docOf(node) };
}
