import { ts } from 'ts-morph';
import type { Doc } from '../../model/doc.js';
import type { Field, NativeParameter, NativeType } from '../../model/native-type.js';
import type { Declarations } from '../annotations/declarations.js';
import type { AnnotationReader } from '../annotations/syntax.js';
import { optional } from '../classify/primitives.js';
import { type Classified, classifyCall } from '../classify/result-kinds.js';
import type { Context } from '../context.js';
import { readProse } from '../docs.js';
import { Descriptions } from '../names/descriptions.js';
import { type Hint, hintOf, type TypeName } from '../names/hint.js';
import { TypeNames } from '../names/type-names.js';
import type { Identities } from '../types/identity.js';
import type { Origins } from '../types/origins.js';
import { admits, NIL, unionMembers, withoutNil } from '../types/type-facts.js';
import { casesOf } from './data/cases.js';
import { nameAfterPlace } from './data/data-names.js';
import { readData } from './data/data.js';
import { readField } from './data/shapes.js';
import { DataTypes } from './found/entries.js';
import { References } from './found/references.js';
import { States } from './found/states.js';
import { forKey } from './keyed-places.js';
import { checkDepth } from './limits.js';
import { readOrLose } from './losses.js';
import { type MemberType, refuseMachinery } from './machinery.js';
import { NoNativeForm, type Place, type Site } from './place.js';
import { nameReference } from './reference-names.js';
import { type Cases, firstForm, type Form, type Forms, type ReferenceSubject } from './rule.js';
import { RULES } from './rules/index.js';

/** Turns the checker's types into the model's native ones, and gathers the data types and objects that they mention. */
export class NativeTypes implements Forms {
  readonly dataTypes = new DataTypes();
  readonly references: References;
  readonly states: States;
  readonly names: TypeNames;
  readonly descriptions: Descriptions;
  readonly heedsFormats: boolean = true;
  protected readonly rules = RULES;

  constructor(
    readonly context: Context,
    readonly annotations: AnnotationReader,
    readonly origins: Origins,
    readonly declarations: Declarations,
    protected readonly identities: Identities,
  ) {
    this.references = new References(context, identities);
    this.states = new States(context, declarations);
    this.names = new TypeNames(context, origins, annotations);
    this.descriptions = new Descriptions(context, this.names);
  }

  read(whole: ts.Type, place: Place): NativeType {
    checkDepth(whole, place);
    const isEmpty = unionMembers(whole).every(({ flags }) => flags & (NIL | ts.TypeFlags.Never));
    const type = isEmpty ? { kind: 'json' as const } : this.#present(whole, place);
    if (admits(whole, ts.TypeFlags.Undefined | ts.TypeFlags.Void)) return optional(type, 'undefined');
    return admits(whole, ts.TypeFlags.Null) && !isEmpty ? optional(type, 'null') : type;
  }

  docOf(node: ts.Node | undefined): Doc | undefined {
    return readProse(node);
  }

  readOrLose<T>(place: Place, what: string, read: () => T): T | undefined {
    return readOrLose(this, place, what, read);
  }

  builtIn(type: ts.Type): Form | undefined {
    return firstForm(this.rules.builtIn, this, type);
  }

  isPlain(type: ts.Type): boolean {
    return !firstForm(this.rules.object, this, type);
  }

  readData(type: ts.Type, whole: ts.Type, place: Place): NativeType {
    return readData(this, type, whole, place);
  }

  readField(owner: ts.Type, property: ts.Symbol, name: string, value: ts.Type, place: Place): Field | undefined {
    return readField(this, owner, property, name, value, place);
  }

  refuseMachinery(owner: ts.Type, property: ts.Symbol, place: Place): void {
    refuseMachinery(this, { owner, symbol: property, type: this.context.checker.getTypeOfSymbol(property) }, place);
  }

  /** Throws NoNativeForm for a parameter or a result that is a store's machinery. */
  refuseMachineryIn(member: MemberType, place: Place): void {
    refuseMachinery(this, member, place);
  }

  casesOf(union: ts.Type, place: Place): Cases {
    return casesOf(this, union, place);
  }

  resultOfFunction(_type: ts.Type, _place: Place, overloads: readonly ts.Signature[]): Classified {
    return classifyCall(this.context, overloads.at(-1) as ts.Signature);
  }

  nullableParameter(_place: Place, parameter: NativeParameter): NativeParameter {
    return { ...parameter, nullable: true };
  }

  nameAfterPlace(type: ts.Type, place: Place): TypeName {
    return nameAfterPlace(this, type, place);
  }

  nameReference(subject: ReferenceSubject, place: Place): ReturnType<Forms['nameReference']> {
    return nameReference(this, subject, place);
  }

  /** What the names of the unnamed types in an annotated interface start with, such as `StoreOfItem`. */
  labelOf(type: ts.Type, site: Site): Hint {
    const naming = this.names.naming(type, type);
    const name = this.declarations.known(type)?.name;
    return naming && name ? hintOf(name, this.descriptions.suffixes(naming).texts[0] ?? '') : site.hint;
  }

  /** The id of the wrapper that the API has given a type which has no annotation, or has type arguments. */
  wrapperOf(type: ts.Type): string | undefined {
    return this.references.of(type)?.id;
  }

  #present(whole: ts.Type, place: Place): NativeType {
    const type = withoutNil(this.context.checker, whole);
    const form = firstForm(this.rules.all, this, type, whole);
    if (!form) throw new NoNativeForm(type, place, 'Use a string or a number');
    return form(forKey(this, type, place));
  }
}
