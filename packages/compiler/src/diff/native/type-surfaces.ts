import * as kotlinEnums from '../../emit/kotlin/enums.js';
import { isIdentifiable } from '../../emit/swift/data.js';
import { errorFields, namedFields, nullsOf } from '../../emit/swift/fields.js';
import { commonFields } from '../../lower/common-fields.js';
import { codableTest, isHashable, serializableTest } from '../../lower/data-traits.js';
import type { BoundError } from '../../lower/errors.js';
import { oncePerInput } from '../../basics/once.js';
import { plainRawKind } from '../../lower/widening.js';
import {
  type DataType,
  type EnumType,
  type NativeType,
  type Shape,
  storedTypes,
  type UnionType,
} from '../../model/native-type.js';
import type { Emitters } from './emitters.js';
import { type Feature, inBoth, inLanguage, type Surface } from './surface.js';

/** That of a type, an error or a case. */
export interface DataSurface extends Surface {
  /** Those of its fields, or of its cases, in their order. */
  readonly parts: readonly DataSurface[];
  /** Whether Kotlin declares classes within it, which an alias does not lead to. */
  readonly hasNested?: boolean;
}

/** What Swift and Kotlin have of each data type and error. */
export class TypeSurfaces {
  readonly #isCodable: (type: NativeType) => boolean;
  readonly #isSerializable: (type: NativeType) => boolean;
  readonly #errors: ReadonlyMap<string, BoundError>;

  /** @param textOf Gives the same text for a type in both APIs. */
  constructor(
    private readonly emitters: Emitters,
    private readonly textOf: (type: NativeType) => string,
  ) {
    this.#isCodable = codableTest(emitters.bindings);
    this.#isSerializable = serializableTest(emitters.bindings);
    this.#errors = new Map(emitters.bindings.errors.map((it) => [it.name, it]));
  }

  data(name: string): DataSurface {
    return this.#data(this.emitters.bindings.dataType(name));
  }

  /** Only what each language calls it, which is not the model's name if that is illegal or taken there. */
  name(kind: 'data' | 'error', name: string): Surface {
    const { swift, kotlin } = this.emitters;
    return {
      names: { swift: [swift.types.nameOf(kind, name)], kotlin: [kotlin.types.nameOf(kind, name)] },
      features: [],
    };
  }

  error(name: string): DataSurface {
    const error = this.#errors.get(name) as BoundError;
    const inKotlin = this.emitters.kotlin.data.errorFieldsOf(error);
    return {
      features: inBoth([error.bases.length > 0 && 'its base class', error.nulls && `the field ${error.nulls}`]),
      parts: errorFields(error).map(([name], index) => part(name, inKotlin[index]?.name)),
    };
  }

  readonly #data = oncePerInput((type: DataType): DataSurface => {
    const { bindings, swift } = this.emitters;
    const reference = { kind: 'data', name: type.name, typeArguments: [] } as const;
    const isReflected = !storedTypes(type).every((it) => isHashable(bindings, it, true));
    const own =
      type.kind === 'struct' ? this.#shape(type) : type.kind === 'enum' ? this.#enum(type) : this.#union(type);
    const features = [
      ...own.features,
      ...inLanguage('swift', [
        this.#isCodable(reference) && 'the conformance Codable',
        isIdentifiable(swift.types, type) && 'the conformance Identifiable',
        isReflected && type.typeParameters.length > 0 && 'the conformance Hashable for every type argument',
      ]),
      ...inLanguage('kotlin', [this.#isSerializable(reference) && 'the supertype Serializable']),
    ];
    return { ...own, features };
  });

  /** @param listsNulls Whether Swift has the field that lists those which are `null`. */
  #shape(shape: Shape, listsNulls = true): DataSurface {
    const { data } = this.emitters.kotlin;
    const inKotlin = data.fieldsOf(shape.fields);
    const [nulls, hasBuilder] = [data.nullsOf({ ...shape, typeParameters: [] }), data.needsBuilder(inKotlin)];
    const swiftNulls = listsNulls ? nullsOf(shape) : undefined;
    return {
      hasNested: nulls !== undefined || hasBuilder,
      features: inLanguage('kotlin', [hasBuilder ? 'a builder' : 'a constructor that takes its fields']),
      parts: namedFields(shape.fields).map(([name, { nullable }], index) =>
        part(name, inKotlin[index]?.name, [
          ...inLanguage('swift', [nullable && swiftNulls && `a place in ${swiftNulls.name}`]),
          ...inLanguage('kotlin', [nullable && `a place in ${nulls?.name}`]),
        ]),
      ),
    };
  }

  #enum(type: EnumType): DataSurface {
    const { bindings, swift, kotlin } = this.emitters;
    const inKotlin = kotlin.types.entryNames(type);
    const inSwift = swift.types.caseNamesOf(type).map(({ name }) => name);
    const raw = type.open ?? plainRawKind(type);
    const isSmall = type.cases.length <= kotlinEnums.MOST_PARTS;
    // In a form that cannot grow, a case of the user's would take this name from the one for other values.
    const isTaken = (names: readonly string[]) =>
      !bindings.conventions.letsOpenTypesGrow && names.some((it) => it.toLowerCase() === 'unknown');
    const unknown = (names: readonly string[]) => type.open && !isTaken(names) && 'the name unknown for other values';
    return {
      hasNested: type.open !== undefined && isSmall,
      features: [
        ...inBoth([type.open && !bindings.conventions.letsOpenTypesGrow && 'a form that a switch can exhaust']),
        ...inLanguage('swift', [raw && `a rawValue of the type ${raw}`, unknown(inSwift)]),
        ...inLanguage('kotlin', [
          `a rawValue of the type ${kotlinEnums.rawType(type)}`,
          unknown(inKotlin),
          isSmall && 'the form of a small enum',
        ]),
      ],
      parts: inSwift.map((name, index) => part(name, inKotlin[index])),
    };
  }

  #union(type: UnionType): DataSurface {
    const { bindings, swift, kotlin } = this.emitters;
    const inSwift = swift.types.caseNamesOf(type);
    const classes = kotlin.data.casesOf(type);
    const common = commonFields(bindings, type).map((it) => `the common field ${it.name}: ${this.textOf(it.type)}`);
    return {
      hasNested: classes.some(({ name }) => name !== undefined),
      features: inBoth(common),
      parts: classes.map(({ source, name = 'the type that it holds', alias, fields }, index) => {
        const { features, parts } =
          source.kind === 'shape' ? this.#shape(source, bindings.conventions.keepsNull) : { features: [], parts: [] };
        const isSerializable = fields.every(({ field }) => this.#isSerializable(field.type));
        const names = [inSwift[index], inSwift[index]?.alias].flatMap((it) => it?.name ?? []);
        return {
          names: { swift: names, kotlin: alias ? [name, alias] : [name] },
          features: [...features, ...inLanguage('kotlin', [isSerializable && 'the supertype Serializable'])],
          parts,
        };
      }),
    };
  }
}

function part(swift: string, kotlin = '', features: readonly Feature[] = []): DataSurface {
  return { names: { swift: [swift], kotlin: [kotlin] }, features, parts: [] };
}
