import type { Literal } from '../../model/calls.js';
import {
  type DataType,
  type NativeType,
  type Shape,
  storedTypes,
  type UnionCase,
  type UnionType,
} from '../../model/native-type.js';
import { render } from '../template.js';
import { nullsName } from './data.js';
import { namedFields } from './fields.js';
import { escape } from './names.js';
import { indent, plainLiteral, stringLiteral } from './text.js';
import type { SwiftTypes } from './types.js';

/** What `JSON.stringify` writes in a form that can be read back. It empties a `Set` and a `Map`, and refuses a `bigint`. */
const IN_JSON: readonly NativeType['kind'][] = [
  'string',
  'boolean',
  'number',
  'int',
  'date',
  'url',
  'json',
  'parameter',
];

interface Bodies {
  readonly decode: string;
  readonly encode: string;
}

/** Declares `Codable` for the data types whose fields allow it, in the JSON that TypeScript would write. */
export class Codables {
  readonly #excluded = new Set<string>();

  constructor(private readonly types: SwiftTypes) {
    const lacksField = (type: DataType) =>
      type.kind === 'struct' ? type.lacks : type.cases.some((it) => it.kind === 'shape' && it.lacks);
    for (let count = -1; count < this.#excluded.size;) {
      count = this.#excluded.size;
      for (const type of types.bindings.api.types)
        if (lacksField(type) || !storedTypes(type).every(this.#allows)) this.#excluded.add(type.name);
    }
  }

  declare(type: DataType): string[] {
    if (this.#excluded.has(type.name)) return [];
    const { decode, encode } = this.#bodies(type);
    const parameters = [...this.types.genericsOf(type).values()];
    const conditions = parameters.map((it) => `${it}: Swift.Codable`).join(', ');
    const view = { name: this.types.nameOf('data', type.name), conditions };
    return [
      render('swift/templates/codable', { ...view, decode: indent(indent(decode)), encode: indent(indent(encode)) }),
    ];
  }

  readonly #allows = (type: NativeType): boolean => {
    if (type.kind === 'optional' || type.kind === 'array') return this.#allows(type.of);
    if (type.kind === 'record') return this.types.isKey(type.key) && this.#allows(type.key) && this.#allows(type.value);
    if (type.kind === 'data') return !this.#excluded.has(type.name) && type.typeArguments.every(this.#allows);
    return IN_JSON.includes(type.kind);
  };

  #bodies(type: DataType): Bodies {
    if (type.kind === 'union') return this.#union(type);
    if (type.kind === 'struct') {
      const nulls = nullsName(type);
      const nullable = type.fields.filter((it) => it.nullable).map((it) => stringLiteral(it.sourceName));
      const values = [...reads(type), ...(nulls ? [`${nulls}: fields.nulls(among: [${nullable.join(', ')}])`] : [])];
      return {
        decode: `${reader(type)}\n${values.length ? 'try ' : ''}self.init(${lines(values)})`,
        encode: writer(type, (name) => `self.${escape(name)}`, nulls),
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
    const cases = this.types.caseNamesOf(type).map(({ name }, index) => {
      const it = type.cases[index] as UnionCase;
      const start = `.${escape(name)}`;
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
      const bound = it.fields.map((_, at) => `let value${at}`).join(', ');
      return {
        read: `${reader(it)}\nreturn ${bound ? `try ${start}(${lines(reads(it))})` : start}`,
        write: `case ${start}${bound && `(${bound})`}:\n${indent(writer(it, (_, at) => `value${at}`))}`,
      };
    });
    const branches = cases.map(
      ({ read }, index) => `${index < cases.length - 1 ? `case ${index}` : 'default'}:\n${indent(read)}`,
    );
    const properties = type.cases.map((it) => this.#properties(it)).join(', ');
    return {
      decode:
        `self = try KoruCoding.decodeUnion(from: decoder, properties: [${properties}]) { index -> Self in\n` +
        `${indent(`switch index {\n${branches.join('\n')}\n}`)}\n}`,
      encode: `switch self {\n${cases.map(({ write }) => write).join('\n')}\n}`,
    };
  }

  /** The names of the properties that a case keeps. `nil` puts one that takes much after a literal or a date. */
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

function reads({ fields }: Shape): string[] {
  return namedFields(fields).map(([name, { sourceName }]) => `${name}: fields.read(${stringLiteral(sourceName)})`);
}

/** @param nulls The field that lists those which are `null`. */
function writer(shape: Shape, valueOf: (name: string, index: number) => string, nulls?: string): string {
  const constants = shape.constants.map(
    ({ name, value }) => `KoruField(${stringLiteral(name)}, KoruJSON${json(value)})`,
  );
  const fields = namedFields(shape.fields).map(([name, { sourceName, type, nullable }], index) => {
    const label = type.kind === 'optional' && type.nil === 'undefined' ? 'ifPresent: ' : '';
    const orNull = label && nullable && nulls ? `, orNull: self.${nulls}.contains(.${escape(name)})` : '';
    return `KoruField(${stringLiteral(sourceName)}, ${label}${valueOf(name, index)}${orNull})`;
  });
  return `try KoruCoding.encode([${lines([...constants, ...fields])}]${shape.tuple ? ', isTuple: true' : ''}, to: encoder)`;
}
