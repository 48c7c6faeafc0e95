import { ts } from 'ts-morph';
import type { Constant, Field, Shape } from '../../../model/native-type.js';
import { NameScope, pascalCase } from '../../../model/words.js';
import { isSignal } from '../../classify/parameters.js';
import { isNullable, optional } from '../../classify/primitives.js';
import { hintOf } from '../../names/hint.js';
import {
  admits,
  constantOf,
  isClassInstance,
  isSymbolKeyed,
  NIL,
  unionMembers,
  withoutNil,
  writtenType,
} from '../../types/type-facts.js';
import { forLackOfParts } from '../limits.js';
import { at } from '../losses.js';
import { asDeclared } from '../numbers.js';
import { inside, type Place } from '../place.js';
import type { Forms } from '../rule.js';
import { copyFindings } from './copies.js';

/** What an object type or a tuple stores. */
export function readShape(forms: Forms, type: ts.Type, place: Place): Shape {
  const { context } = forms;
  const { checker } = context;
  const tuple = checker.isTupleType(type) ? (type as ts.TupleTypeReference).target : undefined;
  const fields: Field[] = [];
  const constants: Constant[] = [];
  const names = new NameScope();
  let lacks: string | undefined;

  const actions = new Set(forms.states.actionsOf(type).map(({ property, group = property }) => group.name));
  const stored = type
    .getProperties()
    .filter((it) => (tuple ? /^\d+$/.test(it.name) : !actions.has(it.name) && isStored(forms, it, type)));
  for (const property of stored) {
    const { name: sourceName, flags, declarations } = property;
    const value = checker.getTypeOfSymbol(property);
    const constant = constantOf(checker, property);
    if (constant === null || (constant !== undefined && !place.isConstant)) {
      constants.push({ name: sourceName, value: constant });
    } else if (!unionMembers(value).every((it) => it.flags & (NIL | ts.TypeFlags.Never))) {
      const label =
        tuple && (tuple.labeledElementDeclarations?.[Number(sourceName)]?.name.getText() ?? `item${sourceName}`);
      const name = names.claim(label ?? forms.annotations.find('NativeName', declarations)?.name ?? sourceName);
      const widened = constant === undefined ? value : checker.getBaseTypeOfLiteralType(value);
      const field = forms.readField(type, property, name, widened, place);
      if (field) fields.push(field);
      else if (!(flags & ts.SymbolFlags.Optional) && !admits(value, ts.TypeFlags.Undefined)) lacks ??= sourceName;
    }
  }
  if (lacks !== undefined && !fields.length) throw forLackOfParts(type, place, `Its field ${lacks} has none`);
  if (!tuple) place.findings.push(...copyFindings(forms, type, stored, place));
  const classExport = isClassInstance(type) ? forms.origins.sourceExport(type.symbol) : undefined;
  return { fields, constants, tuple: tuple && true, classExport, lacks };
}

export function readField(
  forms: Forms,
  shape: ts.Type,
  property: ts.Symbol,
  name: string,
  value: ts.Type,
  owner: Place,
): Field | undefined {
  const { name: sourceName, flags, declarations: [node] = [] } = property;
  const holder = declaringType(forms, node, value);
  const hint = holder ? hintOf(holder + pascalCase(name)) : pascalCase(name);
  const place = at(forms.context, inside(owner, hint, `.${sourceName}`, writtenType(node)), node);
  const native = forms.readOrLose(place, `the field \`${sourceName}\``, () => {
    forms.refuseMachinery(shape, property, place);
    return asDeclared(forms, forms.read(value, place), node, place);
  });
  if (!native) return undefined;
  const type = flags & ts.SymbolFlags.Optional ? optional(native, 'undefined') : native;
  const usesThis = value.getCallSignatures().some((it) => it.thisParameter ?? forms.states.isOfLibrary(shape));
  const method = usesThis || (node && (ts.isMethodSignature(node) || ts.isMethodDeclaration(node))) || undefined;
  return { name, sourceName, type, doc: forms.docOf(node), nullable: isNullable(value, type), method };
}

/** The type in which a field was written. What inherits or picks the field then shares its unnamed types. */
function declaringType(
  { context, names }: Forms,
  field: ts.Declaration | undefined,
  value: ts.Type,
): string | undefined {
  const { checker } = context;
  const written = writtenType(field);
  if (!field || !written || withoutNil(checker, checker.getTypeFromTypeNode(written)) !== withoutNil(checker, value))
    return undefined;
  const holder = ts.isTypeLiteralNode(field.parent) ? field.parent.parent : field.parent;
  const entry = ts.findAncestor(holder, (it) => !ts.isIntersectionTypeNode(it));
  const symbol = entry && ts.isPropertySignature(entry) ? context.symbolAt(entry.name) : undefined;
  if (symbol && names.schemas.has(symbol)) return names.nameOf(symbol).choices[0];
  const isNamed =
    ts.isInterfaceDeclaration(holder) || ts.isTypeAliasDeclaration(holder) || ts.isClassDeclaration(holder);
  if (!isNamed || holder.typeParameters || !holder.name) return undefined;
  return names.chosenName(context.symbolAt(holder.name)) ?? holder.name.text;
}

function isStored({ context, annotations }: Forms, property: ts.Symbol, owner: ts.Type): boolean {
  const { name, flags, declarations = [] } = property;
  if (isSymbolKeyed(property) || declarations.some((node) => annotations.isIgnored(node))) return false;
  // The job supplies it.
  if (name === 'signal' && isSignal(context, context.checker.getTypeOfSymbol(property))) return false;
  // An instance gets these from its prototype.
  return !(flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor) && isClassInstance(owner));
}
