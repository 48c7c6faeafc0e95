import { ts } from 'ts-morph';
import type { Api, Member } from '../../model/api.js';
import { holdsFixedStore, isReadonlyField } from '../classify/fixed-stores.js';
import type { Context } from '../context.js';
import { findInSource } from '../surprises/find.js';
import { unionMembers } from '../types/type-facts.js';
import { allSupertypes } from './supertypes.js';

type Implementation = ts.ClassLikeDeclaration | ts.ObjectLiteralExpression;

/**
 * TypeScript lets a subclass or an object literal have a getter, or a field that can be set, where its type has a
 * `readonly` field. Native code would then keep a store that has been replaced. So this takes the mark `fixedStore` from
 * the properties that may be so. It goes by their names, so that all which can override each other agree.
 */
export function withoutReplacedStores(context: Context, api: Api): Api {
  const { checker } = context;
  const names = new Set(
    api.wrappers.flatMap(({ members }) => members.flatMap((it) => (it.fixedStore ? it.sourceName : []))),
  );
  const isImplementation = (node: ts.Node): node is Implementation =>
    ts.isObjectLiteralExpression(node) || (ts.isClassLike(node) && node.heritageClauses !== undefined);
  const replaces = (node: Implementation, name: string) => {
    const isLiteral = ts.isObjectLiteralExpression(node);
    const symbol = isLiteral ? undefined : checker.getTypeAtLocation(node).getSymbol();
    const own = symbol ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
    const mayChange = isLiteral ? ts.isGetAccessor : (it: ts.Declaration) => !isReadonlyField(it);
    if (!own.getProperty(name)?.declarations?.some(mayChange)) return false;
    const above = isLiteral ? unionMembers(checker.getContextualType(node) ?? own) : allSupertypes(checker, own);
    return above.some((type) => {
      const property = type.getProperty(name);
      return property && holdsFixedStore(context, type, property);
    });
  };
  const mayMatter = (node: Implementation) =>
    !ts.isObjectLiteralExpression(node) || node.properties.some(ts.isGetAccessor);
  const implementations = findInSource(context, names, isImplementation).filter(mayMatter);
  const replaced = [...names].filter((name) => implementations.some((it) => replaces(it, name)));
  if (!replaced.length) return api;
  const unmarked = (it: Member): Member => (replaced.includes(it.sourceName) ? { ...it, fixedStore: undefined } : it);
  return { ...api, wrappers: api.wrappers.map((it) => ({ ...it, members: it.members.map(unmarked) })) };
}
