import { ts } from 'ts-morph';
import { pascalCase, upperFirst } from '../../../model/words.js';
import { primitiveOf } from '../../classify/primitives.js';
import { type Hint, Rank, type TypeName } from '../../names/hint.js';
import type { Schemas } from '../../names/schemas.js';
import { type Naming, TypeNames } from '../../names/type-names.js';
import { admits, declaredName, literalValue, NIL, typeArgumentsOf, withoutNil } from '../../types/type-facts.js';
import { argumentSuffix, type ArgumentWord } from './labels.js';

/** A name in two spellings. */
export interface Spelling {
  /** As version 0.1 had it. */
  readonly former: string;
  /** As it is where no program relies on that. */
  readonly text: string;
  /** The former name is worth deprecating. */
  readonly wasPoor?: boolean | undefined;
}

/** Its `key` is the former name, and its first choice the text. */
export interface FirstName extends TypeName, Spelling {
  /** The former name for when the plain one is taken. */
  readonly qualified: string;
  /** Of those of one rank that want one name, the first file gets it. */
  readonly file: string;
}

export function spellingOf({ start, words }: Hint): Spelling {
  const { former, text, wasPoor } = typeof start === 'string' ? plain(start) : (start as FirstName);
  // A case is often named after its field, and `ResultDataData` says no more than `ResultData`.
  const longer = words.reduce((name, word) => (wasPoor && name.endsWith(word) ? name : name + word), text);
  return { former: former + words.join(''), text: longer, wasPoor };
}

export function plain(name: string): Spelling {
  return { former: name, text: name };
}

export function inventedName({ former, text, wasPoor }: Spelling, family = '', fallback?: string): FirstName {
  const choices = fallback === undefined ? [text] : [text, fallback];
  return {
    key: former,
    choices,
    places: [],
    rank: Rank.derived,
    family,
    former,
    text,
    wasPoor,
    qualified: former,
    file: '',
  };
}

export class FirstNames extends TypeNames {
  /** A schema's entry and a copy are named like any other type that has no name. */
  override readonly schemas: Schemas = {
    has: () => false,
    entryOf: () => undefined,
    aliasesOf: () => [],
    originalOf: (type) => type,
    sourceOf: () => undefined,
  };

  protected override aliased(type: ts.Type, whole: ts.Type): ts.Type {
    return type.aliasSymbol ? type : whole;
  }

  protected override betterAlias(first: ts.Symbol): ts.Symbol {
    return first;
  }

  override nameOf(symbol: ts.Symbol): FirstName {
    const { choices, rank } = super.nameOf(symbol);
    const [text = ''] = choices;
    const former = rank === Rank.chosen ? text : declaredName(symbol);
    const { stem, file } = rank === Rank.chosen ? { stem: '', file: '' } : this.whereabouts(symbol);
    return {
      key: former,
      choices: choices.slice(0, 2),
      places: [],
      rank,
      former,
      text,
      qualified: stem + former,
      file,
    };
  }

  /** The name of a use of a generic type. */
  ofInstance(naming: Naming, former: string): FirstName {
    const words = this.argumentWords(naming);
    const [text = '', fallback] = [false, true].map(
      (it) => this.nameOf(naming.symbol).text + argumentSuffix(words, it),
    );
    return inventedName({ former, text }, declaredName(naming.symbol), fallback);
  }

  argumentWords({ symbol, typeArguments }: Naming): ArgumentWord[] {
    const { checker } = this.context;
    const declared = checker.getDeclaredTypeOfSymbol(symbol);
    const parameters =
      declared.aliasSymbol === symbol ? declared.aliasTypeArguments : typeArgumentsOf(checker, declared);
    return typeArguments.map((argument, index) => {
      const parameter = parameters?.[index];
      const literal = literalValue(checker, argument);
      const usual = parameter?.getDefault() ?? parameter?.getConstraint() ?? checker.getUnknownType();
      if (literal === true && argument !== usual)
        return { text: parameter?.getSymbol()?.name.replace(/^T(?=[A-Z][a-z])/, '') ?? '', role: 'flag' };
      const text = literal === undefined ? this.#label(argument) : pascalCase(String(literal));
      const isOpen = argument.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
      if (argument === usual || (literal === undefined && text === this.#label(usual) && (isOpen || text !== 'Json')))
        return { text: '', role: 'detail' };
      return { text, role: literal !== undefined || /^(Json|Record)/.test(text) ? 'detail' : 'type' };
    });
  }

  #label(type: ts.Type): string {
    const { checker } = this.context;
    if (checker.isArrayType(type)) return `${this.#label(typeArgumentsOf(checker, type)[0] ?? type)}List`;
    if (type.flags & ts.TypeFlags.Null) return 'Null';
    if (type.flags & ts.TypeFlags.Never) return 'Never';
    if (type.isUnion() && admits(type, NIL)) return `Optional${this.#label(withoutNil(checker, type))}`;
    const kind = primitiveOf(type)?.kind;
    if (kind) return upperFirst(kind);
    const symbol = type.isTypeParameter() ? undefined : this.naming(type, type)?.symbol;
    if (symbol) return upperFirst(this.nameOf(symbol).text);
    return checker.getIndexInfosOfType(type).length ? 'Record' : 'Json';
  }
}
