import type { ts } from 'ts-morph';
import { containsType, type NativeType } from '../../../model/native-type.js';
import { isAnnotatedInPlace } from '../../annotations/declarations.js';
import { DependsOnParameter, ENDLESS, NoNativeForm, type Place } from '../../native/place.js';
import { readReference } from '../../native/read-reference.js';
import type { Form, Rule } from '../../native/rule.js';
import { annotated } from '../../native/rules/annotated.js';
import { blob } from '../../native/rules/blob.js';
import { callable, methodsOfFunction, readClosure } from '../../native/rules/callable.js';
import { constructible } from '../../native/rules/constructible.js';
import { deferred } from '../../native/rules/deferred.js';
import { RULES } from '../../native/rules/index.js';
import { keyed } from '../../native/rules/keyed.js';
import { keyedFunctions } from '../../native/rules/keyed-functions.js';
import { live } from '../../native/rules/live.js';
import { primitive } from '../../native/rules/primitive.js';
import { reached } from '../../native/rules/reached.js';
import { sequence } from '../../native/rules/sequence.js';
import { struct } from '../../native/rules/struct.js';
import { typedArray } from '../../native/rules/typed-array.js';
import { unresolved } from '../../native/rules/unresolved.js';
import { webValue } from '../../native/rules/web-value.js';
import { DEEPEST_TYPE_ARGUMENTS, nesting, readTypeArguments } from '../../native/type-arguments.js';
import { typeArgumentsOf } from '../../types/type-facts.js';
import type { FirstForms } from './first-forms.js';

/** Gives the form of a type that a rule knows. `usual` is what the rule itself would give. */
type Override = (forms: FirstForms, type: ts.Type, place: Place, usual: Form, whole: ts.Type) => NativeType;

/** For a rule that came after version 0.1. */
const added: Override = ({ strictness }, type, place, usual) => (strictness.markNew(type, place), usual(place));

/** A generic type that is annotated at its declaration has a wrapper for each list of labels of its arguments. */
const specialised: Override = (forms, type, place, usual, whole) => {
  const { checker } = forms.context;
  const declared = forms.declarations.typeFor(type);
  if (!declared || !isAnnotatedInPlace(declared)) return added(forms, type, place, usual, whole);
  const typeArguments = readTypeArguments(forms, typeArgumentsOf(checker, type), place);
  if (!typeArguments.length) return usual(place);
  if (typeArguments.some((it) => containsType(it, ({ kind }) => kind === 'parameter')))
    throw new DependsOnParameter(type, place);
  if (nesting(checker, type) > DEEPEST_TYPE_ARGUMENTS) throw new NoNativeForm(type, place, ENDLESS);
  return { kind: 'object', id: forms.specialisations.idOf(declared, type, typeArguments) };
};

/** A function crosses by reference only if it has several methods, and stands in a signature that 0.1 refused. */
const mostlyClosure: Override = (forms, type, place, usual, whole) => {
  const { strictness } = forms;
  if (!type.getCallSignatures().length) return added(forms, type, place, usual, whole);
  if (methodsOfFunction(forms, type).length < 2 || strictness.asReleased || !strictness.isOfSite(place))
    return readClosure(forms, type, place);
  strictness.markNew(type, place);
  return readReference(forms, type, place, undefined);
};

/** Version 0.1 had no set or map whose keys are objects or functions. */
const keyedByData: Override = ({ strictness }, type, place, usual) => {
  const form = usual(place);
  const key = form.kind === 'set' ? form.of : form.kind === 'map' ? form.key : form;
  if (containsType(key, ({ kind }) => kind === 'object' || kind === 'function')) strictness.markNew(type, place);
  return form;
};

/** A store or an emitter that 0.1 copied stays a copy wherever that version may have met it. */
const copiedIfReleased: Override = (forms, type, place, usual, whole) => {
  const { dataTypes, strictness } = forms;
  if (strictness.asReleased || !strictness.isOfSite(place)) {
    const copy = strictness.strictly(() => dataTypes.tryTo(() => struct(forms, type, whole)?.(place)));
    if (copy && dataTypes.areAsReleased([copy])) return copy;
  }
  return added(forms, type, place, usual, whole);
};

/** Version 0.1 refused `Object`. */
const primitiveButObject: Override = (forms, type, place, usual, whole) =>
  forms.context.isStandard(type.getSymbol(), 'Object') ? added(forms, type, place, usual, whole) : usual(place);

/** Version 0.1 took a field of a library's for JSON if its type did not resolve. */
const jsonInFields: Override = ({ strictness }, _type, place, usual) =>
  strictness.asReleased && place.path.includes('.') ? { kind: 'json' } : usual(place);

/** A blob crosses only where that changes nothing that was generated while blobs were left out. */
const onlyInNewMembers: Override = ({ dataTypes, strictness }, type, place, usual) => {
  strictness.markNew(type, place);
  if (dataTypes.blobs.meet()) return usual(place);
  throw new NoNativeForm(type, place, 'It crosses in edition 2. Edition 1 keeps the form that was released without it');
};

const OVERRIDES = new Map<Rule, Override>([
  [annotated, specialised],
  [blob, onlyInNewMembers],
  [callable, mostlyClosure],
  [keyed, keyedByData],
  [live, copiedIfReleased],
  [primitive, primitiveButObject],
  [unresolved, jsonInFields],
  ...[constructible, deferred, reached, sequence, typedArray, webValue].map((rule) => [rule, added] as const),
]);

function overridden(rule: Rule): Rule {
  const override = OVERRIDES.get(rule);
  if (!override) return rule;
  return (forms, type, whole) => {
    const usual = rule(forms, type, whole);
    return usual && ((place) => override(forms as FirstForms, type, place, usual, whole));
  };
}

export const FIRST_RULES: typeof RULES = {
  // No key splits a member here, so an object of such functions stays a copy.
  all: RULES.all.filter((it) => it !== keyedFunctions).map(overridden),
  object: RULES.object.map(overridden),
  builtIn: RULES.builtIn.map(overridden),
};
