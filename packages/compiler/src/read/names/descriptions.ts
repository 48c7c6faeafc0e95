import { ts } from 'ts-morph';
import { compareText, pascalCase, upperFirst } from '../../model/words.js';
import { commonPrimitive, primitiveOf } from '../classify/primitives.js';
import type { Context } from '../context.js';
import { admits, literalValue, NIL, typeArgumentsOf, unionMembers, withoutNil } from '../types/type-facts.js';
import { homeName, mappedName } from './homes.js';
import type { Naming, TypeNames } from './type-names.js';
import { valueNames } from './value-names.js';

/** A description goes no deeper into type arguments, and lists no more of them, or of a union's members. */
const MOST_PARTS = 3;

/** `StringOrNumber` reads better than `NumberOrString`. */
const USUAL_ORDER = ['String', 'Int', 'Number', 'Bigint', 'Boolean'];

export function inUsualOrder(a: string, b: string): number {
  const rank = (word: string) => USUAL_ORDER.indexOf(upperFirst(word)) + 1 || USUAL_ORDER.length + 1;
  return rank(a) - rank(b) || compareText(a, b);
}

/** Puts types into words, for the names of cases and of the instances of generic types. */
export class Descriptions {
  constructor(
    private readonly context: Context,
    private readonly names: TypeNames,
  ) {}

  /**
   * A type as part of a name: `OrderList`, `PageOfOrder`, `StringOrNumber`. Undefined if it holds an object type or a
   * list of literals that has no name, since the words for those would change with each new field or case.
   */
  of(whole: ts.Type, depth = 0): string | undefined {
    const { checker } = this.context;
    const type = withoutNil(checker, whole);
    if (type.flags & (NIL | ts.TypeFlags.Never)) return upperFirst(checker.typeToString(type));
    const text = depth > MOST_PARTS ? undefined : this.#ofPresent(type, whole, depth);
    const isOptional = admits(whole, ts.TypeFlags.Undefined | ts.TypeFlags.Void);
    return text && (isOptional ? 'Optional' : '') + (admits(whole, ts.TypeFlags.Null) ? 'Nullable' : '') + text;
  }

  /**
   * The endings that a use of a generic type may add to its name, shortest first: `OfOrder`. Arguments that are their
   * parameter's default show only in the last. `isWhole` is false if an argument has no description, and so is left out.
   * `count` says how many arguments show.
   */
  suffixes({ symbol, typeArguments }: Naming, depth = 0): { texts: string[]; isWhole: boolean; count: number } {
    const { checker } = this.context;
    const declared = checker.getDeclaredTypeOfSymbol(symbol);
    const parameters =
      declared.aliasSymbol === symbol ? declared.aliasTypeArguments : typeArgumentsOf(checker, declared);
    const words = typeArguments.map((argument, index) => {
      const parameter = parameters?.[index];
      const usual = parameter?.getDefault() ?? parameter?.getConstraint() ?? checker.getUnknownType();
      const text = this.of(argument, depth + 1);
      const isUsual = argument === usual || (text !== undefined && text === this.of(usual, depth + 1));
      const isDetail = literalValue(checker, argument) !== undefined || text?.startsWith('Json');
      // `Query<Row, true>` is named after the parameter that is set, as in `QueryOfRowAndThrowOnError`.
      const flag = text === 'True' ? parameter?.getSymbol()?.name.replace(/^T(?=[A-Z][a-z])/, '') : undefined;
      return {
        text: flag && flag.length > 1 ? flag : text,
        isUsual,
        isDetail: isDetail && typeArguments.length > MOST_PARTS,
      };
    });
    const known = words.filter(({ text }) => text !== undefined);
    const unusual = known.filter(({ isUsual }) => !isUsual);
    const texts = [unusual.filter(({ isDetail }) => !isDetail).slice(0, MOST_PARTS), unusual, known].map((list) =>
      list.length ? `Of${list.map(({ text }) => text).join('And')}`.replace(/^OfJson(AndJson)+$/, 'OfJson') : '',
    );
    return { texts, isWhole: words.every(({ text, isUsual }) => isUsual || text !== undefined), count: unusual.length };
  }

  #ofPresent(type: ts.Type, whole: ts.Type, depth: number): string | undefined {
    const { context, names } = this;
    const { checker } = context;
    const fill = (parts: readonly ts.Type[], join: (...texts: string[]) => string) => {
      const texts = parts.length > MOST_PARTS ? [undefined] : parts.map((it) => this.of(it, depth + 1));
      return texts.every((it) => it !== undefined) ? join(...texts) : undefined;
    };
    const literal = literalValue(checker, type);
    if (literal !== undefined) return pascalCase(valueNames(String(literal))[0]) || 'Empty';
    const primitive = type.isUnion() ? commonPrimitive(checker, type.types) : primitiveOf(type);
    if (primitive) return upperFirst(primitive.kind);
    if (type.flags & ts.TypeFlags.Instantiable)
      return this.of(checker.getBaseConstraintOfType(type) ?? checker.getUnknownType(), depth + 1);

    const [symbol, list] = [type.getSymbol(), typeArgumentsOf(checker, type)];
    if (checker.isArrayType(type)) return fill(list, (item) => `${item}List`);
    if (context.isStandard(symbol, 'Set', 'ReadonlySet')) return fill(list, (item) => `${item}Set`);
    if (context.isStandard(symbol, 'Map', 'ReadonlyMap')) return fill(list, (key, value) => `${value}By${key}`);
    if (context.isStandard(symbol, 'Uint8Array')) return 'Bytes';
    const naming = names.naming(type, whole) ?? names.libraryAlias(type, whole);
    if (naming) {
      const { texts, isWhole } = this.suffixes(naming, depth);
      return isWhole ? upperFirst(names.nameOf(naming.symbol).choices[0] ?? '') + texts[0] : undefined;
    }

    const base = names.baseOfPartial(type);
    if (base) return `${type.aliasSymbol?.name}${names.nameOf(base).choices[0]}`;
    if (type.isUnion()) {
      const members = unionMembers(type).filter((it) => it !== checker.getFalseType());
      const widened = members.map((it) => (it.flags & ts.TypeFlags.BooleanLiteral ? checker.getBooleanType() : it));
      if (widened.some((it) => it.isLiteral())) return undefined;
      return fill(widened, (...texts) => texts.sort(inUsualOrder).join('Or'));
    }
    if (checker.isTupleType(type)) return fill(list, (...texts) => texts.join('And') || 'Empty');
    if (type.getCallSignatures().length) return 'Function';
    const [index] = checker.getIndexInfosOfType(type);
    if (index) return fill([index.keyType, index.type], (key, value) => `${value}By${key}`);
    return type.getProperties().length ? (homeName(context, names, type) ?? mappedName(names, type)) : 'Json';
  }
}
