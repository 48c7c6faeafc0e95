import { groupBy } from '../basics/group-by.js';
import { childTypes, type NativeType } from '../model/native-type.js';
import { NameScope, pascalCase } from '../model/words.js';
import type { Callable } from './bindings.js';

/**
 * Swift or Kotlin cannot choose among overloads that differ only in their result. So each of them is named after that:
 * `findAsUser` and `findAsAdmin`. None keeps the plain name, which would depend on their order.
 */
export function nameByResults(callables: readonly Callable[]): void {
  const scope = new NameScope(callables.map(({ name }) => name));
  const names = new Map<string, string>();
  const keyOf = ({ name, parameters }: Callable) => `${name}(${parameters.map(({ type }) => outline(type))})`;
  for (const group of groupBy(callables, keyOf).values()) {
    const hasOneKind = new Set(group.map(({ returns }) => returns)).size === 1;
    const wanted = ({ name, returns, result }: Callable) =>
      `${name}As${pascalCase(`${describe(result, true)} ${hasOneKind || returns === 'value' ? '' : returns}`)}`;
    if (new Set(group.map(wanted)).size === 1) continue;
    for (const it of group) {
      if (!names.has(wanted(it))) names.set(wanted(it), scope.claim(wanted(it)));
      Object.assign(it, { name: names.get(wanted(it)) });
    }
  }
}

/** What one of the languages spells like another kind of type. */
const ALIKE: Record<string, string> = {
  bigint: 'int',
  record: 'map',
  headers: 'map<string,string>',
  Float64Array: 'array<number>',
};

/** The same for two types that a native compiler may take for one. */
function outline(type: NativeType): string {
  const name = type.kind === 'numbers' ? type.as : type.kind;
  const own = 'name' in type ? ` ${type.name}` : type.kind === 'object' ? ` ${type.id}` : '';
  return (ALIKE[name] ?? name) + own + (childTypes(type).length ? `<${childTypes(type).map(outline)}>` : '');
}

/**
 * The words for a type, as in `optional User array`.
 * @param inFull Whether to add what tells two types of one kind apart, such as type arguments.
 */
export function describe(type: NativeType, inFull = false): string {
  const parts = childTypes(type).map((it) => describe(it, inFull));
  if (type.kind === 'optional') return `optional ${parts[0]}`;
  if ('of' in type) return `${parts[0]} ${inFull && type.kind === 'deferred' ? type.gives : type.kind}`;
  if ('key' in type) return `${parts[1]} by ${parts[0]}`;
  if (inFull && type.kind === 'numbers') return type.as;
  const name = type.kind === 'object' ? type.id : ('name' in type && type.name) || type.kind;
  return inFull && parts.length ? `${name} of ${parts.join(' and ')}` : name;
}
