import type { BoundSignature } from '../../lower/bindings.js';
import { describe } from '../../lower/result-overloads.js';
import { stateTypes } from '../../lower/state-types.js';
import {
  containsType,
  type DataType,
  type FunctionType,
  type NativeType,
  type UnionCase,
} from '../../model/native-type.js';
import { camelCase, NameScope } from '../../model/words.js';
import { angled, parenthesised } from '../spelling.js';
import { render } from '../template.js';
import { type NamedField, namedFields, nullsOf } from './fields.js';
import { escape, valueName } from './names.js';
import { stringLiteral } from './text.js';
import { type Generics, NO_GENERICS, type SwiftTypes } from './types.js';

const BUILT_IN: Partial<Record<NativeType['kind'], string>> = {
  string: 'string',
  boolean: 'bool',
  number: 'double',
  int: 'int',
  bigint: 'int64',
  date: 'date',
  bytes: 'data',
  json: 'json',
  error: 'error',
  void: 'void',
  url: 'url',
  searchParams: 'queryItems',
  headers: 'headers',
  regexp: 'regExp',
  blob: 'blob',
  file: 'file',
  null: 'null',
};

const PLAIN: Partial<Record<NativeType['kind'], string>> = {
  string: 'String',
  boolean: 'Bool',
  number: 'Double',
  int: 'Int',
  date: 'Date',
};

/** The method that the reader, the writer and `KoruParts` have for the type, if any. It is faster than a codec. */
function methodFor(type: NativeType): string | undefined {
  if (type.kind === 'optional' && !type.keepsNull) return PLAIN[type.of.kind] && `optional${PLAIN[type.of.kind]}`;
  return type.kind === 'array' && type.of.kind === 'string' ? 'strings' : PLAIN[type.kind]?.toLowerCase();
}

/** The method of `KoruTarget` that makes a call, and the function of `KoruAnswer` that answers one. */
export const CALLS = { value: 'call', promise: 'suspend', stream: 'flow', state: 'state' } as const;
export const ANSWERS = { ...CALLS, value: 'value' } as const;

/** Declares a codec for each type that generated code asks for, once. */
export class Codecs {
  readonly #scope = new NameScope();
  readonly #names = new Map<string, string>();
  readonly #pending: (() => string)[] = [];

  constructor(private readonly types: SwiftTypes) {}

  /** An expression for the type's codec. A type parameter `T` has its own in the variable `koruT`. */
  of(type: NativeType, generics = NO_GENERICS): string {
    const builtIn = !('name' in type && type.name) && BUILT_IN[type.kind];
    if (builtIn) return `KoruCodecs.${builtIn}`;
    if (type.kind === 'parameter') return `koru${generics.get(type.name)}`;
    if (type.kind === 'data') {
      const data = this.types.bindings.dataType(type.name);
      const typeArguments = data.typeParameters.map((name) => ({ kind: 'parameter', name }) as const);
      const own = this.types.genericsOf(data);
      const codec = this.#declare({ ...type, typeArguments }, own, () => this.#dataBody(data, own));
      return codec + parenthesised(type.typeArguments.map((it) => this.of(it, generics)));
    }
    const used = new Map(
      [...generics].filter(([name]) => containsType(type, (it) => it.kind === 'parameter' && it.name === name)),
    );
    const codec = this.#declare(type, used, () => this.#body(type, used));
    return codec + parenthesised([...used.values()].map((name) => `koru${name}`));
  }

  /** An expression that reads from `reader`, and needs a `try`. */
  read(type: NativeType, name: string, generics = NO_GENERICS): string {
    const method = methodFor(type);
    if (method) return `reader.${method}()`;
    return `reader.read(${this.of(type, generics)}, at: ${stepLiteral(name)})`;
  }

  write(writer: string, value: string, type: NativeType, name: string, generics = NO_GENERICS): string {
    const method = methodFor(type);
    if (method) return `try ${writer}.${method}(${value}, at: ${stepLiteral(name)})`;
    return `try ${writer}.write(${value}, ${this.of(type, generics)}, at: ${stepLiteral(name)})`;
  }

  /** Each is declared when it is first asked for, and may ask for more. */
  declarations(): string[] {
    const texts = [];
    for (const declare of this.#pending) texts.push(declare());
    return texts;
  }

  #declare(type: NativeType, generics: Generics, body: () => string): string {
    const spelled = this.types.spell(type, generics);
    const parameters = [...generics.values()];
    // Types that Swift spells alike cross alike, but for a typed array, and a function, whose errors name its parameters.
    const key = containsType(type, ({ kind }) => kind === 'function' || kind === 'numbers')
      ? JSON.stringify([type, parameters])
      : `${spelled} ${parameters}`;
    let name = this.#names.get(key);
    if (name === undefined) {
      const claimed = (name = this.#scope.claim(`${valueName(camelCase(describe(type)))}Codec`));
      this.#names.set(key, name);
      this.#pending.push(() =>
        render('swift/templates/codec', {
          name: claimed,
          type: spelled,
          generics: angled(parameters.map((it) => `${it}: Sendable`)),
          parameters: parameters.map((it) => `_ koru${it}: KoruCodec<${it}>`).join(', '),
          body: body().trimEnd(),
        }),
      );
    }
    return `KoruCodecs.${name}`;
  }

  #body(type: NativeType, generics: Generics): string {
    const of = (inner: NativeType) => this.of(inner, generics);
    switch (type.kind) {
      case 'optional':
        return `optional(${type.keepsNull ? `orNull(${of(type.of)})` : of(type.of)})`;
      case 'array':
        return `array(${of(type.of)})`;
      case 'set':
        return `${this.types.isKey(type.of) ? 'KoruCodecs.set' : 'array'}(${of(type.of)})`;
      case 'map':
      case 'record':
        return `${this.types.isKey(type.key) ? 'dictionary' : 'pairs'}(${of(type.key)}, ${of(type.value)})`;
      case 'error':
        return 'typedError()';
      case 'numbers':
        return 'numbers()';
      case 'sequence':
        return `sequence(${of(type.of)})`;
      case 'deferred':
        return `${CALLS[type.gives]}(${of(type.of)})`;
      case 'object': {
        const { number, model } = this.types.bindings.wrapper(type.id);
        return `object(${number}, isProtocol: ${Boolean(model.wrapperInterface)})`;
      }
      case 'function':
        return type.isHeld ? `held(${of({ ...type, isHeld: undefined })})` : this.#functionBody(type, generics);
      default:
        throw new Error(`The type ${type.kind} needs no codec of its own.`);
    }
  }

  #functionBody(type: FunctionType, generics: Generics): string {
    const signature = this.types.bindings.signatureOf(type);
    const names = signature.parameters.map((_, index) => `value${index}`);
    const call = `closure(${names.join(', ')})`;
    const answers = {
      value: `try ${call}`,
      promise: `SuspendWrapper { try await ${call} }`,
      stream: call,
      state: call,
    };
    return render('swift/templates/function-codec', {
      names: names.length ? ` ${names.join(', ')} in` : '',
      effects: { value: 'try ', promise: 'try await ', stream: '', state: '' }[signature.returns],
      method: CALLS[signature.returns],
      suffix: signature.returns === 'promise' ? '.value' : '',
      result: this.of(signature.result, generics),
      writes: signature.parameters.map(({ type, name }, index) =>
        this.write('writer', `value${index}`, type, name, generics),
      ),
      reads: this.readArguments(signature, generics),
      answer: `.${ANSWERS[signature.returns]}(${answers[signature.returns]}, ${this.of(signature.result, generics)})`,
    });
  }

  /** Statements that read each argument into `value0`, `value1` and so on. */
  readArguments({ parameters }: BoundSignature, generics = NO_GENERICS): string[] {
    return parameters.map(({ type, name }, index) => {
      const annotation = type.kind === 'void' ? ': Void' : '';
      return `let value${index}${annotation} = try ${this.read(type, name, generics)}`;
    });
  }

  /** The arguments of an initialiser or a case, which need a `try`. */
  readFields(fields: readonly NamedField[], generics = NO_GENERICS): string[] {
    return fields.map(([name, field]) => `${name}: ${this.read(field.type, field.name, generics)}`);
  }

  writeFields(fields: readonly NamedField[], generics = NO_GENERICS): string[] {
    return fields.map(([name, { type, name: step }]) =>
      this.write('writer', `value.${escape(name)}`, type, step, generics),
    );
  }

  /** An expression for the next value of a field, which needs a `try`. */
  #part(type: NativeType, old: string, next: string, generics: Generics): string {
    const method = methodFor(type);
    return method ? `parts.${method}(${old}, ${next})` : `parts.field(${this.of(type, generics)}, ${old}, ${next})`;
  }

  /** The patterns of a case for the old and the new value, and what the next value then is. */
  #revision(name: string, it: UnionCase, generics: Generics) {
    const fields = it.kind === 'shape' ? namedFields(it.fields) : [];
    const parts = fields.map(
      ([label, { type }], at) => `${label}: ${this.#part(type, `old${at}`, `new${at}`, generics)}`,
    );
    if (it.kind === 'value') parts.push(`${this.of(it.type, generics)}.revise(&parts, old0, new0)`);
    const nulls = this.types.nullsOfCase(it);
    if (nulls) parts.push(nullsPart(nulls.name, `old${parts.length}`, `new${parts.length}`));
    const pattern = (prefix: string) => `.${escape(name)}${parenthesised(parts.map((_, at) => `let ${prefix}${at}`))}`;
    const result = parts.length ? `try .${escape(name)}${parenthesised(parts)}` : 'new';
    return { old: pattern('old'), new: pattern('new'), result };
  }

  #dataBody(type: DataType, generics: Generics): string {
    if (type.kind === 'enum') return type.open ? `openCases(${this.of({ kind: type.open })})` : 'cases()';
    const isInState = stateTypes(this.types.bindings).has(type.name);
    if (type.kind === 'struct') {
      const fields = namedFields(type.fields);
      const view = { reads: this.readFields(fields, generics), writes: this.writeFields(fields, generics) };
      const part = ([name, field]: NamedField) =>
        `${name}: ${this.#part(field.type, `old.${escape(name)}`, `new.${escape(name)}`, generics)}`;
      const parts = isInState ? fields.map(part) : undefined;
      const nulls = nullsOf(type)?.name;
      if (nulls) {
        parts?.push(nullsPart(nulls, `old.${nulls}`, `new.${nulls}`));
        view.reads.push(`${nulls}: KoruCodecs.nulls(from: &reader)`);
        view.writes.push(`KoruCodecs.write(nulls: value.${nulls}, to: &writer)`);
      }
      return render('swift/templates/struct-codec', { ...view, parts });
    }
    const cases = this.types.caseNamesOf(type).map(({ name }, at) => {
      const it = type.cases[at] as UnionCase;
      const fields = it.kind === 'shape' ? namedFields(it.fields) : [];
      const reads = this.readFields(fields, generics);
      const writes = fields.map(([, { type, name }], index) =>
        this.write('writer', `value${index}`, type, name, generics),
      );
      if (it.kind === 'value') {
        reads.push(`${this.of(it.type, generics)}.read(&reader)`);
        writes.push(`try ${this.of(it.type, generics)}.write(&writer, value0)`);
      }
      const nulls = this.types.nullsOfCase(it);
      if (nulls) {
        reads.push(`${nulls.name}: KoruCodecs.nulls(from: &reader)`);
        writes.push(`KoruCodecs.write(nulls: value${fields.length}, to: &writer)`);
      }
      const value = `.${escape(name)}${parenthesised(reads)}`;
      const skipsNulls = !nulls && it.kind === 'shape' && nullsOf(it);
      return {
        read: `${reads.length ? 'try ' : ''}${skipsNulls ? `KoruCodecs.skipNulls(after: ${value}, in: &reader)` : value}`,
        pattern: `.${escape(name)}${parenthesised(writes.map((_, index) => `let value${index}`))}`,
        writes: skipsNulls ? [...writes, 'writer.index(0)'] : writes,
        revision: isInState ? this.#revision(name, it, generics) : undefined,
      };
    });
    return render('swift/templates/union-codec', { cases, isInState });
  }
}

function nullsPart(label: string, old: string, next: string): string {
  return `${label}: parts.field(KoruCodecs.nullFields(), ${old}, ${next})`;
}

/** A step in the path of an error. It must be a plain literal, which cannot hold U+0000. */
function stepLiteral(name: string): string {
  return stringLiteral(name.replaceAll('\0', '\\0'));
}
