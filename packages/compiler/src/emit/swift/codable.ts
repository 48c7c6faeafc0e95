import { codableTest } from '../../lower/data-traits.js';
import type { Literal } from '../../model/calls.js';
import {
  type DataType,
  type NativeType,
  nullableNames,
  type Shape,
  type UnionCase,
  type UnionType,
} from '../../model/native-type.js';
import { type Tag, tagOf, unknownFields } from '../../model/tags.js';
import { render } from '../template.js';
import { namedFields, nullsOf } from './fields.js';
import { escape } from './names.js';
import { indent, plainLiteral, stringLiteral } from './text.js';
import type { SwiftTypes } from './types.js';

interface Bodies {
  readonly decode: string;
  readonly encode: string;
}

/** Declares `Codable` for the data types whose fields allow it, in the JSON that TypeScript would write. */
export class Codables {
  readonly #isCodable: (type: NativeType) => boolean;

  constructor(private readonly types: SwiftTypes) {
    this.#isCodable = codableTest(types.bindings);
  }

  declare(type: DataType): string[] {
    if (!this.#isCodable({ kind: 'data', name: type.name, typeArguments: [] })) return [];
    const { decode, encode } = this.#bodies(type);
    const parameters = [...this.types.genericsOf(type).values()];
    const conditions = parameters.map((it) => `${it}: Swift.Codable`).join(', ');
    const view = { name: this.types.nameOf('data', type.name), conditions };
    return [
      render('swift/templates/codable', { ...view, decode: indent(indent(decode)), encode: indent(indent(encode)) }),
    ];
  }

  #bodies(type: DataType): Bodies {
    if (type.kind === 'union') return this.#union(type);
    if (type.kind === 'struct') {
      const nulls = nullsOf(type)?.name;
      const values = reads(type, nulls);
      return {
        decode: `${reader(type)}\n${values.length ? 'try ' : ''}self.init(${lines(values)})`,
        encode: writer(type, (name) => `self.${escape(name)}`, nulls && `self.${nulls}`),
      };
    }
    if (type.open)
      return {
        decode: 'self.init(rawValue: try KoruCoded(from: decoder).value)',
        encode: 'try KoruCoded(self.rawValue).encode(to: encoder)',
      };
    // As text, since the compiler takes long over a list of literals.
    const literals = `KoruLiterals(${stringLiteral(JSON.stringify(type.cases.map(({ value }) => value)))})`;
    return {
      decode: `self = try ${literals}.decode(from: decoder)`,
      encode: `try ${literals}.encode(self, to: encoder)`,
    };
  }

  #union(type: UnionType): Bodies {
    const known = type.cases.filter((it) => !it.isUnknown);
    const names = this.types.caseNamesOf(type);
    const cases = known.map((it, index) => {
      const start = `.${escape(names[index]?.name ?? '')}`;
      if (it.kind === 'literal')
        return {
          read: `try KoruCoding.expect(${json(it.value)}, from: decoder)\nreturn ${start}`,
          write: `case ${start}:\n  try KoruJSON${json(it.value)}.encode(to: encoder)`,
        };
      if (it.kind === 'value')
        return {
          read: `return try ${start}(KoruCoded(from: decoder).value)`,
          write: `case ${start}(let value):\n  try KoruCoded(value).encode(to: encoder)`,
        };
      const nulls = this.types.nullsOfCase(it)?.name;
      const bound = [...it.fields.map((_, at) => `let value${at}`), ...(nulls ? ['let nulls'] : [])].join(', ');
      return {
        read: `${reader(it)}\nreturn ${bound ? `try ${start}(${lines(reads(it, nulls))})` : start}`,
        write: `case ${start}${bound && `(${bound})`}:\n${indent(writer(it, (_, at) => `value${at}`, nulls && 'nulls'))}`,
      };
    });
    const branches = cases.map(
      ({ read }, index) => `${index < cases.length - 1 ? `case ${index}` : 'default'}:\n${indent(read)}`,
    );
    const properties = known.map((it) => this.#properties(it)).join(', ');
    const unknown = type.open && this.#unknownCase(type);
    const among = unknown ? ', among: tags.indexes(for: decoder)' : '';
    return {
      decode:
        (unknown?.decode ?? '') +
        `self = try KoruCoding.decodeUnion(from: decoder, properties: [${properties}]${among}) { index -> Self in\n` +
        `${indent(`switch index {\n${branches.join('\n')}\n}`)}\n}`,
      encode: `switch self {\n${[...cases.map(({ write }) => write), ...(unknown ? [unknown.encode] : [])].join('\n')}\n}`,
    };
  }

  /** What an open union adds: the statements that decode its unknown case, and the branch that encodes that. */
  #unknownCase(union: UnionType): Bodies {
    const { name, values, leftOut } = tagOf(union, this.types.bindings.dataType) as Tag;
    const literals = union.cases.flatMap((it) => (it.kind === 'literal' ? it.value : []));
    const lists = JSON.stringify([values.slice(0, -1), leftOut, literals]);
    const tags = `KoruTags(${stringLiteral(name)}, ${stringLiteral(lists)})`;
    const { type } = unknownFields(union)[0];
    const tag = type.kind === 'json' ? 'tag' : type.kind === 'string' ? '.string(tag)' : '.number(Double(tag))';
    return {
      decode:
        `let tags = try ${tags}\n` +
        `if let found: (tag: ${this.types.spell(type)}, json: KoruJSON) = try tags.decodeUnknown(from: decoder) {\n` +
        '  self = .unknown(tag: found.tag, json: found.json)\n  return\n}\n',
      encode: `case .unknown(let tag, let json):\n  try ${tags}.encodeUnknown(${tag}, json, to: encoder)`,
    };
  }

  /** The names of the properties that a case keeps. It is `nil` for a case that accepts many values, which is tried last. */
  #properties(it: UnionCase): string {
    if (it.kind === 'literal') return '[]';
    const data =
      it.kind === 'value' && it.type.kind === 'data' ? this.types.bindings.dataType(it.type.name) : undefined;
    const shape = it.kind === 'shape' ? it : data?.kind === 'struct' ? data : undefined;
    if (shape) {
      const names = [...shape.constants.map(({ name }) => name), ...shape.fields.map(({ sourceName }) => sourceName)];
      return `[${names.map(stringLiteral).join(', ')}]`;
    }
    const takesMuch = it.kind === 'value' && ['string', 'number', 'json', 'record'].includes(it.type.kind);
    return takesMuch || data?.kind === 'union' ? 'nil' : '[]';
  }
}

function json(value: Literal | null): string {
  if (value === null) return '.null';
  return `.${typeof value === 'boolean' ? 'bool' : typeof value}(${plainLiteral(value)})`;
}

function lines(items: readonly string[]): string {
  return items.length > 1 ? `\n${indent(items.join(',\n'))}` : items.join();
}

function reader({ fields, constants, tuple }: Shape): string {
  const expected = constants.map(({ name, value }) => `${stringLiteral(name)}: ${json(value)}`).join(', ');
  const list = ['decoder', tuple && 'isTuple: true', expected && `constants: [${expected}]`].filter(Boolean);
  return `${fields.length ? 'let fields' : '_'} = try KoruFieldReader(${list.join(', ')})`;
}

function reads(shape: Shape, nulls: string | undefined): string[] {
  const values = namedFields(shape.fields).map(([name, it]) => `${name}: fields.read(${stringLiteral(it.sourceName)})`);
  if (nulls) values.push(`${nulls}: fields.nulls(among: [${nullableNames(shape).map(stringLiteral).join(', ')}])`);
  return values;
}

/** @param nulls The expression for the set of the fields that are `null`. */
function writer(shape: Shape, valueOf: (name: string, index: number) => string, nulls?: string): string {
  const constants = shape.constants.map(
    ({ name, value }) => `KoruField(${stringLiteral(name)}, KoruJSON${json(value)})`,
  );
  const fields = namedFields(shape.fields).map(([name, { sourceName, type, nullable }], index) => {
    const label = type.kind === 'optional' && type.nil === 'undefined' ? 'ifPresent: ' : '';
    const orNull = label && nullable && nulls ? `, orNull: ${nulls}.contains(.${escape(name)})` : '';
    return `KoruField(${stringLiteral(sourceName)}, ${label}${valueOf(name, index)}${orNull})`;
  });
  return `try KoruCoding.encode([${lines([...constants, ...fields])}]${shape.tuple ? ', isTuple: true' : ''}, to: encoder)`;
}
