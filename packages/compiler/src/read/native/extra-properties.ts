import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import { isBrand, isPrivate } from '../types/type-facts.js';
import { at, shortText } from './losses.js';
import type { Place } from './place.js';
import type { Forms } from './rule.js';

/** The properties that a type adds to the platform's own. */
export function extraProperties({ context, annotations }: Forms, type: ts.Type): ts.Symbol[] {
  if (context.checker.isTupleType(type) || context.isPlatform(type.getSymbol()?.valueDeclaration)) return [];
  return type.getProperties().filter((property) => {
    const { flags, declarations: [node] = [] } = property;
    if (!node || flags & ts.SymbolFlags.Method || isBrand(property) || isPrivate(property)) return false;
    return !context.isPlatform(node) && !annotations.isIgnored(node);
  });
}

/** Notes that a copy of the type lacks these properties. */
export function loseProperties(
  { context }: Forms,
  type: ts.Type,
  lost: readonly ts.Symbol[],
  place: Place,
  mend: string,
) {
  for (const { name, declarations } of lost) {
    const message = `The type ${shortText(context.checker, type)} crosses without its property ${name}. ${mend}.`;
    const { node } = at(context, place, declarations?.[0]);
    place.findings.push({ code: Code.LossyCopy, node, message, what: `the property \`${name}\`` });
  }
}
