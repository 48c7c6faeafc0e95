import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Member } from '../../model/api.js';
import type { Loss } from '../../model/loss.js';
import { hasSignature } from '../../model/sides.js';
import { type TsType, tsType } from '../../model/ts-type.js';
import { pascalCase, upperFirst } from '../../model/words.js';
import { holdsFixedStore } from '../classify/fixed-stores.js';
import { classifyResult, PROMISE_METHODS } from '../classify/result-kinds.js';
import type { Context } from '../context.js';
import { extend, type Hint, hintOf } from '../names/hint.js';
import {
  isClassInstance,
  isMutable,
  isPrivate,
  isSymbolKeyed,
  symbolProperty,
  withoutNil,
} from '../types/type-facts.js';
import { readByKey, withKeyedNames } from './keyed.js';
import type { MemberSite } from './member-site.js';
import type { Reader } from './reader.js';
import { canSet, setterMember } from './setters.js';
import { nativeOnly, readOverloads, readProperty } from './signatures.js';
import type { AnnotatedSupertype } from './supertypes.js';

/** The type whose members are being read: that of the instances, or for static members that of the class. */
export interface Owner extends Pick<MemberSite, 'node' | 'sides' | 'rules'> {
  readonly type: ts.Type;
  readonly text: TsType;
  readonly name: string;
  /** What the names of unnamed types start with, unless a base type declares their member. */
  readonly label: () => Hint;
  readonly static: boolean;
  readonly supertypes: readonly AnnotatedSupertype[];
  /** Whether `omit` leaves a member out. */
  omits(property: ts.Symbol): boolean;
  /** Collects the members that are left out, for the wrapper's doc comment. */
  readonly losses: Loss[];
}

/** The same member in a wrapper interface that the owner implements. */
interface Requirement {
  readonly property: ts.Symbol;
  readonly supertype: AnnotatedSupertype;
}

/** The member through which native code calls an object that is a function too. */
export const INVOKE = 'invoke';

export function hasInvoke({ type, rules }: Owner): boolean {
  return rules.hasRoles && type.getCallSignatures().length > 0 && !type.getProperty(INVOKE);
}

export function readMembers(reader: Reader, owner: Owner): Member[] {
  const { checker, report } = reader.context;
  const isIndexed = checker.getIndexInfosOfType(owner.type).length > 0;
  const hasSignatures = !owner.static && (isIndexed || owner.type.getCallSignatures().length > 0);
  const sides = owner.sides.filter((side) => hasSignatures && (side === 'ts' || isIndexed || !hasInvoke(owner)));
  if (sides.length) {
    const isForTs = sides.length < owner.sides.length;
    const message = `Call and index signatures cannot be wrapped, so the ${isForTs ? 'TypeScript ' : ''}wrappers of ${owner.name} lack them. Offer a method instead.`;
    const to = isForTs ? reader.context.tsReport : reportFor(reader, owner);
    to.warning(Code.UnsupportedMember, owner.node, message, 'signatures');
    owner.losses.push(...sides.map((side) => ({ side, what: 'its call and index signatures' })));
  }
  const names = new Set<string>();
  const all = checker.getPropertiesOfType(owner.type).flatMap((property) => {
    const members = isOffered(reader, property, owner) ? readMember(reader, property, owner) : [];
    const [member] = members;
    if (member && names.has(member.name)) {
      const message = `${owner.name} has two members that would be named ${member.name}. Give one another @NativeName.`;
      report.error(Code.DuplicateName, property.valueDeclaration ?? owner.node, message);
    }
    if (member) names.add(member.name);
    return members;
  });
  return withKeyedNames(all);
}

function reportFor({ context }: Reader, { sides }: Owner) {
  return sides.includes('ts') ? context.report : context.nativeReport;
}

function isOffered(reader: Reader, property: ts.Symbol, owner: Owner): boolean {
  const { context, annotations } = reader;
  const node = property.valueDeclaration;
  if (isPrivate(property) || (owner.static && !isStatic(context, property)) || owner.omits(property)) return false;
  // The member `await` stands for these.
  if (owner.rules.hasRoles && PROMISE_METHODS.includes(property.name) && isAwaitable(context, owner.type)) return false;
  if (!isSymbolKeyed(property) && property.name !== 'constructor') return true;
  // A library's symbols are its brands, and its ways to plug into the language.
  if (node && context.isUserCode(node) && !annotations.isIgnored(node)) {
    const isIterator = property === symbolProperty(owner.type, 'iterator');
    const sides = isIterator ? owner.sides.filter((side) => side === 'ts') : owner.sides;
    const message = `This member has no name that a wrapper could use, so it is left out${isIterator ? ' in TypeScript' : ''}. Offer a method, or mark it @NativeIgnore.`;
    if (sides.length)
      (isIterator ? context.tsReport : reportFor(reader, owner)).warning(Code.UnsupportedMember, node, message);
    const what = `the member \`${context.checker.symbolToString(property)}\``;
    owner.losses.push(...sides.map((side) => ({ side, what, unlisted: true as const })));
  }
  return false;
}

/** Whether a property of a class itself is one that its author declared, unlike `prototype`. */
function isStatic(context: Context, { valueDeclaration: node }: ts.Symbol): boolean {
  return node !== undefined && (ts.isClassElement(node) || ts.isTypeElement(node)) && !context.isPlatform(node);
}

export function isAwaitable(context: Context, type: ts.Type): boolean {
  return classifyResult(context, type).kind === 'promise';
}

export function readMember(reader: Reader, property: ts.Symbol, owner: Owner): Member[] {
  const { context } = reader;
  const declaration = property.valueDeclaration ?? property.declarations?.[0];
  const node = declaration && !context.isPlatform(declaration) ? declaration : owner.node;
  const inherited = owner.supertypes.flatMap((supertype) => {
    const it = context.checker.getPropertyOfType(supertype.type, property.name);
    return it ? [{ property: it, supertype }] : [];
  });
  const requirements = inherited.filter((it) => !isLeftOut(reader, it.property));
  const name = chooseName(reader, property, requirements, node);
  if (name === undefined || (inherited.length && !requirements.length)) return [];

  const type = context.checker.getTypeOfSymbol(property);
  const present = withoutNil(context.checker, type);
  const isMethod = Boolean(property.flags & ts.SymbolFlags.Method) || owner.rules.isMethod(present);
  const optional = Boolean(property.flags & ts.SymbolFlags.Optional) || (isMethod && present !== type);
  const access = tsType`${owner.text}[${JSON.stringify(property.name).replace(/^"([\w$]*)"$/, "'$1'")}]`;
  const what = `the member \`${property.name}\``;
  const callable: MemberSite = {
    node,
    subject: `${owner.name}.${property.name}`,
    // A lost member of one of the platform's own classes is not reported, since the user could not mend it.
    what: context.isPlatform(declaration) && !owner.sides.includes('ts') ? undefined : what,
    hint: extend(hintOwner(reader, owner, requirements, declaration), pascalCase(name)),
    sides: owner.sides,
    rules: owner.static ? owner.rules.forStatic(context, node) : owner.rules,
    self: owner.text,
    property: { owner: owner.type, symbol: property },
    access: isMethod && optional ? tsType`${{ global: 'NonNullable' }}<${access}>` : access,
    optional: isMethod && optional,
    alwaysAsync: requirements.some((it) => givesPromise(reader, it.property)),
    documentedBy: [property, ...requirements.map((it) => it.property)].flatMap((it) => it.declarations ?? []),
  };
  const read = (it: MemberSite) =>
    isMethod ? readOverloads(reader, present.getCallSignatures(), it) : readProperty(reader, type, it);
  const heading = { name, sourceName: property.name, static: owner.static };
  const isFree = (wanted: string) => !owner.type.getProperty(wanted);
  const setterName = `set${upperFirst(name)}`;
  const setter = (it: MemberSite) =>
    setterMember(reader, type, { ...it, access, optional: false }, { ...heading, name: setterName });
  if ((property.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.SetAccessor)
    return isFree(setterName) ? [setter(callable)] : [];

  const { signatures, parts } = isMethod
    ? readByKey(reader, present.getCallSignatures(), callable)
    : { signatures: read(callable), parts: undefined };
  const settable = (!isMethod && canSet(reader, property, signatures)) || undefined;
  const isFixed = !(property.flags & ts.SymbolFlags.Accessor) && !isMutable(property) && isClassInstance(owner.type);
  const replaceable = (!isMethod && !isFixed && signatures.some(({ result }) => result.kind === 'state')) || undefined;
  const kind = isMethod ? 'method' : 'property';
  const givesValue = !isMethod && signatures.some(({ result }) => result.kind === 'value');
  const fixedStore = (givesValue && holdsFixedStore(context, owner.type, property)) || undefined;
  const traits = { optional, settable, replaceable, fixedStore };
  const member: Member = { kind, ...heading, ...traits, hasKeys: parts && true, signatures };
  if (!owner.sides.includes('native')) return [member];
  const keyed = (parts ?? []).map((it): Member => ({
    kind,
    ...heading,
    name: name + it.word,
    optional,
    keyOf: name,
    signatures: it.signatures,
  }));
  for (const it of keyed)
    if (!it.signatures.length) owner.losses.push({ side: 'native', what: `the member \`${it.name}\`` });
  if (!parts && !signatures.some((it) => hasSignature('native', it))) {
    if (callable.what === undefined) return [];
    owner.losses.push({ side: 'native', what });
  }

  const extra: MemberSite = {
    ...callable,
    what: undefined,
    sides: ['native'],
    rules: reader.rules,
    alwaysAsync: false,
  };
  const repeats: Member[] = [];
  // An optional callback property becomes a method, so it also needs a setter.
  if (isMethod && optional && !(property.flags & ts.SymbolFlags.Method) && isMutable(property) && isFree(setterName))
    repeats.push(setter(extra));
  const results = isMethod ? present.getCallSignatures().map((it) => it.getReturnType()) : [type];
  for (const twin of callable.rules.twinsOf(context, name, results).filter((it) => isFree(it.name))) {
    const values = read({ ...extra, rules: twin.rules }).filter(({ result }) => result.kind === 'value');
    repeats.push({ ...member, name: twin.name, settable: undefined, signatures: values });
  }
  return [
    member,
    ...keyed,
    ...repeats.map((it) => ({ ...it, repeats: true as const, signatures: it.signatures.map(nativeOnly) })),
  ];
}

/** Whether `NativeIgnore` leaves out a whole member. On one of several overloads, it leaves out only that one. */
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
): Hint {
  // The topmost interface names them. If it is generic, and implemented several times, its first use does.
  const above = requirements.filter(({ supertype }) => supertype.type !== owner.type);
  const last = above.at(-1)?.supertype.annotated;
  const top = above.find(({ supertype }) => supertype.annotated === last)?.supertype.type;
  if (top) return native.labelOf(top, { node: owner.node, subject: owner.name, hint: hintOf(owner.name) });
  const holder = declaration && (ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent);
  const isPlainBase =
    holder && (ts.isClassDeclaration(holder) || ts.isInterfaceDeclaration(holder)) && !holder.typeParameters;
  if (isPlainBase && holder.name) return hintOf(holder.name.text);
  return owner.label();
}

function givesPromise({ context }: Reader, property: ts.Symbol): boolean {
  const type = withoutNil(context.checker, context.checker.getTypeOfSymbol(property));
  return classifyResult(context, type.getCallSignatures()[0]?.getReturnType() ?? type).kind === 'promise';
}
