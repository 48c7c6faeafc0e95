import { SpecialMember } from '../../../../bridge/src/wire/protocol.js';
import { type BoundSignature, type BoundWrapper, optionalMethods } from '../../lower/bindings.js';
import { exactEqualsTest } from '../../lower/data-traits.js';
import { functionOutline } from '../../lower/overloads.js';
import { stateTypes } from '../../lower/state-types.js';
import {
  childTypes,
  type DataType,
  type FunctionType,
  type NativeType,
  type UnionType,
} from '../../model/native-type.js';
import { lowerFirst } from '../../model/words.js';
import { angled, parenthesised } from '../spelling.js';
import { render } from '../template.js';
import type { DataClasses, NamedField, Nulls } from './data.js';
import { isEnumClass } from './enums.js';
import type { KotlinMembers } from './members.js';
import { escape } from './names.js';
import { ARRAYS } from './signatures.js';
import { inChunks, indent, stringLiteral } from './text.js';
import type { KotlinTypes, TypePosition } from './types.js';

/** The method of `KoruTarget` that makes each kind of call, and the `KoruAnswer` that answers it. */
const CALLS = { value: 'call', promise: 'await', stream: 'flow', state: 'state' } as const;
const ANSWERS = { value: 'Value', promise: 'Async', stream: 'Stream', state: 'State' } as const;
/** The reader's own methods, which do not box. */
const READS: Partial<Record<NativeType['kind'], string>> = {
  string: 'string',
  boolean: 'boolean',
  number: 'double',
  int: 'long',
};

/** Few enough for the JVM's 64 kB, even with many parameters each. */
const ANSWERS_PER_METHOD = 100;
const PARTS_PER_METHOD = 500;

/** Spells how values cross, and declares the codecs of the module's own types. */
export class Codecs {
  /** A function has one identity in all the types that have one of these. */
  readonly #outlines = new Map<string, number>();
  readonly #functions = new Map<string, { name: string; type: FunctionType; typeParameters: string[] }>();
  #hasExactEquals: ((type: NativeType) => boolean) | undefined;

  constructor(
    readonly types: KotlinTypes,
    readonly data: DataClasses,
    readonly members: KotlinMembers,
  ) {}

  /** The expression for a type's codec. */
  of(type: NativeType): string {
    const applied = (name: string, codecs: readonly string[]) => name + parenthesised(codecs);
    const children = () => childTypes(type).map((it) => this.of(it));
    switch (type.kind) {
      case 'data':
        return applied(`KoruCodecOf${this.types.nameOf('data', type.name)}`, children());
      case 'object':
        return `KoruCodecOf${this.types.spell(type)}`;
      case 'parameter':
        return codecParameter(type.name);
      case 'function': {
        const { name, typeParameters } = this.#function(type);
        return applied(name, typeParameters.map(codecParameter));
      }
      case 'numbers':
        return `KoruCodecs.${lowerFirst(type.as)}`;
      case 'sequence':
        return applied(`KoruCodecs.${type.as === 'Iterable' ? 'iterable' : 'sequence'}`, children());
      case 'deferred':
        return applied(`KoruCodecs.${type.gives}`, children());
      case 'error':
        return type.name ? `KoruCodecs.typedError(${this.types.spell(type)}::class.java)` : 'KoruCodecs.error';
      case 'optional':
        return `KoruCodecs.optional(${type.keepsNull ? applied('KoruCodecs.orNull', children()) : children()})`;
      case 'null':
        return 'KoruCodecs.onlyNull';
      default:
        return applied(`KoruCodecs.${type.kind === 'record' ? 'map' : type.kind}`, children());
    }
  }

  /** The expression that calls a member of a `KoruTarget`, with one of `values` for each parameter. */
  call(target: string, member: number, signature: BoundSignature, values: readonly string[], method?: string): string {
    return `${target}.${method ?? CALLS[signature.returns]}(${member}, ${this.of(signature.result)})${this.arguments(signature, values)}`;
  }

  /** The trailing lambda that writes the arguments, if there are any. */
  arguments({ parameters }: BoundSignature, values: readonly string[]): string {
    const writes = parameters.map(({ name, type }, index) =>
      this.#write('koruWriter', name, type, values[index] ?? ''),
    );
    return writes.length ? ` { koruWriter ->\n${indent(writes.join('\n'))}\n}` : '';
  }

  reads(fields: readonly NamedField[]): string[] {
    return fields.map(({ field }) => this.#read(field.type));
  }

  /** The statements that write the fields of `value`. */
  writes(fields: readonly NamedField[], nulls?: Nulls): string[] {
    const writes = fields.map(({ name, field }) => this.#write('writer', field.name, field.type, `value.${name}`));
    return nulls ? [...writes, `writer.nulls(value.${nulls.name})`] : writes;
  }

  /** Call it last: the codecs of function types are those that have been asked for. */
  declarations(): string[] {
    const { api, wrappers } = this.types.bindings;
    const declarations = [
      ...api.types.map((it) => this.#dataCodec(it)),
      ...wrappers.map((it) => this.#objectCodec(it)),
    ];
    for (const it of this.#functions.values())
      declarations.push(this.#functionCodec(it.name, it.type, it.typeParameters));
    return declarations;
  }

  #read(type: NativeType): string {
    return READS[type.kind] ? `reader.${READS[type.kind]}()` : `reader.read(${this.of(type)})`;
  }

  #write(writer: string, name: string, type: NativeType, value: string): string {
    return `${writer}.field(${stringLiteral(name)}, ${this.of(type)}, ${value})`;
  }

  #function(type: FunctionType) {
    const key = JSON.stringify(type);
    const known = this.#functions.get(key) ?? {
      name: `KoruFunctionCodec${this.#functions.size + 1}`,
      type,
      typeParameters: freeParameters(type),
    };
    this.#functions.set(key, known);
    return known;
  }

  /** `object Name`, or a class that takes a codec for each type parameter. */
  #head(name: string, typeParameters: readonly string[]): { head: string; position: TypePosition } {
    const generics = this.types.genericsOf(typeParameters);
    const codecs = [...generics].map(([key, it]) => `private val ${codecParameter(key)}: KoruCodec<${it}>`);
    const head = codecs.length
      ? `class ${name}${angled([...generics.values()])}(${codecs.join(', ')})`
      : `object ${name}`;
    return { head, position: { generics } };
  }

  #dataCodec(type: DataType): string {
    const name = this.types.nameOf('data', type.name);
    const { head, position } = this.#head(`KoruCodecOf${name}`, type.typeParameters);
    const view = { head, type: name + angled([...(position.generics?.values() ?? [])]) };
    if (type.kind === 'enum') {
      if (isEnumClass(type)) return `internal ${head} : KoruEnumCodec<${name}>(${name}.entries)\n`;
      const raw = type.open
        ? `, KoruListedCodec.Open(${this.of({ kind: type.open })}, ${name}::of, ${name}::rawValue)`
        : '';
      return `internal ${head} : KoruListedCodec<${name}>(${name}.entries${raw})\n`;
    }
    const isInState = stateTypes(this.types.bindings).has(type.name);
    const isExact =
      isInState &&
      (this.#hasExactEquals ??= exactEqualsTest(this.types.bindings))({
        kind: 'data',
        name: type.name,
        typeArguments: [],
      });
    if (type.kind === 'union') {
      const cases = this.#cases(type, name, isInState);
      const revised = cases.filter((it) => it.revision);
      const widest = Math.max(...cases.map(({ writes }) => writes.length)) + 1;
      const revisions = inChunks(revised, Math.ceil(PARTS_PER_METHOD / widest));
      return render('kotlin/templates/union-codec', { ...view, cases, revisions, isExact, isOpen: Boolean(type.open) });
    }
    const fields = this.data.fieldsOf(type.fields);
    const nulls = this.data.nullsOf(type);
    const reads = [...this.reads(fields), ...(nulls ? [readNulls(name, nulls)] : [])];
    const read = this.#construct(view.type, fields, nulls, reads, type.typeParameters.length > 0);
    const revision = isInState && this.#construct(view.type, fields, nulls, this.#parts(name, fields, nulls));
    return render('kotlin/templates/struct-codec', {
      ...view,
      read: indent(read).trimStart(),
      writes: this.writes(fields, nulls),
      isExact,
      revision: revision && fields.length ? indent(revision).trimStart() : undefined,
    });
  }

  /** The expressions for the next value of each field, and of the nulls. */
  #parts(owner: string, fields: readonly NamedField[], nulls: Nulls | undefined): string[] {
    const part = (codec: string, name: string) => `parts.field(${codec}, old.${name}, new.${name})`;
    const parts = fields.map(({ name, field }) => part(this.of(field.type), name));
    return nulls ? [...parts, part(`KoruCodecs.nulls(${owner}.${nulls.type}.entries)`, nulls.name)] : parts;
  }

  /** @param values One for each field, and then one for the nulls. */
  #construct(
    name: string,
    fields: readonly NamedField[],
    nulls: Nulls | undefined,
    values: readonly string[],
    isClass = false,
  ): string {
    if (!values.length) return isClass ? `${name}()` : name;
    if (!this.data.needsBuilder(fields)) return `${name}(\n${indent(values.join(',\n'))},\n)`;
    const statements = [...fields, ...(nulls ? [nulls] : [])].map((it, index) => `this.${it.name} = ${values[index]}`);
    const chunks = inChunks(statements, PARTS_PER_METHOD).map((it) => it.join('\n'));
    // A local function is a method of its own on the JVM.
    const body = chunks.map((it, at) => (at ? `fun koruPart${at}() {\n${indent(it)}\n}\nkoruPart${at}()` : it));
    return `${name} {\n${indent(body.join('\n'))}\n}`;
  }

  #cases(union: UnionType, unionName: string, isInState: boolean) {
    return this.data.casesOf(union).map(({ source, name, fields, nulls }) => {
      const value = source.kind === 'value' ? source.type : undefined;
      const isDirect = name === undefined && value?.kind === 'data';
      const type = isDirect ? this.types.nameOf('data', value.name) : `${unionName}.${name}`;
      const held = (owner: string) => (isDirect ? owner : `${owner}.value`);
      const made = (values: readonly string[]) =>
        indent(indent(isDirect ? values.join() : this.#construct(type, fields, nulls, values))).trimStart();
      const reads = value ? [this.#read(value)] : [...this.reads(fields), ...(nulls ? [readNulls(type, nulls)] : [])];
      const writes = value ? [`writer.write(${this.of(value)}, ${held('value')})`] : this.writes(fields, nulls);
      const parts = () =>
        value ? [`${this.of(value)}.revise(parts, ${held('old')}, ${held('new')})`] : this.#parts(type, fields, nulls);
      return { type, read: made(reads), writes, revision: isInState && writes.length ? made(parts()) : undefined };
    });
  }

  #objectCodec(wrapper: BoundWrapper): string {
    const type = this.types.typeOf(wrapper);
    const byCallable = wrapper.model.wrapperInterface ? this.members.of(wrapper).byCallable : undefined;
    const answers = [...(byCallable ?? [])].map(([callable, { name, isProperty, parameters }]) => {
      const list = parameters.map(({ varargOf }, index) =>
        varargOf ? `*a${index}.to${ARRAYS[varargOf.kind] ?? 'Typed'}Array()` : `a${index}`,
      );
      const statements = this.#answer(callable, `target.${escape(name)}${isProperty ? '' : `(${list.join(', ')})`}`);
      return { member: callable.number, statements };
    });
    return render('kotlin/templates/object-codec', {
      type,
      wrapper: wrapper.number,
      chunks: inChunks(answers, ANSWERS_PER_METHOD),
      optionals: optionalMethods(wrapper).map((it) => ({
        member: it.number,
        name: stringLiteral(byCallable?.get(it)?.name ?? ''),
      })),
      String: this.types.platform('String'),
      Int: this.types.platform('Int'),
    });
  }

  #functionCodec(name: string, type: FunctionType, typeParameters: readonly string[]): string {
    const signature = this.types.bindings.signatureOf(type);
    const { head, position } = this.#head(name, typeParameters);
    const values = signature.parameters.map((_, index) => `a${index}`);
    const statements = this.#answer(signature, `target(${values.join(', ')})`);
    const outline = this.#outlines.get(functionOutline(type)) ?? this.#outlines.size;
    this.#outlines.set(functionOutline(type), outline);
    return render('kotlin/templates/function-codec', {
      head,
      outline,
      type: this.types.spell(type, position),
      parameters: values.length ? ` ${values.join(', ')} ->` : '',
      call: indent(indent(this.call('target', SpecialMember.APPLY, signature, values))),
      reads: statements.slice(0, -1),
      answer: statements.at(-1),
    });
  }

  /** The statements that read the arguments into `a0` and on, and then give the `KoruAnswer`. */
  #answer({ parameters, returns, result }: BoundSignature, invocation: string): string[] {
    const reads = parameters.map(({ type }, index) => `val a${index} = ${this.#read(type)}`);
    return [...reads, `KoruAnswer.${ANSWERS[returns]}(${this.of(result)}) { ${invocation} }`];
  }
}

function readNulls(owner: string, { type }: Nulls): string {
  return `reader.nulls(${owner}.${type}.entries)`;
}

function codecParameter(typeParameter: string): string {
  return `koruCodecOf${typeParameter.replace(/[^A-Za-z\d]/g, (unit) => `_${unit.charCodeAt(0)}_`)}`;
}

function freeParameters(type: NativeType): string[] {
  return type.kind === 'parameter' ? [type.name] : [...new Set(childTypes(type).flatMap(freeParameters))];
}
