import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import { integerEntryProblem } from '../../model/integers.js';
import { runtimeFile } from '../../project/resolver.js';
import type { Context } from '../context.js';
import { ANNOTATION_NAMES, docTags, splitAnnotationTag } from '../docs.js';
import { type Export, exportedSymbol, exportsIn } from './exports.js';

export type AnnotationName = (typeof ANNOTATION_NAMES)[number];

export interface Annotation {
  readonly kind: AnnotationName;
  /** The decorator or the tag. */
  readonly node: ts.Node;
  name?: string;
  launchOnScope?: { readonly name: string; readonly symbol: ts.Symbol | undefined };
  freeze?: boolean;
  openEnums?: boolean;
  integers?: readonly string[];
  omit?: readonly string[];
}

const OPTIONS: Record<AnnotationName, readonly string[]> = {
  ToNativeClass: ['name', 'launchOnScope', 'freeze', 'omit', 'openEnums', 'integers'],
  ToNativeFunction: ['name', 'launchOnScope', 'freeze', 'openEnums', 'integers'],
  ToNativeInterface: ['name', 'omit'],
  NativeName: ['name'],
  ExportedScopeProvider: [],
  NativeIgnore: [],
};

/** Reads decorators and doc tags into one form. */
export class AnnotationReader {
  readonly #cache = new Map<ts.Node, readonly Annotation[]>();

  #exports: Map<ts.Symbol, Export[]> | undefined;

  constructor(private readonly context: Context) {}

  /** The annotation of a declaration, or of an export of it. */
  of(kind: AnnotationName, symbol: ts.Symbol | undefined): Annotation | undefined {
    const exports = this.exportsOf(symbol).flatMap<ts.Node>((it) =>
      ts.isExportSpecifier(it) ? [it, it.parent.parent] : it,
    );
    return this.find(kind, [...(symbol?.declarations ?? []), ...exports]);
  }

  /** The exports of a declaration that have a doc comment, in the user's files. */
  exportsOf(symbol: ts.Symbol | undefined): readonly Export[] {
    if (!this.#exports) {
      this.#exports = new Map();
      for (const node of this.context.userFiles.flatMap(({ statements }) => statements.flatMap(exportsIn))) {
        const isTagged = docTags(node).length || (ts.isExportSpecifier(node) && docTags(node.parent.parent).length);
        const target = isTagged && exportedSymbol(this.context, node);
        if (target) this.#exports.set(target, [...(this.#exports.get(target) ?? []), node]);
      }
    }
    return (symbol && this.#exports.get(symbol)) ?? [];
  }

  on(node: ts.Node): readonly Annotation[] {
    let found = this.#cache.get(node);
    if (!found) {
      const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
      found = [
        ...decorators.flatMap((it) => this.#fromDecorator(it)),
        ...docTags(node).flatMap((it) => this.#fromTag(it, node)),
      ];
      this.#cache.set(node, found);
    }
    return found;
  }

  find(kind: AnnotationName, nodes: readonly ts.Node[] = []): Annotation | undefined {
    let found: Annotation | undefined;
    // Each is read, since that is what reports its mistakes.
    for (const node of nodes)
      for (const annotation of this.on(node)) if (annotation.kind === kind) found ??= annotation;
    return found;
  }

  /** Whether a declaration asks to be left out. */
  isIgnored(node: ts.Node): boolean {
    return (
      this.find('NativeIgnore', [node]) !== undefined || docTags(node).some((it) => it.tagName.text === 'internal')
    );
  }

  #fromDecorator(node: ts.Decorator): Annotation[] {
    const { expression } = node;
    const call = ts.isCallExpression(expression) ? expression : undefined;
    const symbol = this.context.symbolAt(call?.expression ?? expression);
    const kind = ANNOTATION_NAMES.find((name) => name === symbol?.name);
    if (!kind || symbol?.valueDeclaration?.getSourceFile().fileName !== runtimeFile('annotations.ts')) {
      this.#checkImported(node, call?.expression ?? expression, symbol);
      return [];
    }
    if (!call) this.context.report.error(Code.BadAnnotationArgument, node, `Call the decorator: write @${kind}().`);
    return [this.#withArguments({ kind, node }, call?.arguments ?? [], undefined)];
  }

  #checkImported(node: ts.Decorator, callee: ts.Expression, symbol: ts.Symbol | undefined): void {
    const name = callee.getText();
    if (symbol?.declarations?.length || !ANNOTATION_NAMES.some((it) => it === name)) return;
    const mend = name === 'ToNativeFunction' ? 'It is a doc tag only.' : "Import it from '@koru/runtime'.";
    this.context.report.error(Code.UnresolvedType, node, `Cannot find the decorator ${name}. ${mend}`);
  }

  #fromTag(node: ts.JSDocTag, host: ts.Node): Annotation[] {
    const kind = ANNOTATION_NAMES.find((name) => name === node.tagName.text);
    if (!kind) return [];
    // What follows a tag without options is a remark, such as the reason for ignoring a member.
    const text = OPTIONS[kind].length ? splitAnnotationTag(node).argument : '';
    const call = /^[^\s({'"]+$/.test(text) ? `(${JSON.stringify(text)})` : text.startsWith('(') ? text : `(${text})`;
    const source = ts.createSourceFile('tag.ts', `tag${call}`, ts.ScriptTarget.ESNext, true);
    const [statement] = source.statements;
    const broken = (source as { parseDiagnostics?: unknown[] }).parseDiagnostics?.length;
    if (!broken && statement && ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression)) {
      return [this.#withArguments({ kind, node }, statement.expression.arguments, host)];
    }
    this.context.report.error(
      Code.BadAnnotationArgument,
      node,
      `Cannot read "${text}". Write @${kind} Name or @${kind}({ name: 'Name' }), and any prose on another line.`,
    );
    return [{ kind, node }];
  }

  /** `tagHost` is the declaration of a doc tag, whose arguments the checker does not know. */
  #withArguments(annotation: Annotation, list: readonly ts.Expression[], tagHost: ts.Node | undefined): Annotation {
    const { kind } = annotation;
    const fail = (at: ts.Node, message: string) =>
      this.context.report.error(Code.BadAnnotationArgument, tagHost ? annotation.node : at, message);
    const set = (option: string, value: ts.Expression) => {
      if (!OPTIONS[kind].includes(option)) {
        const known = OPTIONS[kind].length ? `Its options are: ${OPTIONS[kind].join(', ')}.` : 'It takes none.';
        return fail(value, `${kind} has no option "${option}". ${known}`);
      }
      const constant = this.#constant(value, tagHost);
      if (option === 'launchOnScope') {
        const name = value.getText();
        const symbol = tagHost
          ? (this.context.symbolNamed(name, tagHost) ?? this.context.classNamed(name))
          : this.context.symbolAt(value);
        annotation.launchOnScope = { name, symbol };
      } else if (option === 'freeze' || option === 'openEnums') {
        if (typeof constant === 'boolean') annotation[option] = constant;
        else fail(value, `Give \`${option}\` the constant true or false.`);
      } else if (option === 'omit') {
        const names = ts.isArrayLiteralExpression(value) && value.elements.map((it) => this.#constant(it, tagHost));
        if (names && names.every((it) => typeof it === 'string')) annotation.omit = names;
        else fail(value, "Give `omit` a list of members' names, written out: ['a', 'b'].");
      } else if (option === 'integers') {
        const entries = ts.isArrayLiteralExpression(value) && value.elements.map((it) => this.#constant(it, tagHost));
        const problem = entries
          ? entries.map(integerEntryProblem).find(Boolean)
          : "Give `integers` a list, written out: ['Order.quantity'].";
        if (problem) fail(value, problem);
        else annotation.integers = entries as string[];
      } else if (typeof constant !== 'string') {
        fail(value, 'Give the name as a constant string.');
      } else if (!isIdentifier(constant, kind === 'NativeName')) {
        fail(value, `${JSON.stringify(constant)} cannot be a name. Use letters, digits and _, and no reserved word.`);
      } else {
        annotation.name = constant;
      }
    };

    const [argument, extra] = list;
    if (extra) fail(extra, `${kind} takes at most one argument.`);
    if (!argument) {
      if (kind === 'NativeName') fail(annotation.node, "Give the new name: @NativeName('name').");
    } else if (!ts.isObjectLiteralExpression(argument)) {
      set('name', argument);
    } else {
      for (const property of argument.properties) {
        if (ts.isPropertyAssignment(property)) set(property.name.getText().replace(/['"]/g, ''), property.initializer);
        else if (ts.isShorthandPropertyAssignment(property)) set(property.name.text, property.name);
        else fail(property, 'Write each option out as `option: value`, since Koru does not run the code.');
      }
    }
    return annotation;
  }

  #constant(node: ts.Expression, tagHost: ts.Node | undefined): string | boolean | undefined {
    if (ts.isStringLiteralLike(node)) return node.text;
    if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
    if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
    if (tagHost) return undefined;
    const { checker } = this.context;
    const type = checker.getTypeAtLocation(node);
    if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === 'true';
    return type.isStringLiteral() ? type.value : undefined;
  }
}

/** Members may have a keyword as their name; declarations may not. */
function isIdentifier(name: string, isMember: boolean): boolean {
  if (!/^[\p{L}_$][\p{L}\p{Nd}_$]*$/u.test(name)) return false;
  if (isMember) return name !== 'constructor' && name !== 'prototype';
  const keyword = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  const isTypeKeyword = /^(any|unknown|never|number|bigint|boolean|string|symbol|object|undefined|await)$/.test(name);
  return !isTypeKeyword && (keyword === undefined || keyword > ts.SyntaxKind.LastFutureReservedWord);
}
