import type { ts } from 'ts-morph';
import type { Wrapper } from '../../../model/api.js';
import type { NativeType } from '../../../model/native-type.js';
import type { AnnotatedType } from '../../annotations/declarations.js';
import type { Reader } from '../../members/reader.js';
import { readFrom, type ReadWrapper, sourceOf } from '../../members/wrappers.js';
import { areAlike, typeArgumentsOf } from '../../types/type-facts.js';
import { withArguments } from './labels.js';

/** A generic type that is annotated at its declaration, with given type arguments, as a wrapper of its own. */
export interface Specialisation extends Pick<Wrapper, 'id' | 'wrapperClass' | 'wrapperInterface'> {
  readonly annotated: AnnotatedType;
  readonly type: ts.Type;
  /** The kinds of its arguments. A `Map` and a `Record` have one label, and yet neither passes for the other. */
  readonly kinds: string;
}

export class Specialisations {
  readonly all: Specialisation[] = [];
  readonly #byName = new Map<string, Specialisation[]>();

  #read = 0;

  constructor(private readonly checker: ts.TypeChecker) {}

  nextUnread(): Specialisation | undefined {
    return this.#read < this.all.length ? this.all[this.#read++] : undefined;
  }

  /** The specialisation for a type, if the API has used that type. */
  find(type: ts.Type): Specialisation | undefined {
    return this.all.find((it) => it.type.symbol === type.symbol && areAlike(this.checker, it.type, type));
  }

  idOf(annotated: AnnotatedType, type: ts.Type, typeArguments: readonly NativeType[]): string {
    const preferred = withArguments(annotated.id, typeArguments);
    const namesakes = this.#byName.get(preferred) ?? [];
    const kinds = JSON.stringify(typeArguments, ['kind', 'as', 'of', 'key', 'value']);
    const known = namesakes.find((it) => it.kinds === kinds && this.#haveAlikeArguments(it.type, type, typeArguments));
    if (known) return known.id;

    const suffix = withArguments('', typeArguments) + (namesakes.length ? namesakes.length + 1 : '');
    const { wrapperClass, wrapperInterface } = annotated;
    const made = {
      annotated,
      type,
      kinds,
      id: annotated.id + suffix,
      wrapperClass: wrapperClass && { ...wrapperClass, name: wrapperClass.name + suffix },
      wrapperInterface: wrapperInterface && { name: wrapperInterface.name + suffix },
    };
    this.all.push(made);
    this.#byName.set(preferred, [...namesakes, made]);
    return made.id;
  }

  /** Arguments with one label differ only where they are data: two types of one name, from two files. */
  #haveAlikeArguments(a: ts.Type, b: ts.Type, native: readonly NativeType[]): boolean {
    const others = typeArgumentsOf(this.checker, b);
    return typeArgumentsOf(this.checker, a).every((argument, index) => {
      const other = others[index];
      const isErased = argument.isTypeParameter() || other?.isTypeParameter();
      return native[index]?.kind !== 'data' || isErased || (other && areAlike(this.checker, argument, other));
    });
  }
}

export function readSpecialisation(reader: Reader, { annotated, type, ...names }: Specialisation): ReadWrapper {
  const { origin, classExport } = annotated;
  const parameters = (annotated.type as ts.InterfaceType).typeParameters ?? [];
  const self = [origin, `<${parameters.map((it) => it.symbol.name).join(', ')}>`];
  const heading = { ...names, origin, classExport, specialises: annotated.id };
  return readFrom(reader, { ...sourceOf(reader, annotated), type, self }, heading);
}
