import { Code, DiagnosticError, error } from '../../diagnostics/diagnostic.js';
import type { ErrorType } from '../../model/api.js';
import type { Literal } from '../../model/calls.js';
import type { Doc } from '../../model/doc.js';
import {
  containsType,
  type DataType,
  type EnumType,
  type Field,
  type NativeType,
  type StructType,
  type UnionCase,
  type UnionType,
} from '../../model/native-type.js';
import { lowerFirst, NameScope } from '../../model/words.js';
import { distinctNames, named } from '../native/names.js';
import { render } from '../template.js';
import { caseClassName, ClassScope, entryName, escape } from './names.js';
import type { Subtypes } from './subtypes.js';
import { angled, doubleLiteral, indent, stringLiteral } from './text.js';
import type { KotlinTypes, Place } from './types.js';

/** Of the JVM's 255, since `copy` needs some for itself. A `Double` or a `Long` takes two. */
const MOST_PARAMETER_SLOTS = 240;
/** With more entries, cases or fields, a method that lists them could pass the JVM's 64 kB. */
const MOST_PARTS = 1_500;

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
  readonly fields: readonly NamedField[];
}

interface ClassHead {
  readonly name: string;
  readonly doc?: Doc;
  readonly typeParameters: readonly string[];
  readonly supertypes: (place: Place) => string[];
}

/** Declares the module's data classes, enum classes, sealed interfaces and exceptions. */
export class DataTypes {
  constructor(
    private readonly types: KotlinTypes,
    private readonly subtypes: Subtypes,
  ) {}

  /** `url` and `Url` would have the same getter. */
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

  /** Those of `KoruException` are taken: a typed `code` becomes `codeValue`. */
  errorFieldsOf({ fields }: ErrorType): NamedField[] {
    return this.fieldsOf(fields, EXCEPTION_MEMBERS);
  }

  casesOf({ cases }: UnionType): CaseClass[] {
    const nested = cases.filter((it) => !this.subtypes.isDirect(it));
    const names = distinctNames(
      nested.map(({ name }) => name),
      caseClassName,
      new ClassScope(),
    );
    const nameOf = new Map(nested.map((it, index) => [it, names[index]]));
    return cases.map((source) => {
      const value = source.kind === 'value' ? [{ name: 'value', sourceName: '', type: source.type }] : [];
      return {
        source,
        name: nameOf.get(source),
        fields: this.fieldsOf(source.kind === 'shape' ? source.fields : value),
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
    if (parts.length > MOST_PARTS) {
      const what = `${type.name} has ${parts.length} ${type.kind === 'struct' ? 'fields' : 'cases'}`;
      throw new DiagnosticError(
        error(
          Code.NoNativeForm,
          `${what}, and a JVM class has room for ${MOST_PARTS}. Split it, or use a string or a Record.`,
        ),
      );
    }
    const aliases = this.types.aliasFor('data', type.name, [...this.types.genericsOf(type.typeParameters).values()]);
    if (type.kind === 'enum') return [this.#enum(type), ...aliases];
    return [type.kind === 'struct' ? this.#struct(type) : this.#union(type), ...aliases];
  }

  declareError(type: ErrorType): string[] {
    const { types } = this;
    const view = {
      preamble: types.preamble(type.doc),
      name: types.nameOf('error', type.name),
      sourceName: stringLiteral(type.name),
      fields: this.errorFieldsOf(type).map((it) => this.#fieldView(it, {})),
      String: types.platform('String'),
      Throwable: types.platform('Throwable'),
    };
    return [render('kotlin/templates/exception', view), ...types.aliasFor('error', type.name)];
  }

  #enum({ name, doc, cases }: EnumType): string {
    const { types } = this;
    const values = cases.map(({ value }) => value);
    const kinds = new Set(values.map((value) => typeof value));
    const isWhole = values.every((value) => Number.isSafeInteger(value));
    const number = isWhole ? 'Long' : 'Double';
    const rawType =
      kinds.size !== 1 ? 'Any' : kinds.has('string') ? 'String' : kinds.has('number') ? number : 'Boolean';
    const spell = (value: Literal) => {
      if (typeof value === 'string') return stringLiteral(value);
      return typeof value === 'number' && !isWhole ? doubleLiteral(value) : String(value);
    };
    return render('kotlin/templates/enum', {
      preamble: types.preamble(doc),
      name: types.nameOf('data', name),
      rawType: types.platform(rawType),
      entries: named(cases, entryName).map(([entry, it]) =>
        indent(`${types.preamble(it.doc)}${escape(entry)}(${spell(it.value)}),`),
      ),
    });
  }

  #struct(struct: StructType): string {
    const { types } = this;
    const generics = types.genericsOf(struct.typeParameters);
    const supertypes = () =>
      this.subtypes
        .unionsOf(struct.name)
        .map(({ union, typeArguments }) => this.#supertype(union, typeArguments, { generics }));
    const head = { ...struct, name: types.nameOf('data', struct.name), supertypes };
    return this.#class(head, this.fieldsOf(struct.fields), { generics });
  }

  #union(union: UnionType): string {
    const cases = this.casesOf(union);
    const nested = new Set(cases.flatMap(({ name }) => name ?? []));
    // A case's own type parameters would be hidden by its siblings.
    const generics = new Map(
      [...this.types.genericsOf(union.typeParameters)].map(([key, name]) => [
        key,
        nested.has(name) ? `${name}_` : name,
      ]),
    );
    const classes = cases.flatMap(({ source, name, fields }) => {
      if (name === undefined) return [];
      const isUsed = (parameter: string) =>
        fields.some(({ field }) => containsType(field.type, (it) => it.kind === 'parameter' && it.name === parameter));
      const typeArguments = union.typeParameters.map((it) => (isUsed(it) ? it : undefined));
      const supertypes = (place: Place) => [this.#supertype(union, typeArguments, place)];
      const head = { name, doc: source.doc, typeParameters: union.typeParameters.filter(isUsed), supertypes };
      return [indent(this.#class(head, fields, { generics, nested }))];
    });
    return render('kotlin/templates/union', {
      preamble: this.types.preamble(union.doc),
      name: this.types.nameOf('data', union.name) + angled([...generics.values()].map((it) => `out ${it}`)),
      classes,
    });
  }

  #supertype(union: UnionType, typeArguments: readonly (string | undefined)[], place: Place): string {
    const { types } = this;
    const list = typeArguments.map((it) => place.generics?.get(it ?? '') ?? types.platform('Nothing', place));
    return types.own(types.nameOf('data', union.name), place) + angled(list);
  }

  #class(head: ClassHead, fields: readonly NamedField[], outer: Place): string {
    const { types } = this;
    const hasBuilder = this.needsBuilder(fields);
    const place = {
      ...outer,
      isCovariant: true,
      nested: new Set([...(outer.nested ?? []), ...(hasBuilder ? ['Builder'] : [])]),
    };
    const parameters = head.typeParameters.map((it) => outer.generics?.get(it) ?? it);
    const supertypes = head.supertypes(outer);
    const mayHoldBytes = ({ kind }: NativeType) => kind === 'bytes' || kind === 'parameter';
    const isData = fields.length > 0 && !hasBuilder;
    const view = {
      preamble: types.preamble(head.doc, undefined, place),
      name: head.name,
      typeParameters: angled(parameters.map((it) => `out ${it}`)),
      typeArguments: angled(parameters),
      anyOfKind: head.name + angled(parameters.map(() => '*')),
      supertypes: supertypes.length ? ` : ${supertypes.join(', ')}` : '',
      fields: fields.map((it) => this.#fieldView(it, place)),
      isData,
      comparesContent: !isData || fields.some(({ field }) => containsType(field.type, mayHoldBytes)),
      platform: (name: string) => types.platform(name, place),
    };
    if (!fields.length && !parameters.length)
      return `${view.preamble}public data object ${view.name}${view.supertypes}\n`;
    const equality = view.comparesContent ? indent(render('kotlin/templates/equality', view)) : '';
    return render(`kotlin/templates/${hasBuilder ? 'built-class' : 'data-class'}`, { ...view, equality });
  }

  #fieldView({ name, field: { type, doc } }: NamedField, place: Place) {
    return {
      preamble: indent(this.types.preamble(doc, undefined, place)),
      name,
      label: stringLiteral(name.replaceAll('`', '')),
      type: this.types.spell(type, place),
      nullableType: this.types.spell({ kind: 'optional', of: type, nil: 'null' }, { ...place, isCovariant: false }),
      isOptional: type.kind === 'optional',
      isGeneric: type.kind === 'parameter',
    };
  }
}
