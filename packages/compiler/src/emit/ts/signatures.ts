import type { Result, Signature } from '../../model/api.js';
import { valueParameters } from '../../model/overloads.js';
import type { TypeParameter } from '../../model/ts-type.js';
import { angled } from '../spelling.js';
import { isCalledDirectly, WRAPPER_CLASSES } from './calls.js';
import { docLines } from './doc.js';
import type { Imports } from './imports.js';
import { parameterName } from './names.js';

/** A declaration without a body or a semicolon, and its doc comment. */
export interface Heading {
  readonly doc: readonly string[];
  readonly text: string;
}

/** @param start All that goes before the type parameters: `static find`. */
export function heading(imports: Imports, start: string, signature: Signature): Heading {
  const parameters = valueParameters(signature);
  const list = parameters.map(({ name, type, optional, rest }, index) => {
    const text = imports.type(type.ts);
    if (rest) return `...${parameterName(name)}: ${text}`;
    // One with a default may come before one that is required.
    const mayBeLeftOut = parameters.slice(index).every((it) => it.optional || it.rest);
    if (optional && !mayBeLeftOut)
      return `${parameterName(name)}: ${/=>|\?/.test(text) ? `(${text})` : text} | undefined`;
    return `${parameterName(name)}${optional ? '?' : ''}: ${text}`;
  });
  return {
    doc: docLines(
      signature.doc,
      parameters.map(({ name }) => name),
    ),
    text: `${start}${typeParameterList(imports, signature.typeParameters)}(${list.join(', ')}): ${resultType(imports, signature.result)}`,
  };
}

/** The overloads, if there are several, and the heading of the body. */
export function headings(
  imports: Imports,
  start: string,
  signatures: readonly Signature[],
): { overloads: Heading[]; heading: Heading } {
  const [first] = signatures as [Signature];
  if (isCalledDirectly(signatures)) return { overloads: [], heading: heading(imports, start, first) };
  const anyResult = resultType(imports, { kind: first.result.kind, type: { ts: ['unknown'] } });
  return {
    overloads: signatures.map((signature) => heading(imports, start, signature)),
    heading: { doc: [], text: `${start}(...args: unknown[]): ${anyResult}` },
  };
}

export function resultType(imports: Imports, { kind, type }: Result): string {
  return kind === 'value'
    ? imports.type(type.ts)
    : `${imports.runtimeType(WRAPPER_CLASSES[kind])}<${imports.type(type.ts)}>`;
}

export function typeParameterList(imports: Imports, parameters: readonly TypeParameter[]): string {
  return angled(
    parameters.map((it) =>
      [
        it.const && 'const',
        it.name,
        it.constraint && `extends ${imports.type(it.constraint)}`,
        it.default && `= ${imports.type(it.default)}`,
      ]
        .filter(Boolean)
        .join(' '),
    ),
  );
}
