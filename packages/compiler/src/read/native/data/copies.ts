import { ts } from 'ts-morph';
import { Code } from '../../../diagnostics/diagnostic.js';
import type { Context } from '../../context.js';
import { declaredName, isAbstract, isClassInstance, isPrivate } from '../../types/type-facts.js';
import type { Finding, Place } from '../place.js';
import type { Forms } from '../rule.js';

const subclassed = new WeakMap<Context, ReadonlyMap<ts.Symbol, string>>();

/** What a copy of the type loses: the changes behind a getter, what a subclass adds, or the chain of a builder. */
export function copyFindings({ context }: Forms, type: ts.Type, stored: readonly ts.Symbol[], place: Place): Finding[] {
  const getters = stored.flatMap(({ declarations = [] }) => declarations.filter(ts.isGetAccessor));
  const findings = getters
    .filter((it) => !context.isPlatform(it))
    .map((it) => frozenGetter(context, it, type, place.subject));
  const node = isClassInstance(type) ? type.symbol.valueDeclaration : undefined;
  if (!node) return findings;

  const name = declaredName(type.symbol);
  const finding = (what: string, why: string): Finding[] => {
    const message = `${name} crosses as a copy, ${why}. Put /** @ToNativeClass */ on ${name}, and it crosses by reference.`;
    return [{ code: Code.LossyCopy, node, message, what }];
  };
  const subclass = subclassesIn(context).get(type.symbol);
  if (subclass !== undefined || isAbstract(node))
    return finding(
      'its methods, and what a subclass adds',
      `which lacks its methods and all that ${subclass ?? 'a subclass'} adds`,
    );
  const isChained = (it: ts.Node) => {
    const returned = ts.isMethodDeclaration(it)
      ? context.checker.getSignatureFromDeclaration(it)?.getReturnType()
      : undefined;
    return returned?.isTypeParameter() && returned.symbol === type.symbol;
  };
  const isBuilder = type.getProperties().some((it) => !isPrivate(it) && it.declarations?.some(isChained));
  return isBuilder ? finding('its methods', 'on which native code cannot chain its methods') : [];
}

/** The getters that a function's body returns behind a declared type which shows them as fields. */
export function hiddenGetters(
  context: Context,
  declaration: ts.Node | undefined,
  type: ts.Type,
  subject: string,
): Finding[] {
  const body = declaration && ts.isFunctionLike(declaration) && (declaration as { body?: ts.Node }).body;
  if (!body || !context.isUserCode(body)) return [];
  const returned = ts.isBlock(body) ? body.statements.filter(ts.isReturnStatement).map((it) => it.expression) : [body];
  return returned
    .map((it) => (it && ts.isParenthesizedExpression(it) ? it.expression : it))
    .flatMap((it) => (it && ts.isObjectLiteralExpression(it) ? it.properties.filter(ts.isGetAccessor) : []))
    .filter((it) => type.getProperty(it.name.getText()))
    .map((it) => frozenGetter(context, it, type, subject));
}

function frozenGetter(context: Context, node: ts.GetAccessorDeclaration, owner: ts.Type, subject: string): Finding {
  const name = node.name.getText();
  const symbol = owner.aliasSymbol ?? (owner.isClassOrInterface() ? owner.symbol : undefined);
  const isOwn = symbol?.declarations?.some((it) => context.isUserCode(it));
  const mend = symbol
    ? `Put /** @ToNativeClass */ on ${isOwn ? '' : 'a re-export of '}${symbol.name}`
    : `Give the type in ${subject} a name, as in /** @ToNativeClass */ export type Name = ReturnType<typeof create>`;
  const message = `The getter ${name} is read once, when its object is copied. ${mend}, and it stays live.`;
  return { code: Code.LossyCopy, node, message, what: `later values of \`${name}\`` };
}

/** For each class that the user's code extends, the name of a subclass. */
function subclassesIn(context: Context): ReadonlyMap<ts.Symbol, string> {
  const known = subclassed.get(context);
  if (known) return known;
  const index = new Map<ts.Symbol, string>();
  for (const node of context.userFiles.flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))) {
    const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const symbol = base && context.symbolAt(base.expression);
    if (symbol && !index.has(symbol)) index.set(symbol, node.name?.text ?? 'a subclass');
  }
  subclassed.set(context, index);
  return index;
}
