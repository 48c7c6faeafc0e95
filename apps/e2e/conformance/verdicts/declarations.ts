// The programs are written from the text of the generated code, and so owe nothing to what `koru diff` believes.

import type { Use } from '../../../../packages/compiler/src/diff/change.js';

/** One line of a program. Unless it is of a kind that a minor version may affect, it is an `app`'s ordinary code. */
export interface Line {
  readonly use: Use | 'app';
  readonly text: string;
}

/** A line of generated code, with those that continue its brackets. Its strings are emptied. */
export interface Declaration {
  readonly text: string;
  /** The attributes or annotations on the lines before it. */
  readonly marks: string;
  /** Those that are indented below it. */
  readonly children: Declaration[];
}

export interface Parameter {
  readonly name: string;
  readonly type: string;
  /** Such as `val` or `vararg`. */
  readonly modifiers: string;
  readonly hasDefault: boolean;
}

export function declarationsIn(code: string): Declaration[] {
  const lines = code
    .split('\n')
    .filter((it) => !/^\s*(\/\/|\/?\*|#|$)/.test(it))
    .map((it) => it.replace(/"(\\.|[^"\\])*"/g, '""').replace(/ \/\/ .*/, ''));
  const root: Declaration = { text: '', marks: '', children: [] };
  const path = [{ indent: -1, declaration: root }];
  let [text, marks] = ['', ''];
  for (const line of lines) {
    text += text ? ` ${line.trim()}` : line;
    if (text.split('(').length > text.split(')').length) continue;
    const [indent, declaration] = [text.search(/\S/), { text: text.trim(), marks, children: [] }];
    const isMark = /^\s*@[\w:.]+(\(.*\))?$/.test(text);
    [text, marks] = ['', isMark ? `${marks}${declaration.text} ` : ''];
    if (isMark) continue;
    while ((path.at(-1)?.indent ?? -1) >= indent) path.pop();
    path.at(-1)?.declaration.children.push(declaration);
    path.push({ indent, declaration });
  }
  return root.children;
}

/** Cuts a text wherever the separator stands outside all brackets. */
export function split(text: string, separator: string): string[] {
  const parts = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if (!depth && at >= start && text.startsWith(separator, at)) {
      parts.push(text.slice(start, at));
      start = at + separator.length;
    } else if ('([<'.includes(text.charAt(at))) depth++;
    else if (')]>'.includes(text.charAt(at)) && text[at - 1] !== '-') depth--;
  }
  return [...parts, text.slice(start)].map((it) => it.trim());
}

/** The parameters in the brackets with which the text starts, if it does, and what follows them. */
export function parametersAt(text: string): { parameters: Parameter[] | undefined; rest: string } {
  if (!text.startsWith('(')) return { parameters: undefined, rest: text };
  const [list = ''] = split(text.slice(1), ')');
  const parameters = split(list, ',')
    .filter(Boolean)
    .map((it) => {
      const [declared = '', value] = split(it, ' = ');
      const [, modifiers = '', name = '', type = ''] = /^(?:((?:[\w@]+ )*)([^\s:([]+): )?(.*)$/.exec(declared) ?? [];
      return { name, type, modifiers, hasDefault: value !== undefined };
    });
  return { parameters, rest: text.slice(text.indexOf(')', text.indexOf(list, 1) + list.length) + 1) };
}

/** The parameters that a call may leave out, unless the call would then suit another of these overloads too. */
export function mayShorten(own: readonly Parameter[], overloads: readonly (readonly Parameter[])[]): boolean {
  const required = (list: readonly Parameter[]) => list.flatMap((it) => (it.hasDefault ? [] : it.type)).join();
  const isRival = (other: readonly Parameter[]) =>
    other !== own && other.some((it) => it.hasDefault) && required(other) === required(own);
  return own.some((it) => it.hasDefault) && !overloads.some(isRival);
}
