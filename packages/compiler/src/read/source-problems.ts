import { readFileSync } from 'node:fs';
import { ts } from 'ts-morph';
import { encodingOf } from '../basics/text.js';
import { Code, error } from '../diagnostics/diagnostic.js';
import { fromTypeScript, locationAt } from '../project/locations.js';
import type { Context } from './context.js';
import { hasObjectFlag, isUnresolved, typeArgumentsOf } from './types/type-facts.js';

/** TypeScript's diagnostics for a module, an export or a name that it cannot find. */
const NOT_FOUND = new Set([2304, 2305, 2307, 2459, 2460, 2503, 2552, 2591, 2614, 2694, 2724, 2792, 7016]);
/** How many cases an intersection of unions may multiply out to. */
export const MOST_CROSSED = 512;
/** TypeScript's diagnostic for an intersection of unions that it will not multiply out. */
const TOO_COMPLEX = 2590;

export function checkSyntax({ program, report, userFiles }: Context): void {
  for (const file of userFiles) {
    const damage = file.text.indexOf('\uFFFD');
    if (damage >= 0 && !isWellEncoded(readFileSync(file.fileName))) {
      const message = 'This file is neither UTF-8 nor UTF-16. Save it as UTF-8.';
      report.add(error(Code.BadEncoding, message, locationAt(file, damage, 1)));
      continue;
    }
    // Later errors in a file are mostly echoes of the first.
    for (const problem of program.getSyntacticDiagnostics(file).slice(0, 3)) {
      report.add(fromTypeScript(Code.SyntaxError, problem, 'Mend the syntax.'));
    }
  }
}

function isWellEncoded(bytes: Uint8Array): boolean {
  try {
    new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

type Check = (type: ts.Type, at: ts.Node) => void;

/** Finds what the checker silently took for `any`. Checking whole files is slow, so that waits until there is cause. */
export class UnresolvedTypes {
  readonly #seen = new Set<ts.Type | ts.Symbol>();

  constructor(private readonly context: Context) {}

  check(type: ts.Type, at: ts.Node): void {
    // Types may refer to each other in a chain of thousands, which recursion could not follow.
    const pending: [ts.Type, ts.Node][] = [[type, at]];
    for (const [next, node] of pending) this.#checkOne(next, node, (...part) => pending.push(part));
  }

  #checkOne(type: ts.Type, at: ts.Node, check: Check): void {
    const { checker } = this.context;
    if (isUnresolved(checker, type)) return reportUnresolved(this.context, at);
    if (this.#seen.has(type)) return;
    this.#seen.add(type);
    const members = type.isUnionOrIntersection() ? type.types : [];
    for (const part of [...members, ...(type.aliasTypeArguments ?? []), ...typeArgumentsOf(checker, type)]) {
      check(part, at);
    }

    const symbol = type.flags & ts.TypeFlags.Object ? type.getSymbol() : undefined;
    const declaration = symbol?.declarations?.[0];
    if (!symbol || !declaration || this.#seen.has(symbol) || !this.context.isUserCode(declaration)) return;
    this.#seen.add(symbol);
    this.#checkInside(
      hasObjectFlag(type, ts.ObjectFlags.Reference) ? (type as ts.TypeReference).target : type,
      declaration,
      check,
    );
  }

  #checkInside(type: ts.Type, declaration: ts.Declaration, check: Check): void {
    const { checker } = this.context;
    for (const { types } of (declaration as Partial<ts.InterfaceDeclaration>).heritageClauses ?? []) {
      for (const node of types) check(checker.getTypeAtLocation(node), node);
    }
    for (const { type: value } of checker.getIndexInfosOfType(type)) check(value, declaration);
    for (const signature of type.getCallSignatures()) {
      for (const parameter of signature.parameters) check(checker.getTypeOfSymbol(parameter), declaration);
      check(signature.getReturnType(), declaration);
    }
    // What a class or a service offers is checked member by member, if it is wrapped.
    if (type.isClass()) return;
    for (const property of type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property)) {
      check(checker.getTypeOfSymbol(property), property.valueDeclaration ?? declaration);
    }
  }
}

/** Says which import or name is why the checker knows nothing of a node. */
export function reportUnresolved({ program, report, userFiles }: Context, at: ts.Node): void {
  for (const file of [at.getSourceFile(), ...userFiles]) {
    const causes = program.getSemanticDiagnostics(file).filter(({ code }) => NOT_FOUND.has(code));
    const mend = 'The API depends on it: install the package, or correct the name.';
    for (const cause of causes) report.add(fromTypeScript(Code.UnresolvedType, cause, mend));
    if (causes.length) return;
  }
  const problems = [...program.getGlobalDiagnostics(), ...program.getSemanticDiagnostics(at.getSourceFile())];
  if (problems.some(({ code }) => code === TOO_COMPLEX)) {
    const message = `A type here crosses unions into more cases than TypeScript will work out. Koru's limit is ${MOST_CROSSED}. Put each union in a field of its own.`;
    return report.error(Code.TypeLimit, at, message);
  }
  report.error(
    Code.UnresolvedType,
    at,
    'TypeScript cannot work out this type. Run tsc to see why, or write the type out.',
  );
}

/** Whether the type, or one that its spelling names, did not resolve. */
export function namesUnresolved(checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean {
  if (isUnresolved(checker, type)) return true;
  const parts = [...(type.isUnionOrIntersection() ? type.types : []), ...typeArgumentsOf(checker, type)];
  return depth < 4 && parts.some((it) => namesUnresolved(checker, it, depth + 1));
}
