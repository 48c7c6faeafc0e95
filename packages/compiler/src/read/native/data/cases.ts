import type { ts } from 'ts-morph';
import { groupBy } from '../../../basics/group-by.js';
import type { NativeType, UnionCase } from '../../../model/native-type.js';
import { camelCase, compareText, NameScope, pascalCase } from '../../../model/words.js';
import { primitiveOf } from '../../classify/primitives.js';
import { award } from '../../names/award.js';
import { CaseNames, namesWithoutCommonWords } from '../../names/case-names.js';
import { inListedOrder, inWrittenOrder } from '../../names/case-order.js';
import { extend } from '../../names/hint.js';
import { valueNames } from '../../names/value-names.js';
import { admits, NIL, unionMembers } from '../../types/type-facts.js';
import { outlineOf } from '../found/entries.js';
import type { Place } from '../place.js';
import type { Cases, Forms } from '../rule.js';
import { hasOwnName } from './data-names.js';
import { absentIn, commonProperties, factsOf, withOneTag } from './union-facts.js';
import { isUnnamedShape } from './unions.js';

/** What a case is called if it holds a type that has no description. */
const KIND_WORDS: Partial<Record<NativeType['kind'], string>> = { array: 'list', record: 'map', data: 'value' };

/** The cases of a union keep their author's order, and their names never depend on that order. */
export function casesOf(forms: Forms, union: ts.Type, place: Place): Cases {
  const { context, descriptions } = forms;
  const { checker } = context;
  const all = unionMembers(union);
  const listed = inListedOrder(context, all, place.written ?? place.node);

  const summaries = new Map(all.map((it) => [it, summaryOf(forms, it)]));
  const sorted = [...all].sort((a, b) => compareText(summaries.get(a) ?? '', summaries.get(b) ?? ''));
  const isShape = (type: ts.Type) => isUnnamedShape(forms, type) && !hasOwnName(forms, type);
  const names = new CaseNames(checker, sorted, isShape, (it) =>
    admits(it, NIL) || it.getCallSignatures().length ? undefined : camelCase(descriptions.of(it) ?? ''),
  );
  // A new case with several tags must not rename those that are named after their one tag.
  const singles = withOneTag(checker, sorted);
  const byTag = singles ? new CaseNames(checker, singles, isShape, () => undefined) : names;
  const declared = forms.states.isOfLibrary(union) ? namesWithoutCommonWords(all) : undefined;
  const nameOfShape = (member: ts.Type) =>
    valueNames(
      context.isStandard(member.aliasSymbol, 'Partial')
        ? 'partial'
        : (names.tagOf(member) ?? declared?.get(member) ?? names.plain(member) ?? names.guesses.get(member) ?? 'other'),
    );

  // Two cases with one tag are `solanaWallet` and `solanaMessage`.
  const namesakes = groupBy(sorted.filter(isShape), (it) => nameOfShape(it)[0]);
  const withOwnField = (member: ts.Type) => {
    const [name] = nameOfShape(member);
    const others = namesakes.get(name)?.filter((it) => it !== member) ?? [];
    const own = member.getProperties().find((field) => others.every((it) => !it.getProperty(field.name)));
    return own ? [camelCase(`${name} ${own.name}`)] : [];
  };

  const choicesOf = (member: ts.Type, it: UnionCase): string[] => {
    if (it.kind === 'literal') return valueNames(it.name);
    if (it.kind === 'shape') return [...nameOfShape(member), ...withOwnField(member)];
    const tag = byTag.tagOf(member);
    return tag === undefined ? namesAfterType(forms, member, it.type) : valueNames(tag);
  };

  const common = commonProperties(forms, union);
  return {
    members: listed ?? inWrittenOrder(checker, all, place.written),
    isShape,
    // The cases of a library's state, such as an actor's snapshot, have the same fields.
    hintOf: (member) =>
      forms.states.isOfLibrary(union) ? place.hint : extend(place.hint, pascalCase(nameOfShape(member)[0])),
    finish(cases) {
      const claims = withoutTwins(forms, cases).map(([member, it]) => {
        const choices = choicesOf(member, it);
        // Of `'lowRes'` and `'low-res'`, or of `1` and `'1'`, the name goes to the value that is written like it.
        const isExact = it.kind === 'literal' && typeof it.value !== 'string';
        const rank = isExact ? 0 : choices[0] !== camelCase(choices[0] ?? '') ? 3 : it.kind === 'literal' ? 1 : 2;
        return { it, member, choices, rank, tie: () => summaries.get(member) ?? '' };
      });
      const awarded = award(claims, new NameScope(), (name) => camelCase(name) || 'empty');
      return claims.map((claim) => ({
        ...claim.it,
        name: awarded.get(claim) ?? '',
        absent: absentIn(forms, claim.member, common),
      }));
    },
    facts: (leftOut) => factsOf(forms, union, common, leftOut, place),
  };
}

/** A text that comes from a member alone, and orders it among the others. */
function summaryOf({ context: { checker }, descriptions }: Forms, member: ts.Type): string {
  const isPlain = !primitiveOf(member) && !checker.isArrayLikeType(member) && !member.getCallSignatures().length;
  if (member.isLiteral()) return JSON.stringify(member.value);
  if (!isPlain) return checker.typeToString(member);
  const fields = () => member.getProperties().map((it) => `${it.name} ${descriptions.of(checker.getTypeOfSymbol(it))}`);
  return descriptions.of(member) ?? fields().join();
}

/** The names that an untagged case may take from the type that it holds, best first. */
function namesAfterType({ descriptions, names, states }: Forms, member: ts.Type, { kind }: NativeType): string[] {
  const word = primitiveOf(member) || kind === 'error' ? kind : camelCase(descriptions.of(member) ?? '');
  // A list of `Handler<…>`, whose arguments have no description, is a `handlerList`.
  const item = kind === 'array' ? member.getNumberIndexType() : undefined;
  const itemSymbol = item && (item.aliasSymbol ?? names.naming(item, item)?.symbol);
  const fallback = itemSymbol ? camelCase(`${itemSymbol.name} list`) : (KIND_WORDS[kind] ?? kind);
  const full = word || (states.homesOf(member) ? 'state' : fallback);
  // `page` rather than `pageOfOrder`, unless that is what tells two cases apart.
  const symbol = kind === 'data' || kind === 'object' ? names.naming(member, member)?.symbol : undefined;
  const [short = full, ...qualified] = symbol ? names.nameOf(symbol).choices.map(camelCase) : [];
  return [short, full, ...qualified, `${full}Value`];
}

/** Two members may have one native form, as `string[]` and `readonly string[]` do. So do all errors. */
function withoutTwins({ dataTypes }: Forms, cases: Parameters<Cases['finish']>[0]) {
  const distinct = new Map<string, readonly [ts.Type, UnionCase]>();
  for (const [member, it] of cases) {
    const outline = outlineOf(it);
    const [, twin] = distinct.get(outline) ?? [];
    if (!twin) distinct.set(outline, [member, it]);
    else if (twin.kind === 'value' && it.kind === 'value') dataTypes.joinErrors(twin.type, it.type);
  }
  return [...distinct.values()];
}
