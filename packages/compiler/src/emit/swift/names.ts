import { camelCase, upperFirst } from '../../model/words.js';

const list = (words: string) => new Set(words.split(' '));

/** Legal in backticks. */
const KEYWORDS = list(
  'as associatedtype await borrowing break case catch class consuming continue default defer deinit do each else enum ' +
    'extension fallthrough false fileprivate for func guard if import in internal is isolated nil operator ' +
    'precedencegroup private protocol public repeat rethrows return sending static struct subscript super switch ' +
    'throw throws true try typealias where while',
);

/** Backticks do not help with these, or Swift gives every type a member of the name. */
const UNUSABLE = list(
  'Any Protocol Self Type init self inout let var hashValue allCases __consuming __owned __shared _const ' +
    '__FILE__ __LINE__ __COLUMN__ __FUNCTION__ __DSO_HANDLE__',
);

/** Generated code needs these to mean what they usually do. Others, such as `Data`, it qualifies. */
const NEEDED_TYPES = list(
  'Swift Foundation AnyObject Bool CaseIterable Double Equatable Hashable Int Int64 Sendable String Void RawValue ' +
    'AllCases ExportedScopeProvider FlowWrapper StateFlowWrapper SuspendWrapper',
);

const SYSTEM_MODULES = list(
  'Swift Foundation FoundationNetworking Dispatch Darwin Glibc Combine OpenCombine JavaScriptCore RxSwift XCTest ' +
    'Testing ObjectiveC Observation SwiftUI UIKit AppKit PackageDescription',
);

/** Names that begin so belong to the runtime and to generated code. */
const OURS = /^(_*[Kk]oru[A-Z]|exportedScopeProvider_)/;

function identifier(name: string, fallback: string): string {
  if (/^[\p{L}_][\p{L}\p{Mn}\p{Mc}\p{Nd}_]*$/u.test(name) && /[^_]/.test(name)) return name;
  const words = `${/^-\d/.test(name) ? 'minus ' : ''}${name}`;
  return (camelCase(words) || fallback).replace(/^\p{Nd}/u, '_$&');
}

function usable(name: string): string {
  return UNUSABLE.has(name) || OURS.test(name) ? `${name}_` : name;
}

/** A member, field, parameter or function. It may still need `escape`. */
export function valueName(name: string): string {
  return usable(identifier(name, 'value'));
}

export function caseName(name: string): string {
  const lowered = /^-\d/.test(name) ? name : camelCase(name);
  return usable(identifier(lowered, name ? 'value' : 'empty'));
}

export function typeName(name: string): string {
  const legal = usable(upperFirst(identifier(name, 'Value')));
  return NEEDED_TYPES.has(legal) ? `${legal}_` : legal;
}

export function moduleName(name: string): string {
  const legal = identifier(name.normalize('NFKD').replace(/[^ -~]/g, ''), 'Module');
  return SYSTEM_MODULES.has(legal) || KEYWORDS.has(legal) || UNUSABLE.has(legal) ? `${legal}_` : legal;
}

/** For everywhere but the label of an argument, where Swift warns of needless backticks. */
export function escape(name: string): string {
  return KEYWORDS.has(name) ? `\`${name}\`` : name;
}
