import type { ts } from 'ts-morph';
import { upperFirst } from '../../model/words.js';
import { Rank, spell } from '../names/hint.js';
import { homeName } from '../names/homes.js';
import type { Naming } from '../names/type-names.js';
import type { Place } from './place.js';
import type { Forms, ReferenceSubject } from './rule.js';
import { describeState, isMadeOfLogic, librarysStateOf, placeOfWrapper } from './store-names.js';

/** With more type arguments than this, a wrapper keeps its type's name, and its members' types do without the arguments. */
const MOST_TELLING_ARGUMENTS = 2;

/** A wrapper is named after its type and that type's arguments, as in `BoxNativeOfOrder`; failing those, after its place. */
export function nameReference(
  forms: Forms,
  subject: ReferenceSubject,
  place: Place,
): ReturnType<Forms['nameReference']> {
  const { context, names } = forms;
  const { type, annotated } = subject;
  const state = annotated ? undefined : librarysStateOf(forms, type);
  const alias = state && names.aliasOf(type);
  const naming = alias ? { symbol: alias, typeArguments: [] } : subject.naming;
  const { suffixes, isTelling, hasMany } = endingsOf(forms, subject, naming, state);
  const declared = naming && (annotated?.name ?? upperFirst(names.nameOf(naming.symbol).choices[0] ?? ''));
  const own = subject.className ?? (isTelling ? (declared ?? homeName(context, names, type)) : undefined);
  const title = own ?? declared ?? spell(place.hint) ?? place.subject;
  const family = familyOf({ ...subject, naming });
  if (own === undefined) {
    const store = state && `#${names.all.length}`;
    const name = names.afterPlace(type, placeOfWrapper(forms, type, place.hint), 'wrapper', false, store);
    // Two such stores that happen to be alike keep a name each, so that a new one renames nothing.
    const facts = { family: store ?? family, className: '', interfaceName: '', suffixes: [''] };
    return { title, name, facts };
  }
  const name = names.remember(type, 'wrapper', () => ({
    choices: [hasMany ? own : own + suffixes[0]],
    rank: Rank.reached,
    store: state && own + suffixes[0],
  }));
  const qualified =
    naming && !annotated
      ? names
          .nameOf(naming.symbol)
          .choices.slice(1)
          .map((it) => `${it}Native`)
      : [];
  return { title, name, facts: { family, ...wrapperNames(forms, { ...subject, naming }, own), suffixes, qualified } };
}

/**
 * What a wrapper's type arguments may add to its name. `isTelling` is false if its place says more than those do.
 * @param state Its state, if it is a store and a library declares that.
 */
function endingsOf(
  forms: Forms,
  { type, annotated }: ReferenceSubject,
  naming: Naming | undefined,
  state: ts.Type | undefined,
) {
  if (!naming?.typeArguments.length) return { suffixes: [''], isTelling: true, hasMany: false };
  if (state ?? (!annotated && isMadeOfLogic(forms, type, naming))) {
    const suffixes = state && describeState(forms, state)?.suffixes;
    return { suffixes: suffixes ?? [''], isTelling: suffixes !== undefined, hasMany: false };
  }
  const { texts, isWhole } = forms.descriptions.suffixes(naming);
  const hasMany = naming.typeArguments.length > MOST_TELLING_ARGUMENTS;
  return { suffixes: texts, isTelling: isWhole || hasMany, hasMany };
}

/** The same for each use of one declaration. */
export function familyOf({ naming }: ReferenceSubject): string {
  const declaration = naming?.symbol.declarations?.[0];
  return declaration ? `${declaration.getSourceFile().fileName}:${declaration.pos}` : '';
}

export function wrapperNames({ names }: Forms, { naming, annotated }: ReferenceSubject, name: string) {
  const className = annotated?.wrapperClass?.name ?? names.chosenName(naming?.symbol) ?? `${name}Native`;
  return { className, interfaceName: annotated?.wrapperInterface?.name ?? `${className}Protocol` };
}
