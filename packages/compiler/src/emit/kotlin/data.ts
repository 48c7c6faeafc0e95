import { Code, DiagnosticError, error } from '../../diagnostics/diagnostic.js';
import { actionTypes, serializableTest } from '../../lower/data-traits.js';
import type { BoundError } from '../../lower/errors.js';
import { named, nullsName } from '../../lower/legal-names.js';
import { presentOf } from '../../lower/overloads.js';
import type { Doc } from '../../model/doc.js';
import { docWithLosses } from '../../model/loss.js';
import {
  containsType,
  type DataType,
  type Field,
  type NativeType,
  type Shape,
  storedTypes,
  type StructType,
  type UnionCase,
  type UnionType,
} from '../../model/native-type.js';
import { lowerFirst, NameScope, upperFirst } from '../../model/words.js';
import { angled } from '../spelling.js';
import { render } from '../template.js';
import { commonProperties } from './common-fields.js';
import { enumDeclaration, laterCases, MOST_PARTS } from './enums.js';
import { MOST_OPTIONALS, onlyForJava } from './java-forms.js';
import { caseClassName, ClassScope, entryName, escape } from './names.js';
import type { Subtypes } from './subtypes.js';
import { indent, stringLiteral } from './text.js';
import type { KotlinTypes, TypePosition } from './types.js';

/** Of the JVM's 255, since `copy` needs some for itself. A `Double` or a `Long` takes two. */
const MOST_PARAMETER_SLOTS = 240;

/** Every exception has so many optional parameters: `message`, `name`, `code`, `cause` and `stack`. */
const EXCEPTION_OPTIONALS = 5;

const SERIALIZABLE = 'java.io.Serializable';

const EXCEPTION_MEMBERS =
  'name message code cause stack stackTrace localizedMessage suppressed lacksCallerFrames'.split(' ');

export interface NamedField {
  /** With backticks, if it needs them. */
  readonly name: string;
  readonly field: Field;
}

/** A case of a union, and the class that it is. */
export interface CaseClass {
  readonly source: UnionCase;
  /** Undefined for a struct that implements the union itself. */
  readonly name: string | undefined;
  /** A deprecated second name. */
  readonly alias: string | undefined;
  readonly fields: readonly NamedField[];
  readonly nulls: Nulls | undefined;
}

/** The field in which a class lists those that are `null`, and the enum class of these. */
export interface Nulls {
  readonly name: string;
  readonly type: string;
  readonly entries: readonly string[];
}

const NULLS_DOC =
  'The fields that TypeScript has as `null`, rather than absent, while they are null. It does not count in `equals`.';

interface ClassHead {
  readonly nulls?: Nulls;
  readonly name: string;
  readonly doc?: Doc;
  readonly typeParameters: readonly string[];
  readonly supertypes: (position: TypePosition) => string[];
}

/** Declares the module's data classes, enum classes, sealed interfaces and exceptions. */
export class DataClasses {
  readonly #actions: ReadonlySet<NativeType>;
  readonly #isSerializable: (type: NativeType) => boolean;

  constructor(
    private readonly types: KotlinTypes,
    private readonly subtypes: Subtypes,
  ) {
    this.#actions = actionTypes(types.bindings);
    this.#isSerializable = serializableTest(types.bindings);
  }

  /** Names the fields. `Url` beside `url` becomes `Url_`, since the two would have one getter. */
  fieldsOf(fields: readonly Field[], taken: readonly string[] = []): NamedField[] {
    const names = fields.map(({ name }) => this.types.valueName(name));
    const all = new Set([...names, ...taken]);
    const legalise = (name: string) => {
      if (taken.includes(name)) return `${name}Value`;
      return lowerFirst(name) !== name && all.has(lowerFirst(name)) ? `${name}_` : name;
    };
    return named(fields, (name) => legalise(this.types.valueName(name)), new NameScope(taken)).map(([name, field]) => ({
      name: escape(name),
      field,
    }));
  }

  /** The names of `KoruException`'s own members are taken, so a typed `code` becomes `codeValue`. */
  errorFieldsOf({ fields }: BoundError): NamedField[] {
    return this.fieldsOf(fields, EXCEPTION_MEMBERS);
  }

  nullsOf({ fields, typeParameters }: Pick<Shape, 'fields'> & Pick<DataType, 'typeParameters'>): Nulls | undefined {
    const nullable = fields.filter((it) => it.nullable);
    if (!nullable.length) return undefined;
    const name = nullsName(this.fieldsOf(fields).map((it) => lowerFirst(it.name)));
    const type = this.types.declares('Nullable') || typeParameters.includes('Nullable') ? 'KoruNullable' : 'Nullable';
    return { name, type, entries: named(nullable, entryName).map(([entry]) => escape(entry)) };
  }

  casesOf({ cases, name: union, typeParameters }: UnionType): CaseClass[] {
    const nested = cases.filter((it) => !this.subtypes.isDirect(it));
    const legalise = (name: string) => caseClassName(name, this.types.nameOf('data', union));
    const names = this.types.bindings.conventions.caseNames(nested, legalise, new ClassScope());
    const nameOf = new Map(nested.map((it, index) => [it, names[index]]));
    return cases.map((source) => {
      const value = source.kind === 'value' ? [{ name: 'value', sourceName: '', type: source.type }] : [];
      const { name, alias } = nameOf.get(source) ?? {};
      return {
        source,
        name,
        alias: alias?.name,
        fields: this.fieldsOf(source.kind === 'shape' ? source.fields : value),
        nulls: source.kind === 'shape' ? this.nullsOf({ ...source, typeParameters }) : undefined,
      };
    });
  }

  /** Whether the fields are too many for a constructor. */
  needsBuilder(fields: readonly NamedField[]): boolean {
    const wide = fields.filter(({ field }) => ['number', 'int', 'bigint'].includes(field.type.kind));
    return fields.length + wide.length > MOST_PARAMETER_SLOTS;
  }

  declare(type: DataType): string[] {
    const parts = type.kind === 'struct' ? type.fields : type.cases;
    if (parts.length > MOST_PARTS && type.kind !== 'enum') {
      const what = `${type.name} has ${parts.length} ${type.kind === 'struct' ? 'fields' : 'cases'}`;
      throw new DiagnosticError(
        error(
          Code.NoNativeForm,
          `${what}, and a JVM class has room for ${MOST_PARTS}. Split it, or use a string or a Record.`,
        ),
      );
    }
    const { types } = this;
    const parameters = [...types.genericsOf(type.typeParameters).values()];
    const [name, list] = [types.nameOf('data', type.name), angled(parameters)];
    const aliases = [
      ...[type, ...(type.aliases ?? [])].flatMap((it) => types.aliasFor('data', it.name, parameters)),
      ...(type.aliases ?? []).map(
        (it) =>
          `${it.deprecated ? types.renamed(name) : ''}public typealias ${types.nameOf('data', it.name)}${list} = ${name}${list}\n`,
      ),
    ];
    if (type.kind === 'enum') return [enumDeclaration(types, type), ...aliases];
    if (type.kind === 'struct') return [this.#struct(type), ...aliases];
    const classes = this.casesOf(type).map((it) => it.name);
    return [this.#union(type), ...commonProperties(types, type, classes, (it) => this.fieldsOf(it)), ...aliases];
  }

  declareError(type: BoundError): string[] {
    const { types } = this;
    const [base, fields] = [type.bases[0], this.errorFieldsOf(type)];
    const passed = (base?.fields ?? []).map(
      (it) => fields.find(({ field }) => field.sourceName === it.sourceName)?.name,
    );
    const view = {
      isOpen: type.isExtended,
      base: base ? types.nameOf('error', base.name) : 'KoruException',
      passed,
      preamble: types.preamble(type.doc),
      name: types.nameOf('error', type.name),
      sourceName: stringLiteral(type.name),
      fields: fields.map((it) => ({ ...this.#fieldView(it, {}), isInherited: passed.includes(it.name) })),
      ...this.#forJava(fields, EXCEPTION_OPTIONALS, {}),
      nulls: base?.nulls ? undefined : type.nulls,
      platform: (name: string) => types.platform(name),
      String: types.platform('String'),
      Throwable: types.platform('Throwable'),
    };
    return [render('kotlin/templates/exception', view), ...types.aliasFor('error', type.name)];
  }

  #struct(struct: StructType): string {
    const { types } = this;
    const generics = types.genericsOf(struct.typeParameters);
    const supertypes = () =>
      this.subtypes
        .unionsOf(struct.name)
        .map(({ union, typeArguments }) => this.#supertype(union, typeArguments, { generics }));
    const head = {
      ...struct,
      name: types.nameOf('data', struct.name),
      doc: docWithLosses(struct, 'native'),
      nulls: this.nullsOf(struct),
      supertypes,
    };
    return this.#class(head, this.fieldsOf(struct.fields), { generics });
  }

  #union(union: UnionType): string {
    const cases = this.casesOf(union);
    const nested = new Set(cases.flatMap(({ name, alias }) => [name ?? [], alias ?? []].flat()));
    // A case's own type parameters would be hidden by its siblings.
    const generics = new Map(
      [...this.types.genericsOf(union.typeParameters)].map(([key, name]) => [
        key,
        nested.has(name) ? `${name}_` : name,
      ]),
    );
    const classes = cases.flatMap(({ source, name, alias, fields, nulls }) => {
      if (name === undefined) return [];
      const isUsed = (parameter: string) =>
        fields.some(({ field }) => containsType(field.type, (it) => it.kind === 'parameter' && it.name === parameter));
      const typeArguments = union.typeParameters.map((it) => (isUsed(it) ? it : undefined));
      const supertypes = (position: TypePosition) => [this.#supertype(union, typeArguments, position)];
      const head = { name, doc: source.doc, nulls, typeParameters: union.typeParameters.filter(isUsed), supertypes };
      const list = angled(head.typeParameters.map((it) => generics.get(it) ?? it));
      const aliases = alias
        ? [`${this.types.renamed(name, { nested })}public typealias ${alias}${list} = ${name}${list}\n`]
        : [];
      return [this.#class(head, fields, { generics, nested }), ...aliases].map(indent);
    });
    if (union.open)
      classes.push(
        laterCases(
          this.#supertype(
            union,
            union.typeParameters.map(() => undefined),
            { nested },
          ),
        ),
      );
    return render('kotlin/templates/union', {
      preamble: this.types.preamble(docWithLosses(union, 'native')),
      name: this.types.nameOf('data', union.name) + angled([...generics.values()].map((it) => `out ${it}`)),
      supertypes: storedTypes(union).every(this.#isSerializable) ? ` : ${SERIALIZABLE}` : '',
      classes,
    });
  }

  #supertype(union: UnionType, typeArguments: readonly (string | undefined)[], position: TypePosition): string {
    const { types } = this;
    const list = typeArguments.map((it) => position.generics?.get(it ?? '') ?? types.platform('Nothing', position));
    return types.own(types.nameOf('data', union.name), position) + angled(list);
  }

  #class(head: ClassHead, fields: readonly NamedField[], outer: TypePosition): string {
    const { types } = this;
    const hasBuilder = this.needsBuilder(fields);
    const position = {
      ...outer,
      isCovariant: true,
      nested: new Set([...(outer.nested ?? []), ...(hasBuilder ? ['Builder'] : [])]),
    };
    const parameters = head.typeParameters.map((it) => outer.generics?.get(it) ?? it);
    const isSerializable = fields.every(({ field }) => this.#isSerializable(field.type));
    const supertypes = [...head.supertypes(outer), ...(isSerializable ? [SERIALIZABLE] : [])];
    const mayHoldBytes = ({ kind }: NativeType) => kind === 'bytes' || kind === 'numbers' || kind === 'parameter';
    const last = fields.at(-1)?.field.type;
    const { nulls } = head;
    const isData = fields.length > 0 && !hasBuilder;
    const optionals = fields.filter(({ field }) => field.type.kind === 'optional').length;
    // A trailing lambda needs a constructor without `nulls`. So does Java for a case, which once had no `nulls`,
    // where `@JvmOverloads` makes none.
    const hasSecond =
      nulls !== undefined &&
      ((last !== undefined && presentOf(last).kind === 'function') ||
        (outer.nested !== undefined && optionals >= MOST_OPTIONALS));
    const view = {
      ...this.#forJava(fields, nulls ? 1 : 0, position, hasSecond),
      preamble: types.preamble(head.doc, undefined, position),
      name: head.name,
      typeParameters: angled(parameters.map((it) => `out ${it}`)),
      typeArguments: angled(parameters),
      anyOfKind: head.name + angled(parameters.map(() => '*')),
      supertypes: supertypes.length ? ` : ${supertypes.join(', ')}` : '',
      fields: fields.map((it) => this.#fieldView(it, position)),
      isData,
      // `isOpen` and `open` would have one setter in a builder.
      hasTwin: (name: string) =>
        /^is[^a-z]/.test(name) && fields.some((it) => upperFirst(it.name.replaceAll('`', '')) === name.slice(2)),
      nulls: nulls && { ...nulls, doc: NULLS_DOC, set: `${types.platform('Set', position)}<${nulls.type}>` },
      hasSecond,
      comparesContent:
        !isData ||
        nulls !== undefined ||
        fields.some(({ field: { type } }) => containsType(type, mayHoldBytes) || this.#actions.has(type)),
      platform: (name: string) => types.platform(name, position),
    };
    if (!fields.length && !parameters.length) return render('kotlin/templates/data-object', view);
    const equality = view.comparesContent ? indent(render('kotlin/templates/equality', view)) : '';
    return render(`kotlin/templates/${hasBuilder ? 'built-class' : 'data-class'}`, { ...view, equality });
  }

  /**
   * How Java can leave out the optional parameters of a constructor: by `@JvmOverloads`, or else all at once.
   * @param added How many of these follow the fields.
   * @param hasSecond Whether the class has a second constructor, with which an overload could clash.
   */
  #forJava(fields: readonly NamedField[], added: number, position: TypePosition, hasSecond = false) {
    const required = fields.filter(({ field }) => field.type.kind !== 'optional');
    const optionals = fields.length - required.length + added;
    const isAutomatic = optionals > 0 && optionals <= MOST_OPTIONALS && !hasSecond;
    // Without a required field, Kotlin adds a constructor for Java by itself.
    const isSpelledOut = !isAutomatic && required.length > 0 && required.length < fields.length;
    const list = required.map(({ name, field }) => `${name}: ${this.types.spell(field.type, position)}`).join(', ');
    const values = fields.map((it) => (required.includes(it) ? it.name : 'null')).join(', ');
    return {
      overloads: isAutomatic ? ` @${this.types.platform('JvmOverloads', position)} constructor` : '',
      shortConstructor: isSpelledOut
        ? indent(`${onlyForJava(this.types, position)}public constructor(${list}) : this(${values})\n`)
        : '',
    };
  }

  #fieldView({ name, field: { type, doc } }: NamedField, position: TypePosition) {
    return {
      preamble: indent(this.types.preamble(doc, undefined, position)),
      name,
      label: stringLiteral(name.replaceAll('`', '')),
      type: this.types.spell(type, position),
      nullableType: this.types.spell({ kind: 'optional', of: type, nil: 'null' }, { ...position, isCovariant: false }),
      isOptional: type.kind === 'optional',
      compared: this.#actions.has(type) ? `KoruContent.withoutFunctions(${name})` : name,
      isGeneric: type.kind === 'parameter',
    };
  }
}
