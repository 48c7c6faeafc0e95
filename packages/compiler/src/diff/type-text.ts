import { keepingNulls } from '../lower/nulls.js';
import type { NativeType } from '../model/native-type.js';
import type { TsType } from '../model/ts-type.js';

type Names = ReadonlyMap<string, string>;

/**
 * Equal for two types that Swift and Kotlin spell alike.
 * @param names Other names for data types.
 * @param ids Other ids for wrappers.
 */
export function nativeText(type: NativeType | undefined, names?: Names, ids?: Names): string {
  const text = (inner: NativeType) => nativeText(inner, names, ids);
  const applied = (name: string, list: readonly NativeType[]) =>
    list.length ? `${name}<${list.map(text).join(', ')}>` : name;
  if (!type) return 'no native form';
  switch (type.kind) {
    case 'optional':
      return `${type.keepsNull ? applied('KoruOrNull', [type.of]) : type.of.kind === 'function' ? `(${text(type.of)})` : text(type.of)}?`;
    case 'array':
    case 'set':
      return applied(type.kind, [type.of]);
    case 'sequence':
      return applied(type.as === 'Iterable' ? 'iterable' : 'sequence', [type.of]);
    case 'map':
    case 'record':
      return applied('map', [type.key, type.value]);
    case 'data':
      return applied(names?.get(type.name) ?? type.name, type.typeArguments);
    case 'deferred':
      return applied(type.gives, [type.of]);
    case 'numbers':
      return type.as;
    case 'parameter':
      return type.name;
    case 'error':
      return type.name ?? 'error';
    case 'object':
      return ids?.get(type.id) ?? type.id;
    case 'function': {
      const parameters = keepingNulls(type).parameters.flatMap((it) => (it.kind === 'value' ? text(it.type) : []));
      const { kind, type: result } = type.result;
      return `(${parameters.join(', ')}) => ${kind === 'value' ? text(result) : applied(kind, [result])}`;
    }
    default:
      return type.kind;
  }
}

/** Leaves out where names are imported from, which callers do not see. To TypeScript, `Int` is `number`. */
export function tsText(type: TsType): string {
  return type
    .map((part) => {
      if (typeof part === 'string') return part.replaceAll('"', "'");
      if ('global' in part) return part.global;
      return 'specifier' in part && part.specifier === '@koru/runtime' && part.exportName === 'Int'
        ? 'number'
        : part.name;
    })
    .join('')
    .replace(/\s+/g, ' ');
}
