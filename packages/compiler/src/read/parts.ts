import { AnnotationReader } from './annotations/syntax.js';
import type { Context } from './context.js';
import { Declarations } from './annotations/declarations.js';
import { ErrorTypes } from './members/error-types.js';
import { NativeTypes } from './native/native-types.js';
import { Origins } from './types/origins.js';
import { UnresolvedTypes } from './source-problems.js';
import { TypeText } from './types/type-text.js';

/** The parts of the reader that remember something during one run. */
export interface Reader {
  readonly context: Context;
  readonly annotations: AnnotationReader;
  readonly declarations: Declarations;
  readonly typeText: TypeText;
  readonly unresolved: UnresolvedTypes;
  readonly native: NativeTypes;
  readonly errors: ErrorTypes;
}

export function createReader(context: Context): Reader {
  const annotations = new AnnotationReader(context);
  const origins = new Origins(context);
  const declarations = new Declarations(context, annotations, origins);
  const native = new NativeTypes(context, annotations, origins, declarations);
  return {
    context,
    annotations,
    declarations,
    typeText: new TypeText(context, origins),
    unresolved: new UnresolvedTypes(context),
    native,
    errors: new ErrorTypes(context, annotations, origins, native),
  };
}
