import type {
  CaseSchema,
  DataSchema,
  Literal,
  MemberSchema,
  ShapeSchema,
  TypeSchema,
} from '../../../../bridge/src/api/schema.js';
import { groupBy } from '../../basics/group-by.js';
import type { MemberNote, WireApi } from '../record.js';

/** A type, or a case of a union that is no type of its own. */
export type Part = TypeSchema | ShapeSchema | Extract<CaseSchema, { kind: 'literal' }>;
export type Of<Kind> = Exclude<Part | DataSchema, string> & { readonly kind: Kind };

export interface Member extends MemberNote {
  readonly number: number;
  readonly schema: MemberSchema;
}

export function kindOf(part: Part): string {
  return typeof part === 'string' ? part : part.kind;
}

export function is<Kind extends Exclude<Part, string>['kind']>(
  part: Part,
  kind: Kind,
): part is Exclude<Part, string> & { readonly kind: Kind } {
  return typeof part !== 'string' && part.kind === kind;
}

/** Without the unknown case of an open type. */
export function casesIn(data: Of<'enum' | 'union'>): Part[] {
  if ('values' in data) return data.values.map((value) => ({ kind: 'literal', value }));
  return data.cases.flatMap((it) => (it.kind === 'unknown' ? [] : [it.kind === 'value' ? it.type : it]));
}

const IN_JSON = ['string', 'boolean', 'number', 'int', 'json', 'null', 'void', 'literal'];

/** One of the two APIs that are compared, with what the rules need to look up in it. */
export class Side {
  readonly #members: ReadonlyMap<number | undefined, Member[]>;
  readonly #instances = new Map<string, DataSchema>();

  constructor(readonly wire: WireApi) {
    const { members, schema } = wire;
    const all = members.map((it, number) => ({ ...it, number, schema: schema.members[number] as MemberSchema }));
    this.#members = groupBy(all, ({ wrapper }) => wrapper);
  }

  /** Without a wrapper, the functions. */
  membersOf(wrapper: number | undefined): readonly Member[] {
    return this.#members.get(wrapper) ?? [];
  }

  wrapperName(wrapper: number): string {
    return this.wire.schema.wrappers[wrapper]?.name ?? '';
  }

  /** Whether one wrapper is the other, or a subtype of it. */
  isBelow(wrapper: number, other: number): boolean {
    return wrapper === other || (this.wire.wrappers[wrapper]?.above.includes(other) ?? false);
  }

  /** The data type, with its type arguments in place. */
  dataOf(type: Of<'data'>): DataSchema {
    const declared = this.wire.schema.types[type.index] as DataSchema;
    if (!type.typeArguments.length) return declared;
    const key = JSON.stringify(type);
    const substitute = (_: string, it: Part | null) => (it && is(it, 'parameter') ? type.typeArguments[it.index] : it);
    if (!this.#instances.has(key))
      this.#instances.set(key, JSON.parse(JSON.stringify(declared), substitute) as DataSchema);
    return this.#instances.get(key) as DataSchema;
  }

  shapeOf(part: Part): ShapeSchema | undefined {
    const found = is(part, 'data') ? this.dataOf(part) : part;
    return typeof found !== 'string' && found.kind === 'shape' ? found : undefined;
  }

  /** The enum or the union that it names. */
  choiceOf(part: Part): Of<'enum' | 'union'> | undefined {
    const data = is(part, 'data') ? this.dataOf(part) : undefined;
    return data?.kind === 'shape' ? undefined : data;
  }

  /** Its cases, and those of the enums and unions among them. Any other type is its own only case. */
  casesOf(part: Part): Part[] {
    const choice = this.choiceOf(part);
    return choice ? casesIn(choice).flatMap((it) => this.casesOf(it)) : [part];
  }

  /** The values that a property is declared with, if it is a constant or an enum. */
  tagsOf(part: Part, name: string): readonly Literal[] {
    const { constants = [], fields = [] } = this.shapeOf(part) ?? {};
    const constant = constants.find(([it]) => it === name)?.[1] ?? undefined;
    if (constant !== undefined) return [constant];
    const choice = this.choiceOf(fields.find(([it]) => it === name)?.[1] ?? 'void');
    return choice && 'values' in choice ? choice.values : [];
  }

  /** Whether each of its values is plain JSON. */
  isJson(root: Part): boolean {
    const seen = new Set<number>();
    const pending = [root];
    for (const part of pending) {
      if (is(part, 'optional') || is(part, 'array')) pending.push(part.of);
      else if (is(part, 'record')) pending.push(part.value);
      else if (is(part, 'shape') && part.class === undefined) pending.push(...part.fields.map(([, type]) => type));
      else if (is(part, 'data')) {
        const data = this.wire.schema.types[part.index] as DataSchema;
        if (!seen.has(part.index)) pending.push(...(data.kind === 'shape' ? [data] : casesIn(data)));
        seen.add(part.index);
        pending.push(...part.typeArguments);
      } else if (!IN_JSON.includes(kindOf(part)) && !is(part, 'parameter')) return false;
    }
    return true;
  }

  /** A short spelling, for a message. */
  text(part: Part): string {
    if (typeof part === 'string') return { int: 'Int', date: 'Date', json: 'JSON' }[part as string] ?? part;
    if (is(part, 'literal')) return JSON.stringify(part.value);
    if (is(part, 'optional')) return `${this.text(part.of)} | ${part.nil === 'either' ? 'null | undefined' : part.nil}`;
    if (is(part, 'array')) return `Array<${this.text(part.of)}>`;
    if (is(part, 'set')) return `Set<${this.text(part.of)}>`;
    if (is(part, 'data')) return this.dataOf(part).name;
    if (is(part, 'object')) return this.wrapperName(part.index);
    if (is(part, 'typedError')) return part.name;
    if (!is(part, 'shape')) return `a${/^I/.test(kindOf(part)) ? 'n' : ''} ${kindOf(part)}`;
    const constants = part.constants.map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
    const names = [...constants, ...part.fields.map(([name, type]) => (part.tuple ? this.text(type) : name))];
    return part.tuple ? `[${names.join(', ')}]` : `{ ${names.join(', ')} }`;
  }
}
