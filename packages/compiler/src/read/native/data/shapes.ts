import { ts } from 'ts-morph';
import type { Constant, Field, Shape } from '../../../model/native-type.js';
import { NameScope, pascalCase } from '../../../model/words.js';
import { readDoc } from '../../docs.js';
import { isSignal } from '../../members/parameters.js';
import {
  declaredName,
  isClassInstance,
  isPrivate,
  isSymbolKeyed,
  literalValue,
  NIL,
  unionMembers,
  withoutNil,
  writtenType,
} from '../../types/type-facts.js';
import { optional } from '../primitives.js';
import type { Forms } from '../rule.js';
import { inside, NoNativeForm, type Place } from '../site.js';

const ANNOTATE = 'Annotate it with ToNativeClass or ToNativeInterface, so that it crosses by reference';

/** What an object type or a tuple stores. */
export function readShape(forms: Forms, type: ts.Type, place: Place): Shape {
  const { checker } = forms.context;
  const tuple = checker.isTupleType(type) ? (type as ts.TupleTypeReference).target : undefined;
  const classExport = tuple ? undefined : readClass(forms, type, place);
  const fields: Field[] = [];
  const constants: Constant[] = [];
  const names = new NameScope();

  for (const property of type.getProperties()) {
    if (tuple ? !/^\d+$/.test(property.name) : !isStored(forms, property, type, place)) continue;
    const { name: sourceName, flags, declarations } = property;
    const value = checker.getTypeOfSymbol(property);
    const constant = constantOf(checker, property);
    if (constant !== undefined) {
      constants.push({ name: sourceName, value: constant });
    } else if (!unionMembers(value).every((it) => it.flags & (NIL | ts.TypeFlags.Never))) {
      const label =
        tuple && (tuple.labeledElementDeclarations?.[Number(sourceName)]?.name.getText() ?? `item${sourceName}`);
      const name = names.claim(label ?? forms.annotations.find('NativeName', declarations)?.name ?? sourceName);
      const node = declarations?.[0];
      const native = forms.read(
        value,
        inside(
          place,
          (declaringType(checker, node, value) ?? place.hint) + pascalCase(name),
          `.${sourceName}`,
          writtenType(node),
        ),
      );
      fields.push({
        name,
        sourceName,
        type: flags & ts.SymbolFlags.Optional ? optional(native, 'undefined') : native,
        doc: readDoc(node),
      });
    }
  }
  return { fields, constants, tuple: tuple && true, classExport };
}

/** The type in which a field was written. What inherits or picks the field then shares its unnamed forms. */
function declaringType(checker: ts.TypeChecker, field: ts.Declaration | undefined, value: ts.Type): string | undefined {
  const written = writtenType(field);
  if (!field || !written || withoutNil(checker, checker.getTypeFromTypeNode(written)) !== withoutNil(checker, value))
    return undefined;
  const holder = ts.isTypeLiteralNode(field.parent) ? field.parent.parent : field.parent;
  const isNamed =
    ts.isInterfaceDeclaration(holder) || ts.isTypeAliasDeclaration(holder) || ts.isClassDeclaration(holder);
  return isNamed && !holder.typeParameters ? holder.name?.text : undefined;
}

/** The value of a property that can have only one. */
export function constantOf(checker: ts.TypeChecker, property: ts.Symbol): Constant['value'] | undefined {
  const type = checker.getTypeOfSymbol(property);
  return type.flags & ts.TypeFlags.Null ? null : literalValue(checker, type);
}

function isStored({ context, annotations }: Forms, property: ts.Symbol, owner: ts.Type, place: Place): boolean {
  const { name, flags, declarations = [] } = property;
  if (isSymbolKeyed(property) || declarations.some((node) => annotations.isIgnored(node))) return false;
  // The job supplies it.
  if (name === 'signal' && isSignal(context, context.checker.getTypeOfSymbol(property))) return false;
  // An instance gets these from its prototype.
  if (flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor) && isClassInstance(owner)) return false;
  if (isPrivate(property))
    throw new NoNativeForm(owner, place, `Its private state would be lost in a copy. ${ANNOTATE}`);
  if (flags & ts.SymbolFlags.Method) {
    const isUsers = declarations.some((node) => context.isUserCode(node));
    throw new NoNativeForm(owner, place, isUsers ? `It has methods. ${ANNOTATE}` : 'Convert it to plain data');
  }
  return true;
}

function readClass({ context, origins }: Forms, type: ts.Type, place: Place): Shape['classExport'] {
  if (!isClassInstance(type)) return undefined;
  const { symbol } = type;
  if (!symbol.valueDeclaration || !context.isUserCode(symbol.valueDeclaration)) {
    throw new NoNativeForm(type, place, 'It is a class of a library. Convert it to plain data');
  }
  const classExport = origins.sourceExport(symbol);
  if (!classExport && type.getProperties().some(({ flags }) => !(flags & ts.SymbolFlags.Property))) {
    throw new NoNativeForm(type, place, `Export ${declaredName(symbol)}, so that a copy can get its methods`);
  }
  return classExport;
}
