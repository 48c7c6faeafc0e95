import { served } from '../api/module.js';
import type { MemberSchema, ParameterSchema, TypeSchema } from '../api/schema.js';

/** Whether no list of arguments suits both of two methods. */
export function areToldApart(a: MemberSchema, b: MemberSchema): boolean {
  if (a.kind !== 'method' || b.kind !== 'method') return false;
  if (a.keys?.some(([index, key]) => b.keys?.some(([at, other]) => at === index && other !== key))) return true;
  return Array.from({ length: Math.max(a.parameters.length, b.parameters.length) }).some((_, index) => {
    const [left, right] = [sortsAt(a.parameters, index), sortsAt(b.parameters, index)];
    return left && right && !left.some((it) => right.includes(it));
  });
}

/**
 * The overloads that may take these arguments: first those for the keys among them, and then those that have no key.
 * @throws TypeError if there is none.
 */
export function forKeys<T extends { readonly signature: { readonly schema: MemberSchema } }>(
  overloads: readonly T[],
  args: readonly unknown[],
): T[] {
  const found = [
    ...overloads.filter((it) => it.signature.schema.keys?.every(([index, key]) => args[index] === key)),
    ...overloads.filter((it) => !it.signature.schema.keys),
  ];
  if (found.length) return found;
  const { name, keys = [] } = (overloads[0] as T).signature.schema;
  const given = keys.map(([index]) => String(args[index])).join(', ');
  throw new TypeError(`Native code implements ${name}, and has no member for the key ${given}.`);
}

/** What `typeof` may say of the argument at an index. Undefined if it may say anything. */
function sortsAt(parameters: readonly ParameterSchema[], index: number): string[] | undefined {
  if (parameters.slice(0, index + 1).some((it) => typeof it !== 'string' && it.rest)) return undefined;
  const parameter = parameters[index];
  if (parameter === undefined) return ['undefined'];
  const sorts = typeof parameter === 'string' ? undefined : sortsOf(parameter.type);
  return sorts && typeof parameter !== 'string' && parameter.optional ? [...sorts, 'undefined'] : sorts;
}

function sortsOf(type: TypeSchema): string[] | undefined {
  if (type === 'json' || type === 'void' || type === 'error' || type === 'null') return undefined;
  if (type === 'int') return ['number'];
  if (typeof type === 'string') return [['string', 'boolean', 'number', 'bigint'].includes(type) ? type : 'object'];
  if (type.kind === 'optional') return sortsOf(type.of)?.concat('undefined', 'object');
  if (type.kind === 'data') return served.schema.types[type.index]?.kind === 'shape' ? ['object'] : undefined;
  if (type.kind === 'function') return ['function'];
  return ['array', 'set', 'map', 'record'].includes(type.kind) ? ['object'] : undefined;
}
