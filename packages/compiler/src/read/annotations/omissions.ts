import type { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import { storeOf } from '../classify/stores.js';
import type { Context } from '../context.js';
import type { AnnotatedType } from './declarations.js';

/**
 * The declarations that the option `omit` names. A wrapper for the base of what is annotated must leave them out too,
 * or they would be inherited. Reports each name that is no member's.
 */
export function omittedDeclarations(context: Context, types: readonly AnnotatedType[]): Set<ts.Node> {
  const omitted = new Set<ts.Node>();
  for (const { omit, type, classType, name, node } of types) {
    for (const member of omit) {
      const properties = [type, classType, storeOf(context, type)?.state].flatMap(
        (it) => it?.getProperty(member) ?? [],
      );
      const constructors = member === 'constructor' ? (classType?.getConstructSignatures() ?? []) : [];
      if (!properties.length && !constructors.length)
        context.report.error(
          Code.BadAnnotationArgument,
          node,
          `${name} has no member "${member}" to omit. Check the name.`,
        );
      for (const it of properties.flatMap(({ declarations = [] }) => declarations)) omitted.add(it);
      for (const { declaration } of constructors) if (declaration) omitted.add(declaration);
    }
  }
  return omitted;
}
