import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { NativeParameter, NativeType } from '../../model/native-type.js';
import type { Declarations } from '../annotations/declarations.js';
import type { AnnotationReader } from '../annotations/syntax.js';
import type { Context } from '../context.js';
import type { SourceParameter } from '../members/parameters.js';
import { TypeNames, withArguments } from '../names/type-names.js';
import type { Origins } from '../types/origins.js';
import { admits, declaredName, NIL, typeArgumentsOf, unionMembers, withoutNil } from '../types/type-facts.js';
import { DataTypes } from './data/entries.js';
import { readParameter, readResultType } from './functions.js';
import { optional } from './primitives.js';
import { firstForm, type Form, type Forms } from './rule.js';
import { BUILT_IN_RULES, RULES } from './rules/index.js';
import { ENDLESS, NoNativeForm, type Place, type Site } from './site.js';
import { Specialisations } from './specialisations.js';
import { readTypeArguments } from './type-arguments.js';

/** Only a type that expands without end gets this deep. */
const DEEPEST = 200;

/** Turns the checker's types into the model's native ones, and gathers the data types that they mention. */
export class NativeTypes implements Forms {
  readonly dataTypes = new DataTypes();
  readonly specialisations: Specialisations;
  readonly names: TypeNames;
  #suspended = false;

  constructor(
    readonly context: Context,
    readonly annotations: AnnotationReader,
    readonly origins: Origins,
    readonly declarations: Declarations,
  ) {
    this.specialisations = new Specialisations(context.checker);
    this.names = new TypeNames(context, origins);
  }

  /** Undefined, after a report, for a type that has no native form. */
  result(type: ts.Type, site: Site): NativeType | undefined {
    return this.#at(site, (place) => readResultType(this, type, place));
  }

  parameter(parameter: SourceParameter, site: Site): NativeParameter | undefined {
    return this.#at(site, (place) => readParameter(this, parameter, place));
  }

  /** Runs `read` without native types, for a generic wrapper: its specialisations have those. */
  suspended<T>(read: () => T): T {
    this.#suspended = true;
    const result = read();
    this.#suspended = false;
    return result;
  }

  /** A class or interface as the start of a name: `StoreOfItem`. */
  ownerLabel(type: ts.Type): string {
    const name = declaredName(type.symbol);
    const place = { hint: name, path: '', depth: 0, parameters: [] };
    return withArguments(
      name,
      (!this.#suspended &&
        this.dataTypes.tryTo(() => readTypeArguments(this, typeArgumentsOf(this.context.checker, type), place))) ||
        [],
    );
  }

  /** @throws NoNativeForm */
  read(whole: ts.Type, place: Place): NativeType {
    if (place.depth > DEEPEST) throw new NoNativeForm(whole, { ...place, path: '' }, ENDLESS);
    const isEmpty = unionMembers(whole).every(({ flags }) => flags & (NIL | ts.TypeFlags.Never));
    const type = isEmpty
      ? { kind: 'json' as const }
      : this.#present(withoutNil(this.context.checker, whole), whole, place);
    if (admits(whole, ts.TypeFlags.Undefined | ts.TypeFlags.Void)) return optional(type, 'undefined');
    return admits(whole, ts.TypeFlags.Null) && !isEmpty ? optional(type, 'null') : type;
  }

  builtIn(type: ts.Type): Form | undefined {
    return firstForm(BUILT_IN_RULES, this, type);
  }

  #present(type: ts.Type, whole: ts.Type, place: Place): NativeType {
    const form = firstForm(RULES, this, type, whole);
    if (!form) throw new NoNativeForm(type, place, 'Use a string or a number');
    return form(place);
  }

  #at<T>({ node, subject, hint, lenient, written }: Site, read: (place: Place) => T): T | undefined {
    if (this.#suspended) return undefined;
    try {
      return this.dataTypes.attempt(() => read({ hint, path: '', depth: 0, parameters: [], written }));
    } catch (failure) {
      if (!(failure instanceof NoNativeForm)) throw failure;
      const { checker, nativeReport } = this.context;
      const where = failure.place.path ? `at ${failure.place.path.replace(/^\./, '')} in ${subject}` : `in ${subject}`;
      const what = `The type ${checker.typeToString(failure.type)}, ${where}, has no form in Swift or Kotlin.`;
      if (lenient) nativeReport.warning(Code.NoNativeForm, node, `${what} The inherited member is left out there.`);
      else nativeReport.error(Code.NoNativeForm, node, `${what} ${failure.mend}, or mark the member @NativeIgnore.`);
      return undefined;
    }
  }
}
