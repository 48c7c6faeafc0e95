import type { ts } from 'ts-morph';
import { Rank, type TypeName } from '../../names/hint.js';
import { homeName, liesIn, mappedName } from '../../names/homes.js';
import type { Naming } from '../../names/type-names.js';
import { intersectionMembers, isObjectType, typeArgumentsOf, unionMembers } from '../../types/type-facts.js';
import type { Place } from '../place.js';
import type { Forms } from '../rule.js';
import { describeState } from '../store-names.js';

/**
 * The name of a data type that has no declaration of its own.
 * @param instance Set if it is a use of a generic type whose form depends on its arguments.
 */
export function inventName(
  forms: Forms,
  type: ts.Type,
  whole: ts.Type,
  instance: Naming | undefined,
  place: Place,
): TypeName {
  const { context, names, states } = forms;
  const remember = (name: Omit<TypeName, 'key' | 'places'>) => names.remember(type, scopeOf(place), () => name);
  const base = names.baseOfPartial(type);
  const derived = base && `${type.aliasSymbol?.name}${names.nameOf(base).choices[0]}`;
  if (derived) return remember({ choices: [derived], rank: Rank.derived, family: derived });

  const described = states.isOfLibrary(type) ? describeState(forms, type) : undefined;
  if (described) {
    const { name, suffixes } = described;
    const choices = suffixes.map((it) => name.choices[0] + it);
    return remember({ choices, rank: Rank.derived, family: name.key, store: choices[0] });
  }

  const generic = instance ?? (states.isOfLibrary(type) ? undefined : names.libraryAlias(type, whole));
  const suffixes = generic && forms.descriptions.suffixes(generic);
  if (generic && suffixes?.isWhole) {
    const { key, choices } = names.nameOf(generic.symbol);
    // A use that stays generic, inside another generic type, has the better claim to the plain name.
    const rank = generic.typeArguments.some((it) => place.parameters.includes(it)) ? Rank.declared : Rank.derived;
    return remember({ choices: suffixes.texts.map((it) => choices[0] + it), rank, family: key });
  }

  const home = homeName(context, names, type);
  if (home) return remember({ choices: [home], rank: Rank.derived, family: '' });

  const mapped = mappedName(names, type);
  if (mapped) return remember({ choices: [mapped], rank: Rank.derived, family: '' });

  const homes = states.homesOf(type);
  if (!homes) return forms.nameAfterPlace(type, place);
  // A list of literals is also the type of much that is no state, so the names of its other places stay as aliases.
  const family = unionMembers(type).some(isObjectType) ? undefined : '';
  const store = states.isOfLibrary(type) ? `#${names.all.length}` : undefined;
  const state = remember({ choices: [], rank: Rank.derived, family, homes, store });
  state.places.push(place.hint);
  return state;
}

export function nameAfterPlace({ context, names }: Forms, type: ts.Type, place: Place): TypeName {
  const { checker } = context;
  const isWrittenHere = (part: ts.Type): boolean => {
    if (!isObjectType(part) || names.naming(part, part)) return true;
    if (checker.isTupleType(part))
      return part === type && typeArgumentsOf(checker, part).flatMap(unionMembers).every(isWrittenHere);
    const [declaration] = part.getSymbol()?.declarations ?? [];
    return declaration !== undefined && liesIn(declaration, place.node);
  };
  const parts = unionMembers(type).flatMap(intersectionMembers);
  // Otherwise a second query would rename the types of the first.
  const { start } = place.hint;
  const isUsers = parts.some((it) => isObjectType(it) && it.getProperties().some((field) => context.isUsers(field)));
  const store = typeof start === 'string' || isUsers ? undefined : start.store;
  return names.afterPlace(type, place.hint, scopeOf(place), parts.every(isWrittenHere), store);
}

/** A type has another form inside a constant, and inside a generic type whose parameters it may use. */
function scopeOf({ isConstant, parameters }: Place): string {
  return `${Boolean(isConstant)} ${parameters.length}`;
}

/** Whether an object type without a declaration gets a name that does not come from its place. */
export function hasOwnName({ context, names, descriptions, states }: Forms, type: ts.Type): boolean {
  if (states.isOfLibrary(type)) return false;
  const alias = names.libraryAlias(type, type);
  const isInstance = alias && descriptions.suffixes(alias).isWhole;
  return Boolean(
    isInstance ||
    (names.baseOfPartial(type) ?? homeName(context, names, type) ?? mappedName(names, type) ?? states.homesOf(type)),
  );
}
