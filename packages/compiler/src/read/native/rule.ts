import type { ts } from 'ts-morph';
import type { Doc } from '../../model/doc.js';
import type { Field, NativeParameter, NativeType, UnionCase, UnionType } from '../../model/native-type.js';
import type { AnnotatedType, Declarations } from '../annotations/declarations.js';
import type { AnnotationReader } from '../annotations/syntax.js';
import type { Classified } from '../classify/result-kinds.js';
import type { Context } from '../context.js';
import type { Descriptions } from '../names/descriptions.js';
import type { Hint, TypeName } from '../names/hint.js';
import type { Naming, TypeNames } from '../names/type-names.js';
import type { Origins } from '../types/origins.js';
import type { DataTypes } from './found/entries.js';
import type { Reference, References } from './found/references.js';
import type { States } from './found/states.js';
import type { Place } from './place.js';

/** What a rule works with, and recurses through. An older edition overrides the methods in which it differs. */
export interface Forms {
  readonly context: Context;
  readonly annotations: AnnotationReader;
  readonly origins: Origins;
  readonly declarations: Declarations;
  readonly names: TypeNames;
  readonly descriptions: Descriptions;
  readonly dataTypes: DataTypes;
  readonly references: References;
  readonly states: States;
  /** Whether a doc comment's format, such as `Format: int32`, makes an integer of a number. */
  readonly heedsFormats: boolean;
  docOf(node: ts.Node | undefined): Doc | undefined;
  /** @throws NoNativeForm */
  read(type: ts.Type, place: Place): NativeType;
  /**
   * Reads a part that the rest can do without. If it has no form, that is noted, and the result is undefined.
   * @param place Where the part stands.
   * @param what The part, as in "the field `key`".
   */
  readOrLose<T>(place: Place, what: string, read: () => T): T | undefined;
  /** The form of one of the platform's own types, such as a date or a collection. */
  builtIn(type: ts.Type): Form | undefined;
  /** Whether an object type is no more than its fields. */
  isPlain(type: ts.Type): boolean;
  /** The form of a struct, an enum or a union. */
  readData(type: ts.Type, whole: ts.Type, place: Place): NativeType;
  /** Undefined if the field is left out. */
  readField(owner: ts.Type, property: ts.Symbol, name: string, value: ts.Type, place: Place): Field | undefined;
  /** Throws NoNativeForm for a property that is a store's machinery. */
  refuseMachinery(owner: ts.Type, property: ts.Symbol, place: Place): void;
  casesOf(union: ts.Type, place: Place): Cases;
  /** What a function type gives, by the last of its overloads. */
  resultOfFunction(type: ts.Type, place: Place, overloads: readonly ts.Signature[]): Classified;
  /** The form of a closure's parameter that admits both `null` and `undefined`. */
  nullableParameter(place: Place, parameter: NativeParameter): NativeParameter;
  /** The name of a data type that only its place can name. */
  nameAfterPlace(type: ts.Type, place: Place): TypeName;
  nameReference(subject: ReferenceSubject, place: Place): Pick<Reference, 'title' | 'name' | 'facts'>;
}

/** How the cases of one union are ordered and named. */
export interface Cases {
  readonly members: readonly ts.Type[];
  /** Whether the case holds the member's fields itself, since the member has no type of its own. */
  isShape(member: ts.Type): boolean;
  /** The hint for the fields of such a member. */
  hintOf(member: ts.Type): Hint;
  /** Hears of each case as soon as it has been read. */
  onCase?(read: UnionCase): void;
  /** Names the cases that have been read, each of which is given with its member, and drops those that repeat one. */
  finish(cases: readonly (readonly [member: ts.Type, UnionCase])[]): UnionCase[];
  /** What the model says of the union beside its cases. */
  facts?(leftOut: readonly ts.Type[]): Pick<UnionType, 'leftOut' | 'hasMethods' | 'commonEnums'>;
}

/** An object type that is to get a wrapper. */
export interface ReferenceSubject {
  readonly type: ts.Type;
  readonly naming: Naming | undefined;
  /** Set if it is a use of a generic class that is annotated. */
  readonly annotated: AnnotatedType | undefined;
  /** Set if it is a class itself, rather than an instance. */
  readonly className: string | undefined;
}

/** @throws NoNativeForm */
export type Form = (place: Place) => NativeType;

/**
 * Gives the form of a type that is of the rule's kind. The type admits neither `null` nor `undefined`.
 * @param whole The type before those were taken from it, which may be the one that has the name.
 */
export type Rule = (forms: Forms, type: ts.Type, whole: ts.Type) => Form | undefined;

export function firstForm(rules: readonly Rule[], forms: Forms, type: ts.Type, whole = type): Form | undefined {
  for (const rule of rules) {
    const form = rule(forms, type, whole);
    if (form) return form;
  }
  return undefined;
}
