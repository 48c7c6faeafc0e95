import type { Callable } from '../../lower/bindings.js';
import { named } from '../../lower/legal-names.js';
import type { NativeParameter, NativeType } from '../../model/native-type.js';
import { upperFirst } from '../../model/words.js';
import { escape } from './names.js';
import { stringLiteral } from './text.js';
import type { KotlinTypes } from './types.js';

/** The types of which a `vararg` is a primitive array, such as `LongArray`. */
export const ARRAYS: Partial<Record<NativeType['kind'], string>> = {
  boolean: 'Boolean',
  number: 'Double',
  int: 'Long',
  bigint: 'Long',
};

/** One overload as Kotlin declares it, but for its name. */
export interface KotlinSignature {
  readonly callable: Callable;
  /** The name that it would like to have, which is not yet legal. */
  readonly wanted: string;
  /** A promise is a suspend function, even if TypeScript has it as a property. */
  readonly isProperty: boolean;
  readonly parameters: readonly KotlinParameter[];
  readonly result: string;
  /** What tells it from other overloads in Kotlin. */
  readonly kotlinList: string;
  /** What tells it from other overloads on the JVM. */
  readonly jvmList: string;
}

export interface KotlinParameter {
  /** With backticks, if it needs them. */
  readonly name: string;
  readonly source: NativeParameter;
  /** Of each item, if it is a `vararg`. */
  readonly type: string;
  /** Its type as the JVM sees it. */
  readonly erased: string;
  readonly varargOf: NativeType | undefined;
  readonly defaultValue: string | undefined;
}

export function signatureOf(types: KotlinTypes, callable: Callable): KotlinSignature {
  const parameters = named(callable.parameters, types.valueName).map(([name, source], index): KotlinParameter => {
    const { type, rest, optional, defaultValue, isNoted } = source;
    const varargOf = rest && type.kind === 'array' ? type.of : undefined;
    const absent = optional && !varargOf ? 'null' : undefined;
    const literal = defaultValue === undefined ? undefined : types.literal(defaultValue, type);
    return {
      name: escape(name),
      source,
      type: types.spell(varargOf ?? type),
      erased: varargOf ? `${types.erase(varargOf)}[]` : types.erase(type),
      varargOf,
      defaultValue: isNoted ? `KoruDefaults.of(this, ${index}, ${literal})` : (literal ?? absent),
    };
  });
  const isSuspend = callable.returns === 'promise';
  const isProperty = callable.kind === 'property' && !isSuspend;
  return {
    callable,
    wanted: callable.name,
    isProperty,
    parameters,
    result: types.spellResult(callable.returns, callable.result),
    kotlinList: isProperty ? '' : kotlinList(parameters),
    jvmList: jvmList(parameters, isSuspend && 'Continuation'),
  };
}

export function kotlinList(parameters: readonly KotlinParameter[]): string {
  return `(${parameters.map(({ type, varargOf }) => (varargOf ? `${type}...` : type)).join()})`;
}

/** The parameters by which the JVM tells overloads apart. A `vararg` of `Long` is a `LongArray` there. */
export function jvmList(parameters: readonly KotlinParameter[], ...more: (string | false | undefined)[]): string {
  const erased = parameters.map((it) => it.erased.replace(/^(kotlin\.)?(Double|Long)Array$/, '$1$2[]'));
  return `(${[...erased, ...more].filter(Boolean).join()})`;
}

/** The name of the method, or of the getter. */
export function jvmName({ isProperty }: Pick<KotlinSignature, 'isProperty'>, name: string): string {
  return isProperty && !/^is[^a-z]/.test(name) ? `get${upperFirst(name)}` : name;
}

export function jvmSetterName(property: string): string {
  return `set${upperFirst(property.replace(/^is(?=[^a-z])/, ''))}`;
}

export function declareParameters(parameters: readonly KotlinParameter[], withDefaults: boolean): string[] {
  return parameters.map(({ name, type, varargOf, defaultValue }) => {
    const initialiser = withDefaults && defaultValue !== undefined ? ` = ${defaultValue}` : '';
    return `${varargOf ? 'vararg ' : ''}${name}: ${type}${initialiser}`;
  });
}

/** `val name: Type`, or `fun name(…): Type`. */
export function heading(
  { callable, isProperty, result }: KotlinSignature,
  name: string,
  parameters: readonly string[],
  receiver = '',
): string {
  if (isProperty) return `val ${escape(name)}: ${result}`;
  return `${callable.returns === 'promise' ? 'suspend ' : ''}fun ${receiver}${escape(name)}(${parameters.join(', ')}): ${result}`;
}

/** What follows a heading, before the expression of its body. */
export function bodyMark({ isProperty }: KotlinSignature): string {
  return isProperty ? ' get() = ' : ' = ';
}

/** The parameter's value, as a codec takes it. */
export function valueOf({ name, varargOf }: KotlinParameter): string {
  return varargOf ? `${name}.toList()` : name;
}

/** The argument for a parameter that is left out. It has its type, lest it suit another overload too. */
export function valueWhenOmitted({ defaultValue, varargOf, type }: KotlinParameter): string | undefined {
  if (varargOf) return `*${ARRAYS[varargOf.kind]?.toLowerCase().concat('ArrayOf') ?? `arrayOf<${type}>`}()`;
  return defaultValue === 'null' ? `null as ${type}` : defaultValue;
}

/** The body that the member has in its interface; undefined if every implementation must have it. */
export function absentBody({ name, callable: { whenAbsent } }: KotlinSignature & { name: string }): string | undefined {
  const bodies = {
    givesVoid: 'KoruCodecs.nothing',
    givesNil: 'null',
    givesNoItems: 'kotlinx.coroutines.flow.emptyFlow()',
  };
  return whenAbsent === 'fails'
    ? `KoruContent.notImplemented(${stringLiteral(name)})`
    : whenAbsent && bodies[whenAbsent];
}
