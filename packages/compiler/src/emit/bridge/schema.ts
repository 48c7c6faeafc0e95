import { createHash } from 'node:crypto';
import type * as Bridge from '../../../../bridge/src/api/schema.js';
import { PROTOCOL_VERSION } from '../../../../bridge/src/wire/protocol.js';
import type { Bindings, BoundSignature, Callable } from '../../lower/bindings.js';
import { oncePerInput } from '../../basics/once.js';
import type { ResultKind } from '../../model/calls.js';
import {
  carrierOf,
  type DataType,
  type EnumType,
  type Field,
  type NativeType,
  nullableNames,
  type Shape,
  type UnionCase,
  type UnionType,
} from '../../model/native-type.js';
import { objectOf, tagOf } from '../../model/tags.js';
import type { ClassExport } from '../../model/ts-type.js';

const KIND_OF_ROLE = {
  setter: 'setter',
  called: 'function',
  shared: 'self',
  awaited: 'self',
  iterated: 'self',
  state: 'store',
  event: 'event',
} as const;

export interface BridgeSchema {
  /** A `Schema` of the bridge, as JSON. */
  readonly json: string;
  /** What the schema refers to by index. */
  readonly exports: readonly ClassExport[];
  /** The web classes of which native code may send a value. */
  readonly webClasses: readonly string[];
  /** The exports of the bridge's kinds.ts that it needs. */
  readonly kinds: readonly string[];
  /** The kinds of result that its members and function types have. */
  readonly results: ReadonlySet<ResultKind>;
  /** Whether an object is anywhere but in the result of a member, and so may come from the host. */
  readonly takesObjects: boolean;
  /** The bundle and the bindings both hold it, and a host compares the two at load. */
  readonly checksum: string;
}

export const bridgeSchema = oncePerInput((bindings: Bindings): BridgeSchema => {
  const builder = new SchemaBuilder(bindings);
  const schema = builder.schema();
  const json = JSON.stringify(schema);
  const checksum = checksumOf(schema);
  const { exports, results, takesObjects } = builder;
  const [webClasses, kinds] = [[...builder.webClasses].sort(), [...builder.kinds].sort()];
  return { json, exports, webClasses, kinds, results, takesObjects, checksum };
});

export function checksumOf(schema: Bridge.Schema): string {
  // A union's tag only helps the bridge to choose a case. The host need not agree on it.
  const types = schema.types.map((it) => (it.kind === 'union' ? { ...it, tag: undefined } : it));
  const agreed = JSON.stringify({ ...schema, types });
  return createHash('sha256').update(`${PROTOCOL_VERSION}${agreed}`).digest('hex').slice(0, 16);
}

const WEB_CLASSES = {
  url: 'URL',
  searchParams: 'URLSearchParams',
  headers: 'Headers',
  blob: 'Blob',
  file: 'File',
} as const;

/** The kinds of type for which the bridge's codecs.ts needs no help. */
const IN_EVERY_BUNDLE = new Set(
  'string boolean number int bigint date error void null Uint8Array ArrayBuffer parameter'.split(' '),
);

class SchemaBuilder {
  readonly exports: ClassExport[] = [];
  readonly webClasses = new Set<string>();
  readonly kinds = new Set<string>();
  readonly results = new Set<ResultKind>();
  takesObjects = false;
  readonly #exportIndexes = new Map<string, number>();
  readonly #typeIndexes: ReadonlyMap<string, number>;
  /** Those of the data type that is being described. */
  #typeParameters: readonly string[] = [];

  constructor(private readonly bindings: Bindings) {
    this.#typeIndexes = new Map(bindings.api.types.map(({ name }, index) => [name, index]));
  }

  schema(): Bridge.Schema {
    const { api, callables, wrappers } = this.bindings;
    if (api.errors.length) this.kinds.add('shape');
    return {
      members: callables.map((callable) => this.#member(callable)),
      wrappers: wrappers.map(({ model, members }) => ({
        above: orNone(model.implements.map(({ nativeId }) => this.bindings.wrapper(nativeId).number)),
        name: model.origin?.name ?? model.wrapperClass?.name.replace(/(?<=.)Native.*/, '') ?? model.id,
        class: model.classExport && this.#export(model.classExport),
        generic: model.specialises === undefined ? model.generic : true,
        members: members.flatMap(({ number, isSynthetic }) => (isSynthetic ? [] : number)),
        streams: orNone(members.flatMap(({ number, role }) => (role === 'state' || role === 'event' ? number : []))),
      })),
      errors: api.errors.map((error) => ({
        class: this.#export(error.classExport),
        fields: this.#fields(error.fields),
        nullable: orNone(nullableNames(error)),
      })),
      types: api.types.map((type) => this.#data(type)),
    };
  }

  #export({ file, exportName, via }: ClassExport): number {
    const key = JSON.stringify([file, exportName, via]);
    const index = this.#exportIndexes.get(key) ?? this.exports.push({ file, exportName, via }) - 1;
    this.#exportIndexes.set(key, index);
    return index;
  }

  #member(callable: Callable): Bridge.MemberSchema {
    const { name, sourceName } = callable;
    const provider = this.bindings.api.scopeProviders.find(({ name }) => name === callable.launchOnScope);
    return {
      kind: callable.role ? KIND_OF_ROLE[callable.role] : callable.kind,
      name: sourceName,
      nativeName: name !== sourceName && !callable.isSynthetic && !callable.owner ? name : undefined,
      ...callable.origin,
      owner: callable.owner && this.#export(callable.owner),
      optional: callable.optional || undefined,
      tellsOmitted: callable.tellsOmitted || undefined,
      provider: provider && this.#export(provider.classExport),
      ...this.#signature(callable, true),
    };
  }

  #signature(
    { sourceParameters, returns, result, stream }: BoundSignature,
    isOfMember = false,
  ): Bridge.SignatureSchema {
    this.results.add(returns);
    const parameters = sourceParameters.map((it): Bridge.ParameterSchema => {
      if (it.kind !== 'value') return it.kind === 'fixed' ? 'leftOut' : it.kind;
      const { name, rest, optional, defaultValue, takesSignal } = it;
      const defaults = { default: defaultValue, negativeZero: Object.is(defaultValue, -0) || undefined };
      const flags = { rest: rest || undefined, optional: optional || undefined, takesSignal };
      return { name, type: this.#type(it.type), ...flags, ...defaults };
    });
    const [lacks] = sourceParameters.flatMap((it) => (it.kind === 'leftOut' && it.required ? it.name : []));
    const keys = sourceParameters.flatMap((it, at) =>
      it.kind === 'fixed' && it.key !== undefined ? [[at, it.key] as const] : [],
    );
    return { parameters, returns, result: this.#type(result, isOfMember), stream, lacks, keys: orNone(keys) };
  }

  #data(type: DataType): Bridge.DataSchema {
    const { name } = type;
    this.#typeParameters = type.typeParameters;
    this.kinds.add(type.kind === 'struct' ? 'shape' : type.kind);
    switch (type.kind) {
      case 'struct':
        return { name, ...this.#shape(type) };
      case 'enum':
        return { name, kind: 'enum', values: type.cases.map(({ value }) => value), open: type.open };
      case 'union': {
        const cases = type.cases.map((it) => this.#case(it));
        return { name, kind: 'union', cases, refuses: type.refuses, tag: this.#tag(type) };
      }
    }
  }

  #tag(union: UnionType): Bridge.TagSchema | undefined {
    const { dataType } = this.bindings;
    const tag = tagOf(union, dataType);
    if (!tag) return undefined;
    // In a closed union, a case whose tag is an open enum takes any tag.
    const takesAny = (it: UnionCase) => {
      const type = objectOf(it, dataType)?.fields.find(({ sourceName }) => sourceName === tag.name)?.type;
      return !union.open && type?.kind === 'data' && (dataType(type.name) as EnumType).open;
    };
    const values = union.cases.map((it, index) => (takesAny(it) ? [] : (tag.values[index] ?? [])));
    return { name: tag.name, values, leftOut: orNone(tag.leftOut) };
  }

  #case(it: UnionCase): Bridge.CaseSchema {
    if (it.kind === 'shape' && it.isUnknown) {
      this.kinds.add('unknownCase');
      return { kind: 'unknown', tag: this.#type((it.fields[0] as Field).type) };
    }
    if (it.kind === 'shape') return this.#shape(it);
    return it.kind === 'literal' ? { kind: 'literal', value: it.value } : { kind: 'value', type: this.#type(it.type) };
  }

  #shape({ fields, constants, tuple, classExport, lacks }: Shape): Bridge.ShapeSchema {
    return {
      kind: 'shape',
      fields: this.#fields(fields),
      constants: constants.map(({ name, value }) => [name, value]),
      tuple,
      lacks,
      methods: orNone(fields.flatMap((it) => (it.method ? it.sourceName : []))),
      class: classExport && this.#export(classExport),
      nullable: orNone(nullableNames({ fields })),
    };
  }

  #fields(fields: readonly Field[]): Bridge.FieldSchema[] {
    return fields.map(({ sourceName, type }) => [sourceName, this.#type(type)]);
  }

  /** @param isResult Whether it is what a member gives, or an item of that. */
  #type(type: NativeType, isResult = false): Bridge.TypeSchema {
    const schema = this.#describe(type, isResult);
    const kind = typeof schema !== 'string' ? schema.kind : schema;
    if (!IN_EVERY_BUNDLE.has(kind)) this.kinds.add(type.kind === 'bytes' || type.kind === 'numbers' ? 'view' : kind);
    this.takesObjects ||= kind === 'object' && !isResult;
    return schema;
  }

  #describe(type: NativeType, isResult: boolean): Bridge.TypeSchema {
    switch (type.kind) {
      case 'bytes':
      case 'numbers':
        return type.as;
      case 'url':
      case 'searchParams':
      case 'headers':
      case 'blob':
      case 'file':
        this.webClasses.add(WEB_CLASSES[type.kind]);
        // A blob may be a file.
        if (type.kind === 'blob') this.webClasses.add(WEB_CLASSES.file);
        return WEB_CLASSES[type.kind];
      case 'deferred':
        return { kind: type.gives === 'promise' ? 'promise' : 'stream', carrier: this.#type(carrierOf(type)) };
      case 'sequence':
        return { kind: type.as, carrier: this.#type(carrierOf(type)) };
      case 'optional':
        return { kind: type.kind, of: this.#type(type.of, isResult), nil: type.keepsNull ? 'either' : type.nil };
      case 'array':
      case 'set':
        return { kind: type.kind, of: this.#type(type.of, isResult) };
      case 'map':
      case 'record':
        return { kind: type.kind, key: this.#type(type.key), value: this.#type(type.value), named: type.named };
      case 'data': {
        const typeArguments = type.typeArguments.map((it) => this.#type(it));
        return { kind: type.kind, index: this.#typeIndexes.get(type.name) ?? -1, typeArguments };
      }
      case 'error': {
        const error = this.bindings.errors.find(({ name }) => name === type.name);
        return error ? { kind: 'typedError', index: error.number, name: error.name } : type.kind;
      }
      case 'parameter':
        return { kind: type.kind, index: this.#typeParameters.indexOf(type.name) };
      case 'object':
        return { kind: type.kind, index: this.bindings.wrapper(type.id).number };
      case 'function':
        return { kind: type.kind, constructs: type.constructs, ...this.#signature(this.bindings.signatureOf(type)) };
      default:
        return type.kind;
    }
  }
}

function orNone<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length ? items : undefined;
}
