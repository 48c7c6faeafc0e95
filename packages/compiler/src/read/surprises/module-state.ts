import { ts } from 'ts-morph';

/** The methods by which the platform's collections change. */
const CHANGES = new Set('add clear delete pop push set shift splice unshift'.split(' '));

type Holder = ts.VariableDeclaration | ts.PropertyDeclaration;

/** The variables and static fields of a file whose values may change after it has loaded. */
export function stateIn(program: ts.Program, file: ts.SourceFile): Holder[] {
  const holders = file.statements.flatMap((statement): readonly Holder[] => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    const fields = ts.isClassDeclaration(statement) ? statement.members.filter(ts.isPropertyDeclaration) : [];
    return fields.filter((it) => ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Static);
  });
  if (!holders.length) return [];
  const changed = changedIn(program.getTypeChecker(), file);
  return holders.filter((it) => changed.has(it) || startsAsState(program, it));
}

/** The declarations of all that a function of the file assigns to, or changes at any depth. */
function changedIn(checker: ts.TypeChecker, file: ts.SourceFile): Set<ts.Node | undefined> {
  const changed = new Set<ts.Node | undefined>();
  const visit = (node: ts.Node, isInFunction: boolean): void => {
    for (let it = isInFunction ? targetOf(node) : undefined; it; it = ownerOf(it))
      changed.add(checker.getSymbolAtLocation(it)?.valueDeclaration);
    ts.forEachChild(node, (child) => visit(child, isInFunction || ts.isFunctionLike(node)));
  };
  visit(file, false);
  return changed;
}

function targetOf(node: ts.Node): ts.Expression | undefined {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind >= FirstAssignment && node.operatorToken.kind <= LastAssignment
      ? node.left
      : undefined;
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return node.operator === PlusPlusToken || node.operator === MinusMinusToken ? node.operand : undefined;
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) && CHANGES.has(callee.name.text)
    ? callee.expression
    : undefined;
}

function ownerOf(part: ts.Expression): ts.Expression | undefined {
  return ts.isPropertyAccessExpression(part) || ts.isElementAccessExpression(part) ? part.expression : undefined;
}

/** Whether it is made to be changed, perhaps by other files: a store, an empty collection, or an object with fields. */
function startsAsState(program: ts.Program, { initializer }: Holder): boolean {
  if (!initializer || !(ts.isCallExpression(initializer) || ts.isNewExpression(initializer))) return false;
  const checker = program.getTypeChecker();
  const type = checker.getTypeAtLocation(initializer);
  if (type.getProperty('subscribe')) return true;
  if (ts.isCallExpression(initializer)) return false;
  const home = type.getSymbol()?.valueDeclaration?.getSourceFile();
  if (home && program.isSourceFileDefaultLibrary(home))
    return !initializer.arguments?.length && type.getProperties().some(({ name }) => CHANGES.has(name));
  return type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Property);
}
