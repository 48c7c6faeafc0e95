import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import { containsType, type NativeParameter, type NativeType } from '../../model/native-type.js';
import type { AnnotationReader } from '../annotations/syntax.js';
import type { Context } from '../context.js';
import type { Declarations } from '../annotations/declarations.js';
import { readDoc } from '../docs.js';
import type { Origins } from '../types/origins.js';
import { literalValue, type SourceParameter } from '../members/parameters.js';
import { classifyResult } from '../members/result-kinds.js';
import {
  admits,
  areAlike,
  declaredName,
  hasObjectFlag,
  NIL,
  typeArgumentsOf,
  unionMembers,
  withoutNil,
  writtenType,
} from '../types/type-facts.js';
import { builtIn } from './collections.js';
import { type Body, DataTypes, type Entry } from './data-types.js';
import { readFunctionType, readParameter, readResultType } from './functions.js';
import { optional, primitiveOf } from './primitives.js';
import { readShape } from './shapes.js';
import { inside, NoNativeForm, type Place, type Site } from './site.js';
import { Specialisations } from './specialisations.js';
import { inventedName, type Naming, type TypeName, TypeNames, withArguments } from '../names/type-names.js';
import { commonPrimitive, readUnion } from './unions.js';

/** Only a type that expands without end gets this deep, or an annotated generic one this long a name. */
const DEEPEST = 200;
const DEEPEST_TYPE_ARGUMENTS = 5;
const ENDLESS = 'It expands without end. Let the recursion go through an interface with fixed type arguments';

/** Turns the checker's types into the model's native ones, and gathers the data types that they mention. */
export class NativeTypes {
  readonly dataTypes = new DataTypes();
  readonly specialisations: Specialisations;
  readonly #names: TypeNames;
  /** Generic declarations whose form depends on their arguments. Each use of one is a type of its own. */
  readonly #notGeneric = new Set<ts.Symbol>();
  #suspended = false;

  constructor(
    readonly context: Context,
    readonly annotations: AnnotationReader,
    readonly origins: Origins,
    private readonly declarations: Declarations,
  ) {
    this.specialisations = new Specialisations(context.checker);
    this.#names = new TypeNames(context, origins);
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
      (!this.#suspended && this.#try(() => this.#arguments(typeArgumentsOf(this.context.checker, type), place))) || [],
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

  /** Whether a member of a union is an object type that only the union knows, and so needs no type of its own. */
  isUnnamedShape(type: ts.Type): boolean {
    const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !primitiveOf(type);
    return (
      Boolean(isObject) &&
      !builtIn(this.context, type) &&
      !type.getCallSignatures().length &&
      !this.#names.naming(type, type)
    );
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

  #try<T>(read: () => T): T | undefined {
    try {
      return this.dataTypes.attempt(read);
    } catch (failure) {
      if (failure instanceof NoNativeForm) return undefined;
      throw failure;
    }
  }

  #present(type: ts.Type, whole: ts.Type, place: Place): NativeType {
    const { context } = this;
    const { checker } = context;
    if (type.isUnion() || literalValue(checker, type) !== undefined) {
      return commonPrimitive(checker, unionMembers(type)) ?? this.#data(type, whole, place);
    }
    if (place.parameters.includes(type)) return { kind: 'parameter', name: type.symbol.name };
    const primitive = primitiveOf(type);
    if (primitive) return primitive;

    const isOpen = (type.isIntersection() ? type.types : [type]).some(({ flags }) => flags & ts.TypeFlags.Instantiable);
    if (isOpen && place.parameters.length) throw new NoNativeForm(type, place, 'It depends on a type parameter');
    if (isOpen) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type
        ? this.read(constraint, inside(place, place.hint, ''))
        : { kind: 'json' };
    }
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)))
      throw new NoNativeForm(type, place, 'Use a string or a number');
    const [wrapped] = type.aliasTypeArguments ?? [];
    if (wrapped && context.isStandard(type.aliasSymbol, 'Readonly')) return this.read(wrapped, place);
    return this.#object(type, place) ?? this.#structure(type, whole, place);
  }

  #object(type: ts.Type, place: Place): NativeType | undefined {
    const isInstance = hasObjectFlag(type, ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
    const annotated = isInstance ? this.declarations.typeFor(type.getSymbol()) : undefined;
    if (!annotated) return undefined;
    const typeArguments = this.#arguments(typeArgumentsOf(this.context.checker, type), place);
    if (!typeArguments.length) return { kind: 'object', id: annotated.id };
    if (typeArguments.some((it) => containsType(it, ({ kind }) => kind === 'parameter'))) {
      throw new NoNativeForm(type, place, 'It depends on a type parameter');
    }
    if (this.#nesting(type) > DEEPEST_TYPE_ARGUMENTS) throw new NoNativeForm(type, place, ENDLESS);
    return { kind: 'object', id: this.specialisations.idOf(annotated, type, typeArguments) };
  }

  #nesting(type: ts.Type, depth = 0): number {
    const inner = depth > DEEPEST_TYPE_ARGUMENTS ? [] : typeArgumentsOf(this.context.checker, type);
    return Math.max(depth, ...inner.map((it) => this.#nesting(it, depth + 1)));
  }

  #structure(type: ts.Type, whole: ts.Type, place: Place): NativeType {
    const read = builtIn(this.context, type);
    if (read)
      return read(this, {
        ...place,
        hint:
          this.#names.naming(type, whole)?.symbol === type.aliasSymbol
            ? (type.aliasSymbol?.name ?? place.hint)
            : place.hint,
      });
    if (type.getCallSignatures().length) return readFunctionType(this, type, place);
    if (type.getConstructSignatures().length)
      throw new NoNativeForm(type, place, 'Pass a function that creates the object');
    if (classifyResult(this.context, type).kind !== 'value') {
      throw new NoNativeForm(
        type,
        place,
        'A promise or a stream can only be the result of a member or a function. Move it there',
      );
    }
    if (place.parameters.length && hasObjectFlag(type, ts.ObjectFlags.Mapped)) {
      throw new NoNativeForm(type, place, 'It may depend on a type parameter');
    }
    const isAnything = !type.getProperties().length && !this.#names.naming(type, whole);
    return isAnything ? { kind: 'json' } : this.#data(type, whole, place);
  }

  /** A struct, an enum or a union. */
  #data(type: ts.Type, whole: ts.Type, place: Place): NativeType {
    const naming = this.#names.naming(type, whole);
    if (!naming)
      return this.dataTypes.refer(
        this.#unnamed(type, inventedName(this.#derivedName(type) ?? place.hint), undefined, place),
      );
    if (!naming.typeArguments.length) return this.dataTypes.refer(this.#declared(type, naming.symbol, [], place));

    if (this.#nesting(type) > DEEPEST_TYPE_ARGUMENTS * 2) throw new NoNativeForm(type, place, ENDLESS);
    const typeArguments = this.#try(() => this.#arguments(naming.typeArguments, place));
    const isData = (it: NativeType) =>
      !containsType(it, ({ kind }) => ['void', 'object', 'function', 'error'].includes(kind));
    const generic = typeArguments?.every(isData) ? this.#generic(naming, place) : undefined;
    if (generic) return this.dataTypes.refer(generic, typeArguments);
    const text = typeArguments ? withArguments(declaredName(naming.symbol), typeArguments) : place.hint;
    return this.dataTypes.refer(this.#unnamed(type, inventedName(text), naming.symbol, place));
  }

  /** `Partial<Order>` is `PartialOrder`. */
  #derivedName({ aliasSymbol, aliasTypeArguments: [base] = [] }: ts.Type): string | undefined {
    const naming =
      base && this.context.isStandard(aliasSymbol, 'Partial', 'Required') ? this.#names.naming(base, base) : undefined;
    return naming && !naming.typeArguments.length ? `${aliasSymbol?.name}${declaredName(naming.symbol)}` : undefined;
  }

  #arguments(list: readonly ts.Type[], place: Place): NativeType[] {
    return list.map((argument, index) => {
      const isVoid = argument.flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined | ts.TypeFlags.Never);
      return isVoid
        ? { kind: 'void' }
        : this.read(argument, inside(place, `${place.hint}Item${index ? index + 1 : ''}`, ''));
    });
  }

  #generic({ symbol }: Naming, place: Place): Entry | undefined {
    if (this.#notGeneric.has(symbol)) return undefined;
    const { checker } = this.context;
    const whole = checker.getDeclaredTypeOfSymbol(symbol);
    const parameters =
      (symbol.flags & ts.SymbolFlags.TypeAlias ? whole.aliasTypeArguments : typeArgumentsOf(checker, whole)) ?? [];
    const type = withoutNil(checker, whole);
    const isOpen = (it: ts.Type) => it.flags & ts.TypeFlags.Instantiable || hasObjectFlag(it, ts.ObjectFlags.Mapped);
    const isPlain =
      parameters.every((it) => it.isTypeParameter()) && !(type.isIntersection() ? type.types : [type]).some(isOpen);
    const entry =
      isPlain && parameters.length ? this.#try(() => this.#declared(type, symbol, parameters, place)) : undefined;
    if (entry && entry.body?.kind !== 'enum') return entry;
    this.#notGeneric.add(symbol);
    return undefined;
  }

  #declared(type: ts.Type, symbol: ts.Symbol, parameters: readonly ts.Type[], place: Place): Entry {
    const text = declaredName(symbol);
    const known = this.dataTypes
      .ofType(type)
      .find((it) => it.name.text === text && it.typeParameters.length === parameters.length);
    if (known) return known;
    const name = this.#names.nameOf(symbol);
    const names = parameters.map((it) => it.symbol.name);
    return this.dataTypes.add(type, name, names, [], () =>
      this.#body(type, symbol, { ...place, hint: text, parameters }),
    );
  }

  /** Types that would get one name and are alike are one, so that a class and its interface agree. */
  #unnamed(type: ts.Type, name: TypeName, symbol: ts.Symbol | undefined, place: Place): Entry {
    const { checker } = this.context;
    const enclosing = this.dataTypes.ofType(type).find(({ body }) => !body);
    if (enclosing && place.parameters.length) throw new NoNativeForm(type, place, 'It depends on a type parameter');
    const keys = (it: ts.Type) =>
      it
        .getProperties()
        .map((property) => property.name)
        .sort()
        .join();
    const inScope = place.parameters.map((it) => it.symbol.name);
    const isSame = (it: Entry) =>
      it.name.rank === name.rank &&
      it.typeParameters.every((parameter) => inScope.includes(parameter)) &&
      areAlike(checker, it.type, type) &&
      keys(it.type) === keys(type);
    return (
      enclosing ??
      this.dataTypes.named(name.text).find(isSame) ??
      this.dataTypes.add(type, name, undefined, inScope, () => this.#body(type, symbol, { ...place, hint: name.text }))
    );
  }

  #body(type: ts.Type, symbol: ts.Symbol | undefined, place: Place): Body {
    const node = symbol?.declarations?.find((it) => !ts.isVariableDeclaration(it));
    const within = inside(place, place.hint, '', writtenType(node) ?? place.written);
    const isUnion = type.isUnion() || literalValue(this.context.checker, type) !== undefined;
    const body: Body = isUnion ? readUnion(this, type, within) : { kind: 'struct', ...readShape(this, type, within) };
    return { ...body, doc: readDoc(node) };
  }
}
