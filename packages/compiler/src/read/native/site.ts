import { ts } from 'ts-morph';

/** A place in the API that has a type: a parameter, a result or a field of an error. */
export interface Site {
  readonly node: ts.Node;
  /** How a message speaks of it. */
  readonly subject: string;
  /** The name for a type here that has none. */
  readonly hint: string;
  /** It is inherited from a library, where the user cannot mend it: leave it out with a warning rather than fail. */
  readonly lenient?: boolean;
  readonly written?: ts.TypeNode;
}

/** A place within a site's type. */
export interface Place {
  readonly hint: string;
  /** The fields that lead here. */
  readonly path: string;
  readonly depth: number;
  /** The type parameters of the generic data type that is being read. Any other is erased. */
  readonly parameters: readonly ts.Type[];
  readonly written?: ts.TypeNode | undefined;
}

export function inside(place: Place, hint: string, step: string, written?: ts.TypeNode): Place {
  return { hint, path: place.path + step, depth: place.depth + 1, parameters: place.parameters, written };
}

/** Ends the reading of one site. */
export class NoNativeForm extends Error {
  constructor(
    readonly type: ts.Type,
    readonly place: Place,
    readonly mend: string,
  ) {
    super(mend);
  }
}

/** The place of what a collection holds. */
export function item(place: Place, suffix: string): Place {
  const { written } = place;
  const element = written && ts.isArrayTypeNode(written) ? written.elementType : undefined;
  return inside(
    place,
    place.hint + suffix,
    '[]',
    element && ts.isParenthesizedTypeNode(element) ? element.type : element,
  );
}

export const ENDLESS = 'It expands without end. Let the recursion go through an interface with fixed type arguments';
