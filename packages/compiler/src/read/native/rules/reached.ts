import { ts } from 'ts-morph';
import { isBuilder } from '../../classify/result-kinds.js';
import {
  intersectionMembers,
  isClassInstance,
  isObjectType,
  isPrivate,
  isSymbolKeyed,
} from '../../types/type-facts.js';
import { NoNativeForm } from '../place.js';
import { readReference } from '../read-reference.js';
import type { Forms, Rule } from '../rule.js';

/** The platform's classes that the engine has. Others, such as `Element` and `Worker`, could never be there to cross. */
const IN_THE_ENGINE =
  'AbortController AbortSignal CustomEvent Event EventTarget Request Response TextDecoder TextEncoder'.split(' ');

/** An object that has no annotation, and that a copy could not stand in for. */
export const reached: Rule = (forms, type) => {
  const { context } = forms;
  if (!isObjectType(type) || context.checker.isTupleType(type) || !needsReference(forms, type)) return undefined;
  const isPlatformClass = ({ symbol }: ts.Type) =>
    context.isPlatform(symbol?.valueDeclaration) && symbol.flags & ts.SymbolFlags.Variable;
  return (place) => {
    const missing = intersectionMembers(type).find(
      (it) => isPlatformClass(it) && it.symbol.name !== 'Promise' && !IN_THE_ENGINE.includes(it.symbol.name),
    );
    if (missing) throw new NoNativeForm(type, place, `Koru has no ${missing.symbol.name} to give to native code`);
    // `Query<Row> & this` is one object, and the last is what the caller had.
    const parts = intersectionMembers(type);
    const last = parts.at(-1);
    if (parts.length > 1 && last && parts.every((it) => isClassInstance(it) && it.symbol === last.symbol))
      return forms.read(last, place);
    return readReference(forms, type, place, undefined);
  };
};

function needsReference({ context, annotations, origins, states }: Forms, type: ts.Type): boolean {
  if (states.has(type)) return false;
  if (type.getConstructSignatures().length || isBuilder(context, type)) return true;
  const properties = type
    .getProperties()
    .filter((it) => !isSymbolKeyed(it) && !it.declarations?.some((node) => annotations.isIgnored(node)));
  if (!isClassInstance(type)) {
    const methods = properties.filter(({ flags }) => flags & ts.SymbolFlags.Method);
    return properties.some(isPrivate) || (methods.length > 0 && !isOptions(properties, methods));
  }
  // The user's own class is data if a copy, with the class's prototype, is as good as the original.
  const { valueDeclaration } = type.symbol;
  if (!valueDeclaration || !context.hasSource(valueDeclaration)) return true;
  const isStored = ({ flags }: ts.Symbol) => !(flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor));
  if (properties.some((it) => isStored(it) && isPrivate(it))) return true;
  return !origins.sourceExport(type.symbol) && !type.getProperties().every(isStored);
}

/** Settings, some of which are callbacks that happen to be written as methods. */
function isOptions(properties: readonly ts.Symbol[], methods: readonly ts.Symbol[]): boolean {
  const isOptional = ({ flags }: ts.Symbol) => Boolean(flags & ts.SymbolFlags.Optional);
  return methods.every(isOptional) && properties.filter(isOptional).length > methods.length;
}
