import { ts } from 'ts-morph';
import { joinText, type TsType } from '../../model/ts-type.js';
import type { Context } from '../context.js';
import type { Origins } from './origins.js';
import { hasObjectFlag, isGlobal, typeArgumentsOf } from './type-facts.js';

const PRINT_FLAGS =
  ts.NodeBuilderFlags.NoTruncation |
  ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope |
  ts.NodeBuilderFlags.UseSingleQuotesForStringLiteralType |
  ts.NodeBuilderFlags.IgnoreErrors;

/** A type is not written out if it has more objects, lists and unions than this, or nests them deeper. */
const MOST_PARTS = 5000;
const DEEPEST = 200;

/** Stands around the index of a name in printed text. The printer escapes it within literals. */
const MARK = '\u0001';

/** Spells a type so that it means the same in the generated file. Gives undefined for one that cannot be named there. */
export class TypeText {
  readonly #printer = ts.createPrinter({ removeComments: true });
  readonly #emptyFile = ts.createSourceFile('types.ts', '', ts.ScriptTarget.ESNext);

  constructor(
    private readonly context: Context,
    private readonly origins: Origins,
  ) {}

  /**
   * @param written The annotation that the type came from, whose spelling is preferred since it keeps aliases.
   * @param self What `this` stands for.
   */
  of(type: ts.Type, written: ts.TypeNode | undefined, self: TsType | undefined): TsType | undefined {
    const node = written && this.#nodeFor(type, written);
    return (node && this.#fromSource(node, self)) ?? this.#fromChecker(type, self);
  }

  /** The annotation itself, or its argument that spells the type: the `Order` of `Promise<Order>`. */
  #nodeFor(type: ts.Type, written: ts.TypeNode): ts.TypeNode | undefined {
    if (ts.isTypePredicateNode(written)) return undefined;
    if (this.context.checker.getTypeFromTypeNode(written) === type) return written;
    const inner = ts.isTypeReferenceNode(written) ? written.typeArguments?.[0] : undefined;
    return inner && this.#nodeFor(type, inner);
  }

  #fromSource(root: ts.TypeNode, self: TsType | undefined): TsType | undefined {
    const { text } = root.getSourceFile();
    const parts: TsType[number][] = [];
    let position = root.getStart();
    const replace = (node: ts.Node, replacement: TsType | undefined) => {
      parts.push(text.slice(position, node.getStart()), ...(replacement ?? []));
      position = node.end;
      return !replacement;
    };
    const fails = (node: ts.Node): boolean => {
      if (isBoundToItsPlace(node)) return true;
      if (ts.isThisTypeNode(node)) return replace(node, self);
      if (!isReferenceStart(node, node.parent)) return ts.forEachChild(node, fails) ?? false;
      const symbol = this.context.symbolAt(node);
      // A type parameter of an inherited member's own class is out of scope, but then the types would not have matched.
      return replace(node, symbol && this.#name(symbol, node.text));
    };
    if (fails(root)) return undefined;
    return joinText([...parts, text.slice(position, root.end)]);
  }

  #fromChecker(type: ts.Type, self: TsType | undefined): TsType | undefined {
    const { checker } = this.context;
    const root = isShort(checker, type) ? checker.typeToTypeNode(type, undefined, PRINT_FLAGS) : undefined;
    if (!root) return undefined;
    const names: (TsType | undefined)[] = [];
    const mark = (name: TsType | undefined) => ts.factory.createIdentifier(`${MARK}${names.push(name) - 1}${MARK}`);
    const visit = (node: ts.Node, parent?: ts.Node): ts.Node => {
      if (isBoundToItsPlace(node)) mark(undefined);
      if (ts.isThisTypeNode(node)) return ts.factory.createTypeReferenceNode(mark(self));
      if (!parent || !isReferenceStart(node, parent))
        return ts.visitEachChild(node, (child) => visit(child, node), undefined);
      const { symbol } = node as { symbol?: ts.Symbol };
      return symbol ? mark(this.#name(this.context.resolveAlias(symbol), node.text)) : node;
    };
    const printed = this.#printer.printNode(ts.EmitHint.Unspecified, visit(root), this.#emptyFile);
    if (names.includes(undefined)) return undefined;
    return joinText(
      printed.split(MARK).flatMap((piece, index) => (index % 2 ? (names[Number(piece)] ?? []) : [piece])),
    );
  }

  #name(symbol: ts.Symbol, spelling: string): TsType | undefined {
    if (symbol.flags & ts.SymbolFlags.TypeParameter) return [spelling];
    const [declaration] = symbol.declarations ?? [];
    if (!declaration) return undefined;
    if (isGlobal(this.context.checker, symbol)) return [{ global: symbol.name }];
    const origin = this.origins.of(symbol);
    if (origin) return [origin];
    const { parent } = declaration as Partial<ts.Node>;
    const holder = parent && (ts.isModuleBlock(parent) ? parent.parent : ts.isEnumDeclaration(parent) && parent);
    const holderSymbol = holder ? this.context.symbolAt(holder.name) : undefined;
    const prefix = holderSymbol?.exports?.has(symbol.escapedName) && this.#name(holderSymbol, holderSymbol.name);
    return prefix ? [...prefix, `.${symbol.name}`] : undefined;
  }

  /** The spelling of each type argument of a class or interface type. */
  argumentsOf(type: ts.Type, self: TsType): (TsType | undefined)[] {
    return typeArgumentsOf(this.context.checker, type).map((argument) => this.of(argument, undefined, self));
  }
}

/** Whether a type can be written out. The unnamed types of a schema refer to each other, and would fill pages. */
function isShort(checker: ts.TypeChecker, whole: ts.Type): boolean {
  let left = MOST_PARTS;
  const fits = (type: ts.Type, depth: number): boolean => {
    if (!(type.flags & ts.TypeFlags.StructuredType)) return true;
    const isLiteral =
      hasObjectFlag(type, ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped) && !type.getCallSignatures().length;
    const parts = type.aliasSymbol
      ? (type.aliasTypeArguments ?? [])
      : type.isUnionOrIntersection()
        ? type.types
        : isLiteral && !(type.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum | ts.SymbolFlags.Module))
          ? type.getProperties().map((it) => checker.getTypeOfSymbol(it))
          : typeArgumentsOf(checker, type);
    return --left > 0 && depth < DEEPEST && parts.every((it) => fits(it, depth + 1));
  };
  return fits(whole, 0);
}

function isBoundToItsPlace(node: ts.Node): boolean {
  const isUniqueSymbol = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.UniqueKeyword;
  return isUniqueSymbol || ts.isImportTypeNode(node) || ts.isComputedPropertyName(node);
}

/** Whether a node is the first name of a reference: the `a` of `a.B` or of `typeof a`. */
function isReferenceStart(node: ts.Node, parent: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  return (
    ts.isTypeReferenceNode(parent) || ts.isTypeQueryNode(parent) || (ts.isQualifiedName(parent) && parent.left === node)
  );
}
