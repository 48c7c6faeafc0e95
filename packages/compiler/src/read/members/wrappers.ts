import type { ts } from 'ts-morph';
import type { Supertype, WrappedFunction, Wrapper } from '../../model/api.js';
import { type TsType, tsType } from '../../model/ts-type.js';
import { pascalCase } from '../../model/words.js';
import { type AnnotatedFunction, type AnnotatedType, publicConstructors } from '../annotations/declarations.js';
import { readDoc } from '../docs.js';
import type { Specialisation } from '../native/specialisations.js';
import type { Reader } from '../parts.js';
import { instantiateSymbol } from '../types/instantiate.js';
import { declaredName, typeArgumentsOf } from '../types/type-facts.js';
import { readMembers } from './members.js';
import { type Callable, readConstructor, readOverloads, readTypeParameters, spell } from './signatures.js';
import { annotatedSupertypes } from './supertypes.js';

export function readWrapper(reader: Reader, annotated: AnnotatedType): Wrapper {
  const type = reader.context.checker.getDeclaredTypeOfSymbol(annotated.symbol) as ts.InterfaceType;
  if (!type.typeParameters) return readAs(reader, annotated, type, annotated);
  // Native code can create a generic class too, with its type parameters erased.
  if (annotated.wrapperClass) reader.native.result(type, siteOf(annotated));
  return reader.native.suspended(() => readAs(reader, annotated, type, annotated));
}

export function readSpecialisation(reader: Reader, { annotated, type, ...names }: Specialisation): Wrapper {
  return { ...readAs(reader, annotated, type, names), specialises: annotated.id, typeParameters: [] };
}

export function readFunction(reader: Reader, { symbol, node, ...facts }: AnnotatedFunction): WrappedFunction {
  const name = declaredName(symbol);
  const callable = {
    node,
    subject: name,
    hint: pascalCase(name),
    access: tsType`typeof ${facts.origin}`,
    documentedBy: symbol.declarations,
  };
  return {
    ...facts,
    signatures: readOverloads(reader, reader.context.checker.getTypeOfSymbol(symbol).getCallSignatures(), callable),
  };
}

function readAs(
  reader: Reader,
  annotated: AnnotatedType,
  type: ts.Type,
  { id, wrapperClass, wrapperInterface }: Pick<Wrapper, 'id' | 'wrapperClass' | 'wrapperInterface'>,
): Wrapper {
  const { checker } = reader.context;
  const { symbol, node, origin, classExport } = annotated;
  const parameters = (checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType).typeParameters;
  const self: TsType = parameters ? [origin, `<${parameters.map((it) => it.symbol.name).join(', ')}>`] : [origin];
  const site = { ...siteOf(annotated), self };
  reader.unresolved.check(type, node);

  const supertypes = annotatedSupertypes(checker, reader.declarations, type);
  const owner = { type, text: self, name: site.subject, node, static: false, supertypes };
  const statics = {
    ...owner,
    type: checker.getTypeOfSymbol(symbol),
    text: tsType`(typeof ${origin})`,
    static: true,
    supertypes: [],
  };
  const result = { kind: 'value', type: { ts: self, native: { kind: 'object', id } } } as const;
  const constructors = (wrapperClass ? publicConstructors(checker, symbol) : [])
    .filter(({ declaration }) => !declaration || !reader.annotations.isIgnored(declaration))
    .map((signature) => withTypeArguments(checker, signature, type));
  return {
    id,
    origin,
    classExport,
    wrapperClass,
    wrapperInterface,
    typeParameters: readTypeParameters(reader, parameters, site),
    implements: supertypes.map((supertype): Supertype => {
      const native = reader.native.result(supertype.type, site);
      return {
        id: supertype.annotated.id,
        typeArguments: typeArgumentsOf(checker, supertype.type).map((it) =>
          spell(reader, it, undefined, undefined, site),
        ),
        nativeId: native?.kind === 'object' ? native.id : supertype.annotated.id,
      };
    }),
    constructors: constructors.map((signature) =>
      readConstructor(reader, signature, result, {
        ...site,
        subject: `the constructor of ${site.subject}`,
        hint: reader.native.ownerLabel(type),
      }),
    ),
    members: [...readMembers(reader, owner), ...(wrapperClass && classExport ? readMembers(reader, statics) : [])],
    doc: symbol.declarations?.map(readDoc).find(Boolean),
  };
}

/** The constructor of `Box<T>` as that of `Box<string>`. */
function withTypeArguments(checker: ts.TypeChecker, signature: ts.Signature, owner: ts.Type): ts.Signature {
  if (!signature.typeParameters) return signature;
  const parameters = signature.parameters.map((parameter) => instantiateSymbol(checker, parameter, owner));
  return Object.assign(Object.create(signature) as ts.Signature, { parameters });
}

function siteOf({ symbol, node }: AnnotatedType): Callable {
  return { node, subject: declaredName(symbol), hint: declaredName(symbol) };
}
