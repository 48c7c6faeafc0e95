import { ts } from 'ts-morph';
import { isInNodeModules } from '../basics/paths.js';
import type { Doc, DocTag } from '../model/doc.js';

export const ANNOTATION_NAMES = [
  'ToNativeClass',
  'ToNativeInterface',
  'ToNativeFunction',
  'ExportedScopeProvider',
  'NativeIgnore',
  'NativeName',
] as const;

/** The tags of a library's comments that help a caller. Its examples, which can fill pages, are TypeScript. */
const LIBRARY_TAGS = new Set(['param', 'returns', 'throws', 'deprecated', 'default', 'defaultValue', 'see']);

const FORMAT_LINE = /^[ \t]*Format: \S+[ \t]*$\n?/gm;
const INTEGER = /\bu?int(8|16|32|64)\s*$/;

const libraryDocs = new WeakMap<ts.Node, Doc | undefined>();

function commentHost(node: ts.Node): ts.Node {
  if (ts.isVariableDeclaration(node)) return node.parent.parent;
  return ts.isNamespaceExport(node) ? node.parent : node;
}

/** The doc comment next to a declaration. One further up, such as a file's header, is not its own. */
function ownComment(node: ts.Node): ts.JSDoc | undefined {
  return (commentHost(node) as { jsDoc?: ts.JSDoc[] }).jsDoc?.at(-1);
}

/** Libraries are parsed without their comments, so one is parsed when it is wanted. */
function libraryDoc(node: ts.Node): Doc | undefined {
  if (libraryDocs.has(node)) return libraryDocs.get(node);
  const host = commentHost(node);
  const { text } = host.getSourceFile();
  const range = ts.getLeadingCommentRanges(text, host.pos)?.findLast(({ pos }) => text.startsWith('/**', pos));
  const parsed =
    range && ts.createSourceFile('doc.ts', `${text.slice(range.pos, range.end)}\n0`, ts.ScriptTarget.ESNext, true);
  libraryDocs.set(node, wholeDoc(parsed?.statements[0]));
  return libraryDocs.get(node);
}

export function docTags(node: ts.Node): readonly ts.JSDocTag[] {
  return ownComment(node)?.tags ?? [];
}

/** All that follows a tag's name, as it was written, without the comment's stars. */
export function tagText(tag: ts.JSDocTag): string {
  const end = (tag.parent as ts.JSDoc).tags?.find(({ pos }) => pos > tag.pos)?.pos ?? tag.parent.end - 2;
  return tag
    .getSourceFile()
    .text.slice(tag.tagName.end, end)
    .replace(/\n[ \t]*\* ?/g, '\n')
    .trimEnd();
}

export function readDoc(node: ts.Node | undefined): Doc | undefined {
  return shown(node, wholeDoc(node));
}

/** The doc comment, with what generated clients put into tags as its text, and without what only repeats the type. */
export function readProse(node: ts.Node | undefined): Doc | undefined {
  const doc = wholeDoc(node);
  if (!node || !doc) return undefined;
  const isText = /^string\b/.test((node as { type?: ts.Node }).type?.getText() ?? '');
  const formats = (doc.text.match(FORMAT_LINE) ?? []).filter((it) => isText || !INTEGER.test(it));
  const descriptions = doc.tags.flatMap(({ name, text }) =>
    name === 'description' ? text.replace(/^ {4}/gm, '') : [],
  );
  const paragraphs = [doc.text.replace(FORMAT_LINE, ''), ...descriptions, ...formats].map((it) => it.trim());
  const repeats = ({ name, text }: DocTag) =>
    ['description', 'enum', 'constant'].includes(name) || (name === 'format' && !isText && INTEGER.test(text));
  return shown(node, { text: paragraphs.filter(Boolean).join('\n\n'), tags: doc.tags.filter((it) => !repeats(it)) });
}

/** Whether a doc comment has a line such as `Format: int32`, or a tag such as `@format int64`. */
export function hasIntegerFormat(node: ts.Node): boolean {
  const { text = '', tags = [] } = wholeDoc(node) ?? {};
  const formats = [...(text.match(FORMAT_LINE) ?? []), ...tags.flatMap((it) => (it.name === 'format' ? it.text : []))];
  return formats.some((it) => INTEGER.test(it));
}

function shown(node: ts.Node | undefined, doc: Doc | undefined): Doc | undefined {
  if (!node || !doc) return undefined;
  const tags = ownComment(node) ? doc.tags : doc.tags.filter(({ name }) => LIBRARY_TAGS.has(name));
  return doc.text || tags.length ? { text: doc.text, tags } : undefined;
}

function wholeDoc(node: ts.Node | undefined): Doc | undefined {
  const comment = node && ownComment(node);
  if (!comment) return node && isInNodeModules(node.getSourceFile().fileName) ? libraryDoc(node) : undefined;
  const texts = [ts.getTextOfJSDocComment(comment.comment) ?? ''];
  const tags: DocTag[] = [];
  for (const tag of comment.tags ?? []) {
    if ((ANNOTATION_NAMES as readonly string[]).includes(tag.tagName.text)) texts.push(splitAnnotationTag(tag).prose);
    else tags.push(readTag(tag));
  }
  const text = texts
    .map((it) => it.trim())
    .filter(Boolean)
    .join('\n\n');
  return text || tags.length ? { text, tags } : undefined;
}

/** An annotation's argument is on its own line, or in brackets that begin there. Later lines are prose. */
export function splitAnnotationTag(tag: ts.JSDocTag): { argument: string; prose: string } {
  const text = tagText(tag);
  const [argument = ''] = /^[ \t]*[({][^]*?[)}][ \t]*$|^.*/m.exec(text) ?? [];
  return { argument: argument.trim(), prose: text.slice(argument.length) };
}

function readTag(tag: ts.JSDocTag): DocTag {
  const name = tag.tagName.text;
  if (ts.isJSDocParameterTag(tag)) {
    const text = (ts.getTextOfJSDocComment(tag.comment) ?? '').replace(/^- /, '');
    return { name: 'param', subject: tag.name.getText(), text };
  }
  const text = tagText(tag).replace(/^[ \t]+/, '');
  const thrown =
    name === 'throws' && /^(?:\{(?:@link\s+)?([^}]+)\}|(\p{Lu}[\p{L}\d_$]*)(?![\p{L}\d]))[\s:-]*/u.exec(text);
  if (!thrown) return { name: name === 'return' ? 'returns' : name, text };
  return { name, subject: (thrown[1] ?? thrown[2] ?? '').trim(), text: text.slice(thrown[0].length) };
}
