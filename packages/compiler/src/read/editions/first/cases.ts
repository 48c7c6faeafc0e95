import type { ts } from 'ts-morph';
import { containsType, type UnionCase } from '../../../model/native-type.js';
import { lowerFirst, pascalCase } from '../../../model/words.js';
import { primitiveOf } from '../../classify/primitives.js';
import { CaseNames } from '../../names/case-names.js';
import { inWrittenOrder } from '../../names/case-order.js';
import { hintOf } from '../../names/hint.js';
import { isUnnamedShape } from '../../native/data/unions.js';
import type { Place } from '../../native/place.js';
import type { Cases } from '../../native/rule.js';
import { unionMembers } from '../../types/type-facts.js';
import type { FirstForms } from './first-forms.js';
import { label } from './labels.js';
import { inventedName, spellingOf } from './names.js';

/** What version 0.1 called a case for which it found no name. */
const NAMELESS = 'object';

/** The cases of a union are named in the order in which they are written. Namesakes are left to the emitters to number. */
export function casesOf(forms: FirstForms, union: ts.Type, place: Place): Cases {
  const { context, states, strictness } = forms;
  const members = inWrittenOrder(context.checker, unionMembers(union), place.written);
  const isShape = (it: ts.Type) => isUnnamedShape(forms, it);
  const names = new CaseNames(context.checker, members, isShape, (it) => primitiveOf(it)?.kind);
  if (states.isOfLibrary(union)) strictness.markNew(union, place);

  const headingOf = (member: ts.Type) => {
    const name = names.plain(member);
    if (name !== undefined) return { name, formerName: undefined };
    // Even a case that keeps the name may have had a number.
    return { name: names.guesses.get(member) ?? NAMELESS, formerName: names.guesses.size ? NAMELESS : undefined };
  };
  const named = ([member, it]: readonly [ts.Type, UnionCase]): UnionCase => {
    if (it.kind === 'literal') return it;
    if (it.kind === 'shape') return Object.assign({ kind: it.kind, ...headingOf(member) }, it, headingOf(member));
    const tagged = names.tagOf(member);
    return { ...it, name: tagged ?? lowerFirst(label(it.type)), ...(tagged === undefined && { labelled: true }) };
  };

  let functions = 0;
  return {
    members,
    isShape,
    hintOf(member) {
      const { name, formerName } = headingOf(member);
      const { former, text, wasPoor } = spellingOf(place.hint);
      return hintOf(
        inventedName({
          former: former + pascalCase(formerName ?? name),
          text: text + pascalCase(name),
          wasPoor: wasPoor || formerName !== undefined,
        }),
      );
    },
    onCase(it) {
      // Version 0.1 refused two functions, which TypeScript cannot tell apart. Native code can say which it sends.
      if (it.kind === 'value' && it.type.kind === 'function' && ++functions > 1) strictness.markNew(union, place);
    },
    finish(read) {
      const cases = read.map(named);
      const all = strictness.asReleased ? cases : withoutTwins(cases);
      if (all.length < cases.length) strictness.markNew(union, place);
      return all;
    },
  };
}

/** Two types may have one native form, as two classes of error do. */
function withoutTwins(cases: readonly UnionCase[]): UnionCase[] {
  const seen = new Set<string>();
  return cases.filter((it) => {
    if (it.kind !== 'value' || containsType(it.type, ({ kind }) => kind === 'data')) return true;
    return !seen.has(JSON.stringify(it.type)) && seen.add(JSON.stringify(it.type));
  });
}
