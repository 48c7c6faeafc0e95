import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Signature, Supertype, WrappedFunction, Wrapper } from '../../model/api.js';
import type { Loss } from '../../model/loss.js';
import { hasSignature } from '../../model/sides.js';
import { type TsType, tsType } from '../../model/ts-type.js';
import { NameScope, pascalCase, upperFirst } from '../../model/words.js';
import type { AnnotatedFunction, AnnotatedType } from '../annotations/declarations.js';
import { exportsIn } from '../annotations/exports.js';
import { type Hint, hintOf } from '../names/hint.js';
import type { Reference } from '../native/found/references.js';
import { eraseSignature, withFirstParameters } from '../types/erasure.js';
import { instantiateSignature, mappingOf } from '../types/instantiate.js';
import { isClassInstance, publicConstructors, typeArgumentsOf } from '../types/type-facts.js';
import { withActions } from './actions.js';
import { claimName, readByKey } from './keyed.js';
import type { MemberSite } from './member-site.js';
import { readLoneType } from './member-rules.js';
import { type Owner, readMembers } from './members.js';
import type { Reader } from './reader.js';
import { roleMembers, sharedMember } from './roles.js';
import { nativeOnly, readConstructor } from './signatures.js';
import { structuralMembers } from './structural.js';
import { type AnnotatedSupertype, annotatedSupertypes } from './supertypes.js';
import { readTypeParameter, speller, UNKNOWN } from './ts-calls.js';

/** A wrapper, and the type that it is of. */
export interface ReadWrapper {
  readonly wrapper: Wrapper;
  readonly type: ts.Type;
  readonly node: ts.Node;
}

/** What one wrapper is read from. */
interface Source extends Pick<Owner, 'type' | 'name' | 'node' | 'sides' | 'rules' | 'omits'> {
  readonly hint: Hint;
  readonly self: TsType;
  /** The type of the class itself, if the bundle can import that class. */
  readonly classType: ts.Type | undefined;
  readonly docs: readonly ts.Node[];
}

const BOTH = ['ts', 'native'] as const;

export function readWrapper(reader: Reader, annotated: AnnotatedType): ReadWrapper {
  const { checker } = reader.context;
  const { id, origin, classExport, wrapperClass, wrapperInterface, value, form } = annotated;
  const heading = { id, origin, classExport, wrapperClass, wrapperInterface, value };
  const source = sourceOf(reader, annotated);
  reader.unresolved.check(annotated.type, annotated.node);
  const declared = form === 'type' ? (annotated.type as ts.InterfaceType) : undefined;
  if (!declared?.typeParameters)
    return readFrom(reader, source, { ...heading, wraps: declared ? undefined : source.self });

  // Native code can create a generic class too, without type arguments.
  const erased = source.rules.plainUseOf(checker, declared);
  const site = { ...siteOf(source), what: undefined };
  const native = wrapperClass && readLoneType(reader.native, erased, site, source.rules);
  if (native?.kind === 'object') reader.plainUses.add(native.id);

  // If the constraint of a type parameter cannot be imported, that parameter and all later ones take their defaults.
  const spelled = declared.typeParameters.map((it) => readTypeParameter(reader, it, site));
  const count = spelled.includes(undefined) ? spelled.indexOf(undefined) : spelled.length;
  const typeParameters = spelled.slice(0, count).filter((it) => it !== undefined);
  const lost = declared.typeParameters.slice(count);
  const list = [...typeParameters.map(({ name }) => name), ...lost.filter((it) => !it.getDefault()).map(() => 'any')];
  const self = list.length ? [origin, `<${list.join(', ')}>`] : [origin];
  const type = lost.length ? withFirstParameters(checker, declared, count) : declared;
  const partial = lost.length ? { only: 'ts' as const, wraps: self } : {};
  const result = readFrom(reader, { ...source, type, self, sides: ['ts'] }, { ...heading, ...partial, typeParameters });
  if (!lost.length) return result;

  const what = `the type parameters from \`${lost[0]?.symbol.name}\` on`;
  const message = `${source.name} constrains a type parameter by a type that wrappers cannot import, so its TypeScript wrapper lacks ${what}. Wrap a subclass that gives the type arguments.`;
  reader.context.tsReport.warning(Code.UnnameableType, source.node, message);
  return {
    ...result,
    wrapper: { ...result.wrapper, losses: [...(result.wrapper.losses ?? []), { side: 'ts', what }] },
  };
}

/** An object that the API reaches, or a use of a generic class that is annotated by its export. */
export function readReached(reader: Reader, { id, type, annotated, title, name, node, facts }: Reference): ReadWrapper {
  const { checker } = reader.context;
  const symbol = type.getSymbol();
  const classExport =
    annotated?.classExport ?? (isClassInstance(type) ? reader.origins.classExport(type.symbol) : undefined);
  const source: Source = {
    type,
    name: title,
    hint: hintOf(name),
    node,
    self: UNKNOWN,
    sides: ['native'],
    rules: reader.rules,
    classType: classExport && symbol && checker.getTypeOfSymbol(symbol),
    docs: type.aliasSymbol?.declarations ?? symbol?.declarations ?? [],
    omits: ({ declarations = [] }) => declarations.some((it) => reader.omitted.has(it)),
  };
  const wrapperClass = annotated ? annotated.wrapperClass : { name: facts.className, freeze: false };
  const generic = typeArgumentsOf(checker, type).length > 0 || undefined;
  const heading = { id, classExport, wrapperClass, wrapperInterface: annotated?.wrapperInterface, generic };
  return readFrom(reader, annotated ? { ...source, omits: sourceOf(reader, annotated).omits } : source, heading);
}

/** The annotated functions, each followed by those that native code has for its keys. */
export function readFunctions(reader: Reader): WrappedFunction[] {
  const own = new Set(reader.declarations.names.keys());
  const scope = new NameScope(own);
  return reader.declarations.functions.flatMap((annotated) => {
    const { wrapperName: name, origin, source, options } = annotated;
    const { signatures, parts = [] } = readFunction(reader, annotated);
    const heading = { name, origin, sourceExport: source, ...options };
    const spell = (word: string) => name.replace(/(Native)?$/, (end) => word + end);
    const keyed = parts
      .filter((it) => it.signatures.length)
      .map((it) => ({ ...heading, name: claimName(it, own, scope, spell), keyOf: name, signatures: it.signatures }));
    return [{ ...heading, signatures }, ...keyed];
  });
}

function readFunction(reader: Reader, annotated: AnnotatedFunction) {
  const { symbol, name, node, origin } = annotated;
  const callable: MemberSite = {
    node: symbol.valueDeclaration ?? node,
    subject: name,
    what: `the function \`${name}\``,
    hint: hintOf(pascalCase(name)),
    sides: BOTH,
    rules: reader.rules.forAnnotated(annotated),
    access: tsType`typeof ${origin}`,
    documentedBy: [node, ...(symbol.declarations ?? [])],
  };
  return readByKey(reader, reader.context.checker.getTypeOfSymbol(symbol).getCallSignatures(), callable);
}

export function sourceOf({ rules }: Reader, annotated: AnnotatedType): Source {
  const { symbol, form, origin, node, omit, classExport } = annotated;
  const exported = exportsIn(node).map((it) => (ts.isExportSpecifier(it) ? it.parent.parent : it));
  const spelling = { type: [origin], alias: [origin], class: tsType`${{ global: 'InstanceType' }}<typeof ${origin}>` };
  return {
    ...annotated,
    hint: hintOf(upperFirst(annotated.name)),
    rules: rules.forAnnotated(annotated),
    self: form === 'object' || form === 'data' ? tsType`(typeof ${origin})` : spelling[form],
    sides: BOTH,
    classType: annotated.wrapperClass && classExport && annotated.classType,
    docs: [...exported, ...(symbol.declarations ?? [])],
    omits: (property) => omit.includes(property.name),
  };
}

function siteOf({ node, name, self, sides, hint, rules }: Source): MemberSite {
  return { node, subject: name, what: undefined, hint, self, sides, rules };
}

export function readFrom(
  reader: Reader,
  source: Source,
  heading: Omit<Wrapper, 'typeParameters' | 'implements' | 'constructors' | 'members'> & Partial<Wrapper>,
): ReadWrapper {
  const { checker } = reader.context;
  const { type, classType, node, self, rules } = source;
  const { id, origin, value } = heading;
  const site = siteOf(source);
  const supertypes = value?.isData ? [] : annotatedSupertypes(checker, reader.declarations, type, id);
  const losses: Loss[] = [];
  const label = () => rules.labelOf(reader.native, type, site, false);
  const owner: Owner = { ...source, text: self, label, static: false, supertypes, losses };

  const implemented = supertypes.map((it) => readSupertype(reader, it, site));
  const constructors = classType ? readConstructors(reader, source, classType, id, { ...site, hint: label() }) : [];
  reader.native.states.addThatOf(type, source.hint);
  const members = value?.isData ? [] : withActions(reader, owner, readMembers(reader, owner));
  // An alias names no value, so TypeScript's wrapper cannot get at the class.
  const isAlias = heading.wraps?.length === 1 && !heading.only;
  const sides = source.sides.filter((side) => side === 'native' || !isAlias);
  const statics = classType && {
    ...owner,
    type: classType,
    text: origin ? tsType`(typeof ${origin})` : UNKNOWN,
    label: () => rules.labelOf(reader.native, type, site, true),
    sides,
  };
  const staticMembers = statics ? readMembers(reader, { ...statics, static: true, supertypes: [] }) : [];
  const wrapper = {
    typeParameters: [],
    ...heading,
    implements: implemented,
    constructors,
    members: [
      ...members,
      ...(value?.isData ? [] : [...roleMembers(reader, owner, members), ...structuralMembers(reader, owner, members)]),
      ...staticMembers
        .filter((it) => !(value && it.name === 'shared'))
        .map((it) => (isAlias ? { ...it, signatures: it.signatures.map(nativeOnly) } : it)),
      ...(value ? [sharedMember(reader, owner, id, value)] : []),
    ],
    doc: source.docs.map((it) => reader.native.docOf(it)).find(Boolean),
  };
  if (constructors.length && source.sides.includes('native') && !constructors.some((it) => hasSignature('native', it)))
    losses.push({ side: 'native', what: 'the constructor' });
  return { wrapper: { ...wrapper, losses: losses.length ? losses : undefined }, type, node };
}

function readSupertype(reader: Reader, { annotated, type }: AnnotatedSupertype, site: MemberSite): Supertype {
  const native = site.sides.includes('native') ? readLoneType(reader.native, type, site, site.rules) : undefined;
  const spell = speller(reader, site);
  const typeArguments = site.sides.includes('ts') ? typeArgumentsOf(reader.context.checker, type) : [];
  return {
    id: annotated.id,
    // The wrapper's members spell the same types through the original, and `any` agrees with those.
    typeArguments: typeArguments.map((it) => spell(it, undefined, undefined) ?? ['any']),
    nativeId: native?.kind === 'object' ? native.id : annotated.id,
  };
}

function readConstructors(
  reader: Reader,
  source: Source,
  classType: ts.Type,
  id: string,
  site: MemberSite,
): Signature[] {
  const { annotations, context } = reader;
  const { checker } = context;
  const mapping = mappingOf(checker, source.type);
  return publicConstructors(classType)
    .filter(
      ({ declaration }) => !declaration || !(annotations.isIgnored(declaration) || reader.omitted.has(declaration)),
    )
    .flatMap((signature) => {
      // The constructor of `Box<T>` as that of `Box<string>`.
      const isOfClass = signature.typeParameters?.every((it) => mapping.sources.includes(it));
      const applied = isOfClass
        ? instantiateSignature(checker, signature, mapping)
        : eraseSignature(checker, signature);
      const { declaration } = signature;
      const node = declaration && !context.isPlatform(declaration) ? declaration : source.node;
      const subject = `the constructor of ${source.name}`;
      const property = { owner: source.type, symbol: classType.symbol };
      const callable = { ...site, node, subject, what: 'this constructor', property };
      return readConstructor(reader, applied, id, callable);
    });
}
