import type { Bindings, BoundWrapper } from '../../lower/bindings.js';
import { isHashable } from '../../lower/data-traits.js';
import type { CaseName } from '../../lower/editions/conventions.js';
import { boxingTest } from '../../lower/layout.js';
import { legalNames } from '../../lower/legal-names.js';
import { oncePerInput } from '../../basics/once.js';
import { PackageNames } from '../../lower/package-names.js';
import type { Literal, ResultKind } from '../../model/calls.js';
import type { DataType, EnumType, NativeType, NumberArray, UnionCase, UnionType } from '../../model/native-type.js';
import { NameScope } from '../../model/words.js';
import { angled } from '../spelling.js';
import { nullsOf } from './fields.js';
import { caseName, escape, typeName } from './names.js';
import { plainLiteral } from './text.js';

/** Swift's name for each type parameter in scope. */
export type Generics = ReadonlyMap<string, string>;

export const NO_GENERICS: Generics = new Map();

const WRAPPERS = { promise: 'SuspendWrapper', stream: 'FlowWrapper', state: 'StateFlowWrapper' } as const;

/** The types whose names no type of the module can hide. */
const FIXED = {
  string: 'String',
  boolean: 'Bool',
  number: 'Double',
  int: 'Int',
  bigint: 'Int64',
  void: 'Void',
  headers: '[String: String]',
  regexp: 'KoruRegExp',
  blob: 'KoruBlob',
  file: 'KoruFile',
  null: 'KoruNull',
  json: 'KoruJSON',
};

/** How Swift spells the module's types. */
export class SwiftTypes extends PackageNames {
  readonly isBoxed = boxingTest(this.bindings);

  constructor(
    bindings: Bindings,
    private readonly renameCases: boolean,
  ) {
    super(bindings, typeName, new NameScope());
  }

  /** Without a wrapper class, an internal one stands behind the protocol. */
  classOf(wrapper: BoundWrapper): string {
    const { wrapperClass } = wrapper.model;
    return wrapperClass ? this.nameOf('wrapper', wrapperClass.name) : `Koru${this.interfaceOf(wrapper)}Proxy`;
  }

  /** A pattern cannot go through an alias, so a case keeps its old name until the user says otherwise. */
  readonly caseNamesOf = oncePerInput(({ cases }: EnumType | UnionType): readonly CaseName[] =>
    this.bindings.conventions.caseNames(cases, caseName, undefined, !this.renameCases),
  );

  /** The name of the nested enum that lists the fields which can be `null`: a struct's, or those of a case. */
  nullableName(prefix = ''): string {
    return `${this.scope.has(`${prefix}Nullable`) ? 'Koru' : ''}${prefix}Nullable`;
  }

  /** The value in which a case lists its `null` fields, if it has one. */
  nullsOfCase(it: UnionCase | undefined): ReturnType<typeof nullsOf> {
    return it?.kind === 'shape' && this.bindings.conventions.keepsNull ? nullsOf(it) : undefined;
  }

  genericsOf({ typeParameters }: DataType): Generics {
    const legalise = (name: string) => (this.scope.has(typeName(name)) ? `${typeName(name)}_` : typeName(name));
    return legalNames(typeParameters, legalise);
  }

  spell(type: NativeType, generics = NO_GENERICS): string {
    const spell = (inner: NativeType) => this.spell(inner, generics);
    const system = (module: string, name: string) =>
      this.scope.has(name) || [...generics.values()].includes(name) ? `${module}.${name}` : name;
    switch (type.kind) {
      case 'date':
        return system('Foundation', 'Date');
      case 'bytes':
        return system('Foundation', 'Data');
      case 'url':
        return system('Foundation', 'URL');
      case 'searchParams':
        return `[${system('Foundation', 'URLQueryItem')}]`;
      case 'numbers':
        return `[${system('Swift', itemType(type.as))}]`;
      case 'sequence':
        return `KoruSequence<${spell(type.of)}>`;
      case 'deferred':
        return this.spellResult(type.gives, type.of, generics);
      case 'error':
        return type.name ? this.nameOf('error', type.name) : 'KoruError';
      case 'optional':
        if (type.keepsNull) return `KoruOrNull<${spell(type.of)}>?`;
        return /^(any |@)/.test(spell(type.of)) ? `(${spell(type.of)})?` : `${spell(type.of)}?`;
      case 'array':
        return `[${spell(type.of)}]`;
      case 'set':
        return this.isKey(type.of) ? `${system('Swift', 'Set')}<${spell(type.of)}>` : `[${spell(type.of)}]`;
      case 'map':
      case 'record': {
        const [key, value] = [spell(type.key), spell(type.value)];
        return this.isKey(type.key) ? `[${key}: ${value}]` : `[(key: ${key}, value: ${value})]`;
      }
      case 'data':
        return this.nameOf('data', type.name) + angled(type.typeArguments.map(spell));
      case 'parameter':
        return generics.get(type.name) ?? type.name;
      case 'object': {
        const wrapper = this.bindings.wrapper(type.id);
        const protocol = this.interfaceOf(wrapper);
        return protocol ? `any ${protocol}` : this.classOf(wrapper);
      }
      case 'function': {
        if (type.isHeld) return `KoruCallback<${spell({ ...type, isHeld: undefined })}>`;
        const { parameters, returns, result } = this.bindings.signatureOf(type);
        const list = parameters.map((it) => this.spellParameter(it.type, generics)).join(', ');
        if (returns === 'value') return `@Sendable (${list}) throws -> ${spell(result)}`;
        if (returns === 'promise') return `@Sendable (${list}) async throws -> ${spell(result)}`;
        return `@Sendable (${list}) -> ${this.spellResult(returns, result, generics)}`;
      }
      default:
        return FIXED[type.kind];
    }
  }

  spellParameter(type: NativeType, generics = NO_GENERICS): string {
    return `${type.kind === 'function' && !type.isHeld ? '@escaping ' : ''}${this.spell(type, generics)}`;
  }

  spellResult(kind: ResultKind, type: NativeType, generics = NO_GENERICS): string {
    const text = this.spell(type, generics);
    return kind === 'value' ? text : `${WRAPPERS[kind]}<${text}>`;
  }

  literal(value: Literal, type: NativeType): string {
    if (type.kind === 'optional') return this.literal(value, type.of).replace(/^\.(none|some)$/, '.some($&)');
    const data = type.kind === 'data' ? this.bindings.dataType(type.name) : undefined;
    if (data?.kind !== 'enum') return plainLiteral(value);
    return `.${escape(this.caseNamesOf(data)[data.cases.findIndex((it) => it.value === value)]?.name ?? '')}`;
  }

  /** Whether it can be in a `Set`, or key a dictionary. */
  isKey(type: NativeType): boolean {
    return isHashable(this.bindings, type);
  }
}

/** `BigUint64Array` holds `UInt64`. Swift has no `Float16` on Intel Macs, so that is a `Float` too. */
function itemType(array: NumberArray): string {
  if (array.startsWith('Float')) return array === 'Float64Array' ? 'Double' : 'Float';
  return array.replace(/^Big|Array$/g, '').replace('Uint', 'UInt');
}
