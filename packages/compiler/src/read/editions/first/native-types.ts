import { ts } from 'ts-morph';
import { Code } from '../../../diagnostics/diagnostic.js';
import type { Doc } from '../../../model/doc.js';
import type { Field, NativeParameter, NativeType } from '../../../model/native-type.js';
import { upperFirst } from '../../../model/words.js';
import { type Classified, classifyResult, hidesPromise } from '../../classify/result-kinds.js';
import { readDoc } from '../../docs.js';
import { type Hint, hintOf, type TypeName } from '../../names/hint.js';
import { DEEPEST } from '../../native/limits.js';
import { NativeTypes } from '../../native/native-types.js';
import { type Place, type Site, startAt } from '../../native/place.js';
import { familyOf, wrapperNames } from '../../native/reference-names.js';
import type { Cases, ReferenceSubject } from '../../native/rule.js';
import { readTypeArguments } from '../../native/type-arguments.js';
import { declaredName, typeArgumentsOf, withoutNil } from '../../types/type-facts.js';
import { casesOf } from './cases.js';
import { readData } from './data.js';
import type { FirstForms } from './first-forms.js';
import { FirstDataTypes, FirstReferences, FirstStates } from './found.js';
import { withArguments } from './labels.js';
import { refuseMachinery } from './machinery.js';
import { FirstNames, inventedName, plain, spellingOf } from './names.js';
import { FIRST_RULES } from './rules.js';
import { Specialisations } from './specialisations.js';
import { Strictness } from './strictness.js';

export class FirstTypes extends NativeTypes implements FirstForms {
  readonly strictness = new Strictness();
  readonly specialisations = new Specialisations(this.context.checker);
  override readonly dataTypes = new FirstDataTypes(this.strictness);
  override readonly references = new FirstReferences(this.context, this.identities);
  override readonly states = new FirstStates(this.context, this.declarations);
  override readonly names = new FirstNames(this.context, this.origins, this.annotations);
  override readonly heedsFormats = false;
  protected override readonly rules = FIRST_RULES;

  override docOf(node: ts.Node | undefined): Doc | undefined {
    return readDoc(node);
  }

  override read(whole: ts.Type, place: Place): NativeType {
    // Version 0.1 refused a collection or a function that holds itself.
    const isRecursive = place.enclosing.includes(withoutNil(this.context.checker, whole));
    if (isRecursive || place.depth > DEEPEST) this.strictness.markNew(whole, place);
    return super.read(whole, place);
  }

  /** Version 0.1 left out no part. It refused the whole member. */
  override readOrLose<T>(place: Place, what: string, read: () => T): T | undefined {
    return this.strictness.asReleased ? this.dataTypes.attempt(read) : super.readOrLose(place, what, read);
  }

  override readData(type: ts.Type, whole: ts.Type, place: Place): NativeType {
    return readData(this, type, whole, place);
  }

  override readField(
    owner: ts.Type,
    property: ts.Symbol,
    name: string,
    value: ts.Type,
    place: Place,
  ): Field | undefined {
    if (property.flags & ts.SymbolFlags.Method) this.strictness.markNew(value, place);
    return super.readField(owner, property, name, value, place);
  }

  override refuseMachinery(owner: ts.Type, property: ts.Symbol, place: Place): void {
    if (!this.strictness.asReleased) refuseMachinery(this, owner, property, place);
  }

  override refuseMachineryIn(): void {}

  override casesOf(union: ts.Type, place: Place): Cases {
    return casesOf(this, union, place);
  }

  /** A closure's result that is an observable store is a stream. */
  override resultOfFunction(type: ts.Type, place: Place, overloads: readonly ts.Signature[]): Classified {
    const last = overloads.at(-1) as ts.Signature;
    const isAsync = !this.strictness.asReleased && hidesPromise(this.context, last);
    if (isAsync || overloads.length > 1) this.strictness.markNew(type, place);
    const classified = classifyResult(this.context, last.getReturnType(), () => false);
    return isAsync ? { ...classified, kind: 'promise' } : classified;
  }

  /** A closure's type has room for only one of the two. */
  override nullableParameter({ node, findings }: Place, parameter: NativeParameter): NativeParameter {
    const message = `In Swift and Kotlin, a closure has nil for both undefined and null in ${parameter.name}. In edition 2 it can tell the two apart.`;
    findings.push({ code: Code.ReleasedFormKept, node, message, what: `null for ${parameter.name}` });
    return parameter;
  }

  override nameAfterPlace(_type: ts.Type, { hint }: Place): TypeName {
    return inventedName(spellingOf(hint));
  }

  /** An object without a name is named after the first place where it was met. */
  override nameReference(subject: ReferenceSubject, { hint }: Place) {
    const { naming, annotated, className } = subject;
    const own = naming ? upperFirst(this.names.nameOf(naming.symbol).text) : spellingOf(hint).text;
    const title = annotated?.name ?? className ?? own;
    const words = naming?.typeArguments.length ? this.names.argumentWords(naming) : [];
    const facts = { family: familyOf(subject), ...wrapperNames(this, subject, title), suffixes: [], words };
    return { title, name: inventedName(plain(upperFirst(title))), facts };
  }

  override labelOf(type: ts.Type, site: Site): Hint {
    const name = declaredName(type.symbol);
    const list = typeArgumentsOf(this.context.checker, type);
    const place = this.strictness.startSite(startAt({ ...site, hint: hintOf(name) }));
    const typeArguments = this.strictness.strictly(() =>
      this.dataTypes.tryTo(() => readTypeArguments(this, list, place)),
    );
    return hintOf(withArguments(name, typeArguments ?? []));
  }

  override wrapperOf(type: ts.Type): string | undefined {
    return super.wrapperOf(type) ?? this.specialisations.find(type)?.id;
  }
}
