import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Member } from '../../model/api.js';
import { type TsType, tsType } from '../../model/ts-type.js';
import { pascalCase } from '../../model/words.js';
import type { Reader } from '../parts.js';
import { classifyResult } from './result-kinds.js';
import { type Callable, readOverloads, readProperty } from './signatures.js';
import type { AnnotatedSupertype } from './supertypes.js';
import { declaredName, isFunctionType, isPrivate, isSymbolKeyed, withoutNil } from '../types/type-facts.js';

/** One side of an annotated declaration: its instances, or the class itself. */
export interface Owner {
  readonly type: ts.Type;
  readonly text: TsType;
  readonly name: string;
  readonly node: ts.Node;
  readonly static: boolean;
  readonly supertypes: readonly AnnotatedSupertype[];
}

/** The same member in a wrapper interface that the owner implements. */
interface Requirement {
  readonly property: ts.Symbol;
  readonly supertype: AnnotatedSupertype;
}

export function readMembers(reader: Reader, owner: Owner): Member[] {
  const { checker, report } = reader.context;
  if (!owner.static && (owner.type.getCallSignatures().length || checker.getIndexInfosOfType(owner.type).length)) {
    const message = `Call and index signatures cannot be wrapped, so the wrappers of ${owner.name} lack them. Offer a method instead.`;
    report.warning(Code.UnsupportedMember, owner.node, message);
  }
  const names = new Set<string>();
  return checker.getPropertiesOfType(owner.type).flatMap((property) => {
    const member = isOffered(reader, property, owner) ? readMember(reader, property, owner) : undefined;
    if (!member) return [];
    if (names.has(member.name)) {
      const message = `${owner.name} has two members that would be named ${member.name}. Give one another @NativeName.`;
      report.error(Code.DuplicateName, property.valueDeclaration ?? owner.node, message);
    }
    names.add(member.name);
    return [member];
  });
}

function isOffered({ context, annotations }: Reader, property: ts.Symbol, owner: Owner): boolean {
  const node = property.valueDeclaration;
  if (isPrivate(property) || (owner.static && !(node && ts.isClassElement(node) && context.isUserCode(node))))
    return false;
  const isWriteOnly = (property.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.SetAccessor;
  if (!isWriteOnly && !isSymbolKeyed(property) && property.name !== 'constructor') return true;
  if (node && context.isUserCode(node) && !annotations.isIgnored(node)) {
    const why = isWriteOnly
      ? 'Wrappers are read-only, and this has only a setter'
      : 'This member has no name that a wrapper could use';
    context.report.warning(
      Code.UnsupportedMember,
      node,
      `${why}, so it is left out. Offer a method, or mark it @NativeIgnore.`,
    );
  }
  return false;
}

function readMember(reader: Reader, property: ts.Symbol, owner: Owner): Member | undefined {
  const { context } = reader;
  const declaration = property.valueDeclaration ?? property.declarations?.[0];
  const isUsers = declaration !== undefined && context.isUserCode(declaration);
  const node = isUsers ? declaration : owner.node;
  const inherited = owner.supertypes.flatMap((supertype) => {
    const it = context.checker.getPropertyOfType(supertype.type, property.name);
    return it ? [{ property: it, supertype }] : [];
  });
  const requirements = inherited.filter((it) => !isLeftOut(reader, it.property));
  const name = chooseName(reader, property, requirements, node);
  if (name === undefined || (inherited.length && !requirements.length)) return undefined;

  const type = context.checker.getTypeOfSymbol(property);
  const present = withoutNil(context.checker, type);
  const isMethod = Boolean(property.flags & ts.SymbolFlags.Method) || isFunctionType(present);
  const optional = Boolean(property.flags & ts.SymbolFlags.Optional) || (isMethod && present !== type);
  const access = tsType`${owner.text}[${JSON.stringify(property.name).replace(/^"([\w$]*)"$/, "'$1'")}]`;
  const callable: Callable = {
    node,
    subject: `${owner.name}.${property.name}`,
    hint: hintOwner(reader, owner, requirements, declaration) + pascalCase(name),
    lenient: !isUsers,
    self: owner.text,
    access: isMethod && optional ? tsType`${{ global: 'NonNullable' }}<${access}>` : access,
    optional: isMethod && optional,
    alwaysAsync: requirements.some((it) => givesPromise(reader, it.property)),
    documentedBy: [property, ...requirements.map((it) => it.property)].flatMap((it) => it.declarations ?? []),
  };
  return {
    kind: isMethod ? 'method' : 'property',
    name,
    sourceName: property.name,
    static: owner.static,
    optional,
    signatures: isMethod
      ? readOverloads(reader, present.getCallSignatures(), callable)
      : [readProperty(reader, type, callable)],
  };
}

/** One overload can be left out alone; what marks any other declaration marks the whole member. */
function isLeftOut({ annotations }: Reader, { declarations = [] }: ts.Symbol): boolean {
  const isOverload = (node: ts.Node) => ts.isMethodSignature(node) || (ts.isMethodDeclaration(node) && !node.body);
  const overloads = declarations.filter(isOverload);
  return (
    declarations.some((node) => !isOverload(node) && annotations.isIgnored(node)) ||
    (overloads.length > 0 && overloads.every((node) => annotations.isIgnored(node)))
  );
}

/** The member's name in the wrappers, which must be that of the interfaces above it. Undefined if it is left out. */
function chooseName(
  reader: Reader,
  property: ts.Symbol,
  requirements: readonly Requirement[],
  node: ts.Node,
): string | undefined {
  const renamed = (it: ts.Symbol) => reader.annotations.find('NativeName', it.declarations)?.name;
  const required = requirements.map((it) => renamed(it.property)).find(Boolean) ?? property.name;
  const name = isLeftOut(reader, property) ? undefined : (renamed(property) ?? required);
  const [first] = requirements;
  if (first && name !== required) {
    const { wrapperInterface, origin } = first.supertype.annotated;
    const message = `${wrapperInterface?.name} requires a member named ${required}. Rename or ignore it in ${origin.name} instead.`;
    reader.context.report.error(Code.MisplacedAnnotation, node, message);
  }
  return name;
}

/** Types without a name are named after the member's first declaration, so that all its implementations agree. */
function hintOwner(
  { native }: Reader,
  owner: Owner,
  requirements: readonly Requirement[],
  declaration: ts.Declaration | undefined,
): string {
  const top = requirements.at(-1)?.supertype.type;
  if (top) return native.ownerLabel(top);
  const holder = declaration && (ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent);
  const isPlainBase =
    holder && (ts.isClassDeclaration(holder) || ts.isInterfaceDeclaration(holder)) && !holder.typeParameters;
  if (isPlainBase && holder.name) return holder.name.text;
  return owner.static ? declaredName(owner.type.symbol) : native.ownerLabel(owner.type);
}

function givesPromise({ context }: Reader, property: ts.Symbol): boolean {
  const type = withoutNil(context.checker, context.checker.getTypeOfSymbol(property));
  return classifyResult(context, type.getCallSignatures()[0]?.getReturnType() ?? type).kind === 'promise';
}
