import type { Api } from './api.js';
import type { Literal } from './calls.js';
import type { DataType, EnumType, UnionCase, UnionType } from './native-type.js';
import { reachedFrom } from './reach.js';
import { tagOf } from './tags.js';
import { camelCase } from './words.js';

/**
 * Gives enums a case for what they do not know: all of them, or those that an annotation with the option leads to.
 * @param withUnions Whether tagged unions get one too.
 */
export function withOpenEnums(api: Api, everywhere: boolean, withUnions: boolean): Api {
  const wanted = everywhere ? undefined : reachedFrom(api, (it) => it.openEnums);
  if (wanted?.size === 0) return api;
  const byName = new Map(api.types.map((it) => [it.name, it]));
  const types = api.types.map((type) => {
    if (wanted?.has(type.name) === false) return type;
    if (type.kind === 'enum') return { ...type, open: rawKind(type.cases.map(({ value }) => value)) };
    return type.kind === 'union' && withUnions ? opened(type, (name) => byName.get(name) as DataType) : type;
  });
  return { ...api, types };
}

/** The union with an unknown case, if it has a tag that could grow and no case that takes any object. */
function opened(union: UnionType, dataType: (name: string) => DataType): UnionType {
  const takesAny = union.cases.some((it) => it.kind === 'value' && ['record', 'json'].includes(it.type.kind));
  const tag = takesAny || union.hasMethods ? undefined : tagOf(union, dataType);
  const kind = tag && rawKind(tag.values.flat());
  if (!kind) return union;
  // Apps have written the name `unknown`, so it stays with this case when a case with that tag is added.
  const cases = union.cases.map((it) => (camelCase(it.name) === 'unknown' ? { ...it, name: 'unknownValue' } : it));
  const unknown: UnionCase = {
    kind: 'shape',
    name: 'unknown',
    isUnknown: true,
    doc: { text: 'A case that was not known when this was generated: its tag, and the whole value.', tags: [] },
    fields: [
      { name: 'tag', sourceName: 'tag', type: { kind } },
      { name: 'json', sourceName: 'json', type: { kind: 'json' } },
    ],
    constants: [],
  };
  return { ...union, cases: [...cases, unknown], open: { tag: tag.name } };
}

/** The type that holds these and any others like them. Undefined for `true` or `false` alone, which cannot grow. */
export function rawKind(values: readonly Literal[]): EnumType['open'] {
  const [kind, other] = new Set(values.map((value) => typeof value));
  if (other) return 'json';
  if (values.every((value) => Number.isSafeInteger(value))) return 'int';
  return kind === 'string' || kind === 'number' ? kind : undefined;
}
