import { ts } from 'ts-morph';
import type { ValueParameter } from '../../model/api.js';
import type { Literal, SignalParameter } from '../../model/calls.js';
import { NameScope } from '../../model/words.js';
import type { Context } from '../context.js';
import { admits, isClassInstance, literalValue, NIL, typeArgumentsOf, withoutNil } from '../types/type-facts.js';

/** How many constants that are defined by one another are followed to find a default. */
const LONGEST_CHAIN = 20;

/** A parameter whose type is still the checker's. */
export interface SourceParameter extends Omit<ValueParameter, 'type'> {
  readonly type: ts.Type;
  readonly declaration: ts.ParameterDeclaration | undefined;
}

/**
 * @param hasJob Whether the call runs as a job, which then supplies the signal.
 * @param loneName The name for the only item of a rest parameter's tuple, if that has no label.
 */
export function readParameters(
  context: Context,
  signature: ts.Signature,
  hasJob: boolean,
  loneName?: string,
): (SourceParameter | SignalParameter)[] {
  const { checker } = context;
  const declarations = signature.parameters.map(({ valueDeclaration }) =>
    valueDeclaration && ts.isParameter(valueDeclaration) ? valueDeclaration : undefined,
  );
  const names = new NameScope(signature.parameters.map(({ name }) => name));
  const parameters = signature.parameters.flatMap((symbol, index): SourceParameter[] => {
    const declaration = declarations[index];
    const type = checker.getTypeOfSymbol(symbol);
    const rest = Boolean(declaration?.dotDotDotToken);
    if (rest && checker.isTupleType(type)) {
      const spread = spreadTuple(checker, type as ts.TupleTypeReference, symbol.name, names, loneName);
      if (spread) return spread;
    }
    const isPattern = declaration !== undefined && !ts.isIdentifier(declaration.name);
    return [
      {
        kind: 'value',
        name: isPattern ? names.claim(ts.isObjectBindingPattern(declaration.name) ? 'options' : 'values') : symbol.name,
        type:
          declaration?.initializer && !admits(declaredType(checker, declaration, type), ts.TypeFlags.Undefined)
            ? withoutUndefined(checker, type)
            : type,
        optional: !rest && Boolean(declaration?.questionToken ?? declaration?.initializer),
        rest,
        defaultValue: declaration?.initializer && literalOf(checker, declaration.initializer),
        negativeZero: (declaration?.initializer && isNegativeZero(context, declaration.initializer)) || undefined,
        declaration,
      },
    ];
  });
  return hasJob ? parameters.map((parameter) => withSignal(context, parameter)) : parameters;
}

function declaredType(checker: ts.TypeChecker, declaration: ts.ParameterDeclaration, type: ts.Type): ts.Type {
  return declaration.type ? checker.getTypeFromTypeNode(declaration.type) : type;
}

function withoutUndefined(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  return admits(type, ts.TypeFlags.Null) ? type : withoutNil(checker, type);
}

/** `...args: [id: string, limit?: number]` is two parameters. */
function spreadTuple(
  checker: ts.TypeChecker,
  tuple: ts.TupleTypeReference,
  restName: string,
  names: NameScope,
  loneName: string | undefined,
): SourceParameter[] | undefined {
  const { combinedFlags, elementFlags, labeledElementDeclarations } = tuple.target;
  if (combinedFlags & ts.ElementFlags.Variable) return undefined;
  const lone = elementFlags.length === 1 ? loneName : undefined;
  return typeArgumentsOf(checker, tuple).map((type, index) => ({
    kind: 'value',
    name: names.claim(labeledElementDeclarations?.[index]?.name.getText() ?? lone ?? `${restName}${index}`),
    type,
    optional: elementFlags[index] === ts.ElementFlags.Optional,
    rest: false,
    declaration: undefined,
  }));
}

function withSignal(context: Context, parameter: SourceParameter): SourceParameter | SignalParameter {
  const type = withoutNil(context.checker, parameter.type);
  if (isSignal(context, type)) return { kind: 'signal' };
  if (parameter.rest || type.flags & (ts.TypeFlags.Union | ts.TypeFlags.TypeParameter) || isClassInstance(type))
    return parameter;
  const signal = context.typeOfProperty(type, 'signal');
  if (!signal || !isSignal(context, signal)) return parameter;
  // Adding the signal copies the options. An object with methods or getters, such as a Request, would not survive that.
  const others = type.getProperties().filter(({ name }) => name !== 'signal');
  if (others.some(({ flags }) => flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor))) return parameter;
  if (!others.length) return { kind: 'signalOptions' };
  const mayBeAbsent = parameter.optional || admits(parameter.type, NIL);
  const hasDefaults = parameter.declaration?.initializer
    ?.getText()
    .replace(/\s/g, '')
    .match(/^(?!\{\}$)/);
  const needsCaller = hasDefaults || others.some(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return { ...parameter, takesSignal: mayBeAbsent && needsCaller ? 'ifGiven' : 'always' };
}

export function isSignal(context: Context, type: ts.Type): boolean {
  return context.isStandard(withoutNil(context.checker, type).getSymbol(), 'AbortSignal');
}

function literalOf(checker: ts.TypeChecker, node: ts.Expression): Literal | undefined {
  return literalValue(checker, checker.getTypeAtLocation(node));
}

/** Whether an expression is `-0`, which the checker takes for 0. */
export function isNegativeZero(context: Context, node: ts.Expression, depth = 0): boolean {
  const follow = (next: ts.Expression | undefined) => next !== undefined && isNegativeZero(context, next, depth + 1);
  if (depth > LONGEST_CHAIN || literalOf(context.checker, node) !== 0) return false;
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.MinusToken && !follow(node.operand);
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node)) return follow(node.expression);
  const declaration = context.symbolAt(node)?.valueDeclaration;
  return follow((declaration as { initializer?: ts.Expression } | undefined)?.initializer);
}
