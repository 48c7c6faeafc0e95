import { ts } from 'ts-morph';
import type { Code } from '../../diagnostics/diagnostic.js';
import { extend, type Hint } from '../names/hint.js';

/** A place in the API that has types: a signature, or a field of an error. */
export interface Site {
  readonly node: ts.Node;
  /** How a message speaks of it. */
  readonly subject: string;
  /** The name for a type here that has none. */
  readonly hint: Hint;
}

/** Something that native code lacks, and why. */
export interface Finding {
  readonly code: Code;
  readonly node: ts.Node;
  readonly message: string;
  /** The lost part, as in "the field `key`". It goes into the doc comment of what remains. */
  readonly what: string;
  /** Set if a part was left out because it has no form. */
  readonly cause?: NoNativeForm;
}

/** The types that lie inside one signature, or inside one type that is reached by its name. The limits apply to each. */
export interface Nest {
  /** The depth of the outermost. */
  readonly depth: number;
  /** How many data types it has so far. */
  size: number;
}

/** A place within a site's type. */
export interface Place {
  readonly subject: string;
  /** The nearest declaration that the user can look at. */
  readonly node: ts.Node;
  readonly hint: Hint;
  /** The fields that lead here. */
  readonly path: string;
  /** How many steps lead here. An object is two steps, and a list is one. */
  readonly depth: number;
  /** The type parameters of the generic data type that is being read. Any other is erased. */
  readonly parameters: readonly ts.Type[];
  readonly written?: ts.TypeNode | undefined;
  /** Gathers what is lost, for the signature or the data type that is being read. */
  readonly findings: Finding[];
  readonly nest: Nest;
  /** The collections and functions that are being read, since the last data type. */
  readonly enclosing: readonly ts.Type[];
  /** True inside an annotated constant, where a literal is a value to store and not a tag. */
  readonly isConstant?: boolean;
}

export function startAt({ node, subject, hint }: Site): Place {
  const nest = { depth: 0, size: 0 };
  return { node, subject, hint, path: '', depth: 0, parameters: [], enclosing: [], findings: [], nest };
}

/**
 * The place one step further in.
 * @param suffix The word that the hint gains, or a hint that replaces it.
 */
export function inside(place: Place, suffix: string | Hint, step: string, written?: ts.TypeNode): Place {
  const hint = typeof suffix === 'string' ? extend(place.hint, suffix) : suffix;
  return { ...place, hint, path: place.path + step, depth: place.depth + 1, written };
}

/** The place of what a collection holds. */
export function item(place: Place, suffix: string): Place {
  const { written } = place;
  const element = written && ts.isArrayTypeNode(written) ? written.elementType : undefined;
  return inside(place, suffix, '[]', element && ts.isParenthesizedTypeNode(element) ? element.type : element);
}

/** Ends the reading of a type, up to the nearest part that can be left out. */
export class NoNativeForm {
  /** @param advice A sentence, without its full stop. */
  constructor(
    readonly type: ts.Type,
    readonly place: Place,
    readonly advice: string,
  ) {}
}

/** Ends the reading of a generic data type, each use of which must then be read with its arguments. */
export class DependsOnParameter extends NoNativeForm {
  constructor(type: ts.Type, place: Place) {
    super(type, place, 'It depends on a type parameter');
  }
}

export const ENDLESS = 'It expands without end. Let the recursion go through an interface with fixed type arguments';
