import { ts } from 'ts-morph';
import { Code, type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import type { Api } from '../../model/api.js';
import { locationOf } from '../../project/locations.js';
import type { Context } from '../context.js';
import { findInSource } from './find.js';

const { BarToken, BarEqualsToken, CaretToken, CaretEqualsToken, LessThanLessThanToken } = ts.SyntaxKind;
const COMBINING: readonly ts.SyntaxKind[] = [BarToken, BarEqualsToken, CaretToken, CaretEqualsToken];

/** A warning for each closed enum whose members are bits, since a combination of them is none of its cases. */
export function flagsWarnings(context: Context, api: Api, typeNodes: ReadonlyMap<string, ts.Node>): Diagnostic[] {
  const enums = api.types.flatMap((type) => {
    const node = typeNodes.get(type.name);
    if (type.kind !== 'enum' || type.open || !node || !ts.isEnumDeclaration(node)) return [];
    const values = type.cases.map(({ value }) => value).filter((it) => it !== 0);
    return values.length > 1 && values.every(Number.isInteger) ? [{ node, values: values as number[] }] : [];
  });
  const isCombination = (node: ts.Node): node is ts.BinaryExpression =>
    ts.isBinaryExpression(node) && COMBINING.includes(node.operatorToken.kind);
  const names = enums.map(({ node }) => node.name.text);
  const combined = new Set(
    findInSource(context, names, isCombination).flatMap(({ left, right }) =>
      [left, right].flatMap((it) => (ts.isPropertyAccessExpression(it) ? it.expression.getText() : [])),
    ),
  );
  const isShifted = ({ initializer: it }: ts.EnumMember) =>
    it !== undefined && ts.isBinaryExpression(it) && [LessThanLessThanToken, BarToken].includes(it.operatorToken.kind);
  return enums
    .filter(
      ({ node, values }) =>
        combined.has(node.name.text) ||
        node.members.some(isShifted) ||
        (values.length > 2 && values.every((it) => it > 0 && !(it & (it - 1)))),
    )
    .map(({ node }) => {
      const message = `The members of ${node.name.text} look like flags, and a combination of them is no case of its enum in Swift or Kotlin, so a call with one fails. Set openEnums, and it crosses as its raw value; or use Int where flags are combined.`;
      return warning(Code.SurprisingForm, message, locationOf(node));
    });
}
