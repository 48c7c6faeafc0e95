import type { ts } from 'ts-morph';
import { Declarations } from '../annotations/declarations.js';
import { omittedDeclarations } from '../annotations/omissions.js';
import { AnnotationReader } from '../annotations/syntax.js';
import type { Context } from '../context.js';
import type { NativeTypes } from '../native/native-types.js';
import { UnresolvedTypes } from '../source-problems.js';
import { Identities } from '../types/identity.js';
import { Origins } from '../types/origins.js';
import { TypeText } from '../types/type-text.js';
import { ErrorTypes } from './error-types.js';
import type { MemberRules } from './member-rules.js';

/** The parts of the reader that remember something during one run. */
export interface Reader {
  readonly context: Context;
  readonly annotations: AnnotationReader;
  readonly declarations: Declarations;
  readonly origins: Origins;
  /** The declarations of the members that the option `omit` names. */
  readonly omitted: ReadonlySet<ts.Node>;
  /** For each annotated generic class, the id of the wrapper that it has without type arguments. */
  readonly plainUses: Set<string>;
  readonly typeText: TypeText;
  readonly unresolved: UnresolvedTypes;
  readonly native: NativeTypes;
  readonly errors: ErrorTypes;
  readonly rules: MemberRules;
}

export function createReader(context: Context, Types: typeof NativeTypes, rules: MemberRules): Reader {
  const annotations = new AnnotationReader(context);
  const origins = new Origins(context);
  const identities = new Identities(context.checker);
  const declarations = new Declarations(context, annotations, origins, identities);
  const native = new Types(context, annotations, origins, declarations, identities);
  return {
    context,
    annotations,
    declarations,
    origins,
    omitted: omittedDeclarations(context, declarations.types),
    plainUses: new Set(),
    typeText: new TypeText(context, origins),
    unresolved: new UnresolvedTypes(context),
    native,
    errors: new ErrorTypes(context, annotations, origins, native, rules),
    rules,
  };
}
