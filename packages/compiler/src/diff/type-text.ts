import type { NativeType } from '../model/native-type.js';
import type { TsType } from '../model/ts-type.js';

/** Equal for two types that Swift and Kotlin spell alike. */
export function nativeText(type: NativeType | undefined): string {
  const applied = (name: string, list: readonly NativeType[]) =>
    list.length ? `${name}<${list.map(nativeText).join(', ')}>` : name;
  if (!type) return 'no native form';
  switch (type.kind) {
    case 'optional':
      return `${nativeText(type.of)}?`;
    case 'array':
    case 'set':
    case 'sequence':
      return applied(type.kind, [type.of]);
    case 'map':
    case 'record':
      return applied('map', [type.key, type.value]);
    case 'data':
      return applied(type.name, type.typeArguments);
    case 'deferred':
      return applied(type.gives, [type.of]);
    case 'numbers':
      return type.as;
    case 'parameter':
      return type.name;
    case 'object':
      return type.id;
    case 'function': {
      const parameters = type.parameters.flatMap((it) => (it.kind === 'value' ? nativeText(it.type) : []));
      const { kind, type: result } = type.result;
      return `(${parameters.join(', ')}) => ${kind === 'value' ? nativeText(result) : applied(kind, [result])}`;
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
