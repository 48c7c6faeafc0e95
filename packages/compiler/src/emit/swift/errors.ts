import type { BoundError } from '../../lower/errors.js';
import { presentOf } from '../../lower/overloads.js';
import type { Field } from '../../model/native-type.js';
import { render } from '../template.js';
import { fieldView } from './data.js';
import { errorFields } from './fields.js';
import { escape } from './names.js';
import { docComment, stringLiteral } from './text.js';
import { NO_GENERICS, type SwiftTypes } from './types.js';

const NULLS = 'Swift.Set<String>';
const NULLS_DOC =
  '  /// The names of the fields that TypeScript has as `null`, rather than absent, while they are nil.\n';

/** A struct; or a class, if it extends another or is extended, so that a `catch` of the base takes it too. */
export function errorDeclaration(types: SwiftTypes, error: BoundError): string {
  const [base] = error.bases;
  const fields = errorFields(error);
  const nullsOf = ({ nulls: name }: BoundError) =>
    name ? [{ doc: NULLS_DOC, name, type: NULLS, parameter: `${name}: ${NULLS} = []` }] : [];
  const parameters = (type: BoundError) =>
    [...errorFields(type).map((it) => fieldView(types, it, NO_GENERICS)), ...nullsOf(type)].map((it) => it.parameter);
  const passed = (base ? errorFields(base) : []).map(([label, { sourceName }]) => {
    const [name = ''] = fields.find(([, it]) => it.sourceName === sourceName) ?? [];
    return { name: escape(name), argument: `${label}: ${escape(name)}, ` };
  });
  if (base?.nulls) passed.push({ name: base.nulls, argument: `${base.nulls}: ${base.nulls}, ` });
  const [name, isStruct] = [types.nameOf('error', error.name), !base && !error.isExtended];
  // An error that can be a field may come to hold itself, through one of its own.
  const isBoxed = ({ type }: Field) =>
    isStruct && types.bindings.conventions.typesEveryError && ['data', 'error'].includes(presentOf(type).kind);
  const own = [
    ...fields.map((it) => ({ ...fieldView(types, it, NO_GENERICS), isBoxed: isBoxed(it[1]) })),
    ...nullsOf(error),
  ].filter((it) => !passed.some(({ name }) => name === it.name));
  const assignments = own.map((it) => `self.${it.name} = ${it.name}`);
  const common = 'KoruError(name: name, message: message, code: code, cause: cause, stack: stack)';
  const toBase = `message: message, ${passed.map((it) => it.argument).join('')}name: name, code: code, cause: cause, stack: stack`;
  const equality = error.fields.every(({ type }) => types.isKey(type)) ? 'Hashable' : 'KoruReflected';
  return render('swift/templates/error', {
    doc: docComment(error.doc),
    isStruct,
    head: isStruct
      ? `struct ${name}: KoruFailure, ${equality}`
      : `${error.isExtended ? '' : 'final '}class ${name}: ${base ? types.nameOf('error', base.name) : 'KoruErrorObject'}, @unchecked Sendable`,
    sourceName: stringLiteral(error.name),
    fields: own,
    parameters: parameters(error),
    overrides: base !== undefined && parameters(base).join() === parameters(error).join(),
    statements: isStruct
      ? [`self.koruCommon = ${common}`, ...assignments]
      : [...assignments, `super.init(${base ? toBase : `koruError: ${common}`})`],
  });
}
