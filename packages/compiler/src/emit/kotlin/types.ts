import type { Bindings, BoundWrapper } from '../../lower/bindings.js';
import { legalNames } from '../../lower/legal-names.js';
import { oncePerInput } from '../../basics/once.js';
import { PackageNames, type TypeKind } from '../../lower/package-names.js';
import type { Literal, ResultKind } from '../../model/calls.js';
import type { Doc } from '../../model/doc.js';
import type { EnumType, NativeType, NumberArray } from '../../model/native-type.js';
import { angled } from '../spelling.js';
import {
  aliasName,
  ClassScope,
  entryName,
  escape,
  type Package,
  PLATFORM_NAMES,
  typeName,
  valueName,
} from './names.js';
import { deprecationArguments, type DocNames, kdoc, plainLiteral } from './text.js';

/** Where a type is spelled. */
export interface TypePosition {
  /** Kotlin's name for each type parameter in scope. */
  readonly generics?: ReadonlyMap<string, string>;
  /** Nested classes, which hide the top-level ones of their names. */
  readonly nested?: ReadonlySet<string>;
  /** Type parameters are declared `out` here. */
  readonly isCovariant?: boolean;
  /** Inside a part of the type where an `out` parameter may not stand. */
  readonly isInput?: boolean;
}

const SCALARS = {
  string: 'String',
  boolean: 'Boolean',
  number: 'Double',
  int: 'Long',
  bigint: 'Long',
  void: 'Unit',
  date: 'Instant',
  bytes: 'ByteArray',
  url: 'URI',
} as const;

/** Kotlin's unsigned arrays are experimental, so unsigned numbers get the next wider type. */
const NUMBERS: Record<Exclude<NumberArray, 'BigUint64Array'>, string> = {
  Int8Array: 'ByteArray',
  Int16Array: 'ShortArray',
  Uint16Array: 'IntArray',
  Int32Array: 'IntArray',
  Uint32Array: 'LongArray',
  Float16Array: 'FloatArray',
  Float32Array: 'FloatArray',
  Float64Array: 'DoubleArray',
  BigInt64Array: 'LongArray',
};

/** How Kotlin spells the module's types. */
export class KotlinTypes extends PackageNames {
  /** Kotlin's name for each typed exception. */
  readonly errorNames = new Map(this.bindings.errors.map(({ name }) => [name, this.nameOf('error', name)]));

  constructor(
    bindings: Bindings,
    readonly home: Package,
  ) {
    // A class would hide a package of its name.
    super(
      bindings,
      (name) => typeName(name) + (home.name.split('.')[0] === typeName(name) ? '_' : ''),
      new ClassScope(),
    );
  }

  /** Whether the module has a public class of just this name. */
  declares(name: string): boolean {
    return this.declared.has(name);
  }

  /** The type by which Kotlin knows the wrapper: its interface, if it has one. */
  typeOf(wrapper: BoundWrapper): string {
    return this.interfaceOf(wrapper) ?? this.classOf(wrapper);
  }

  readonly entryNames = oncePerInput(({ cases }: EnumType): readonly string[] =>
    this.bindings.conventions.caseNames(cases, entryName).map(({ name }) => name),
  );

  /** Gives back, as an alias, a name that had to be put in ASCII, or cut short. */
  aliasFor(kind: TypeKind, name: string, typeParameters: readonly string[] = []): string[] {
    const [alias, list] = [aliasName(name), angled(typeParameters)];
    return alias ? [`public typealias ${escape(alias)}${list} = ${this.nameOf(kind, name)}${list}\n`] : [];
  }

  /** Without a wrapper class, an internal one stands behind the interface. */
  classOf(wrapper: BoundWrapper): string {
    const { wrapperClass } = wrapper.model;
    return wrapperClass ? this.nameOf('wrapper', wrapperClass.name) : `KoruProxyOf${this.interfaceOf(wrapper)}`;
  }

  /** A value may not hide a class, which a default argument may have to name. */
  readonly valueName = (name: string): string => valueName(name) + (this.declares(valueName(name)) ? '_' : '');

  genericsOf(typeParameters: readonly string[]): Map<string, string> {
    const isTaken = (name: string) => this.declares(name) || PLATFORM_NAMES.has(name);
    return legalNames(typeParameters, (name) => typeName(name) + (isTaken(typeName(name)) ? '_' : ''));
  }

  /** A class of the platform's, qualified if something hides it. */
  platform(name: string, position: TypePosition = {}): string {
    return this.declares(name) || position.nested?.has(name) ? (PLATFORM_NAMES.get(name) ?? name) : name;
  }

  /** A top-level class of the package, qualified if something hides it. */
  own(name: string, position: TypePosition = {}): string {
    return position.nested?.has(name) ? `${this.home.spelled}.${name}` : name;
  }

  spell(type: NativeType, position: TypePosition = {}): string {
    const spell = (inner: NativeType) => this.spell(inner, position);
    const platform = (name: string) => this.platform(name, position);
    const spellInput = (inner: NativeType) => this.spell(inner, { ...position, isInput: position.isCovariant });
    switch (type.kind) {
      case 'regexp':
        return 'KoruRegExp';
      case 'blob':
        return 'KoruBlob';
      case 'file':
        return 'KoruFile';
      case 'null':
        return 'KoruNull';
      case 'headers':
        return spell({ kind: 'map', key: { kind: 'string' }, value: { kind: 'string' } });
      case 'searchParams':
        return `${platform('List')}<${platform('Pair')}<${platform('String')}, ${platform('String')}>>`;
      case 'numbers':
        return type.as === 'BigUint64Array' ? `${platform('List')}<${platform('ULong')}>` : platform(NUMBERS[type.as]);
      case 'sequence':
        return `${platform(type.as === 'Iterable' ? 'Iterable' : 'Sequence')}<${spell(type.of)}>`;
      case 'deferred':
        return type.gives === 'promise'
          ? `${platform('Deferred')}<${spell(type.of)}>`
          : this.spellResult(type.gives, type.of, position);
      case 'json':
        return 'KoruJson';
      case 'error':
        return type.name ? this.own(this.nameOf('error', type.name), position) : 'KoruException';
      case 'optional':
        if (type.keepsNull) return `KoruOrNull<${spell(type.of)}>?`;
        if (type.of.kind === 'optional') return spell(type.of);
        return type.of.kind === 'function' ? `(${spell(type.of)})?` : `${spell(type.of)}?`;
      case 'array':
      case 'set':
        return `${this.platform(type.kind === 'set' ? 'Set' : 'List', position)}<${spell(type.of)}>`;
      case 'map':
      case 'record':
        return `${this.platform('Map', position)}<${spellInput(type.key)}, ${spell(type.value)}>`;
      case 'data':
        return this.own(this.nameOf('data', type.name), position) + angled(type.typeArguments.map(spell));
      case 'parameter': {
        const name = position.generics?.get(type.name) ?? type.name;
        return position.isInput ? `@${this.platform('UnsafeVariance', position)} ${name}` : name;
      }
      case 'object':
        return this.own(this.typeOf(this.bindings.wrapper(type.id)), position);
      case 'function': {
        const { parameters, returns, result } = this.bindings.signatureOf(type);
        const list = parameters.map((it) => spellInput(it.type)).join(', ');
        return `${returns === 'promise' ? 'suspend ' : ''}(${list}) -> ${this.spellResult(returns, result, position)}`;
      }
      default:
        return this.platform(SCALARS[type.kind], position);
    }
  }

  spellResult(kind: ResultKind, type: NativeType, position: TypePosition = {}): string {
    const text = this.spell(type, position);
    if (kind === 'value' || kind === 'promise') return text;
    return `${this.platform(kind === 'state' ? 'StateFlow' : 'Flow', position)}<${text}>`;
  }

  /** The type as the JVM sees it. Two that differ here differ there too, but not the other way round. */
  erase(type: NativeType): string {
    if (type.kind === 'function') {
      const { parameters, returns } = this.bindings.signatureOf(type);
      return `Function${parameters.length + Number(returns === 'promise')}`;
    }
    if (type.kind !== 'optional') return this.spell(type).replace(/<.*/s, '');
    const inner = this.erase(type.of);
    return /^(kotlin\.)?(Boolean|Double|Long)$/.test(inner) ? `${inner}?` : inner;
  }

  literal(value: Literal, type: NativeType): string {
    if (type.kind === 'optional') return this.literal(value, type.of);
    const data = type.kind === 'data' ? this.bindings.dataType(type.name) : undefined;
    if (data?.kind !== 'enum') return plainLiteral(value, type.kind === 'int');
    return `${this.spell(type)}.${escape(this.entryNames(data)[data.cases.findIndex((it) => it.value === value)] ?? '')}`;
  }

  /** The annotation of a name that has a better one. */
  renamed(name: string, position?: TypePosition): string {
    return `@${this.platform('Deprecated', position)}("Use ${name}.", ${this.platform('ReplaceWith', position)}("${name}"))\n`;
  }

  /** The KDoc and the annotation that go before a declaration. */
  preamble(doc: Doc | undefined, parameters?: DocNames['parameters'], position?: TypePosition): string {
    const deprecated = deprecationArguments(doc);
    const annotation = deprecated ? `@${this.platform('Deprecated', position)}${deprecated}\n` : '';
    return kdoc(doc, { parameters, errors: this.errorNames }) + annotation;
  }
}
