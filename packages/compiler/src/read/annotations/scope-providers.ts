import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import { runtimeFile } from '../../project/resolver.js';
import type { Context } from '../context.js';
import { declaredName, publicConstructors } from '../types/type-facts.js';

/** Whether a class has a scope, and Koru can create it. If not, that is reported. */
export function checkProvider(context: Context, symbol: ts.Symbol, node: ts.ClassDeclaration): boolean {
  const { checker, report } = context;
  const name = declaredName(symbol);
  const fail = (message: string) => (report.error(Code.NotAScopeProvider, node, message), false);
  const scope = context.typeOfProperty(checker.getDeclaredTypeOfSymbol(symbol), 'scope');
  const launch = scope && checker.getPropertyOfType(scope, 'launch')?.valueDeclaration;
  if (launch?.getSourceFile().fileName !== runtimeFile('scope.ts'))
    return fail(`${name} is not a ScopeProvider. Give it \`readonly scope = MainScope()\`.`);
  const needsNoArguments = ({ parameters }: ts.Signature) =>
    parameters.every(
      ({ valueDeclaration: it }) => it && ts.isParameter(it) && (it.dotDotDotToken ?? checker.isOptionalParameter(it)),
    );
  return (
    publicConstructors(checker.getTypeOfSymbol(symbol)).some(needsNoArguments) ||
    fail(`Koru cannot create ${name}. Give it a public constructor that needs no arguments.`)
  );
}
