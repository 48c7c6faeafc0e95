import { applyEdits, modify, type JSONPath } from 'jsonc-parser';
import type { Files } from './files.js';

/**
 * Sets one value in a JSON file of the user's; the index -1 appends to an array. Unlike devkit's `updateJson`, it
 * keeps comments, indentation, line ends and a BOM.
 */
export function setJsonValue(files: Files, file: string, path: JSONPath, value: unknown): void {
  const stored = files.read(file, 'utf-8') ?? '{}\n';
  const bom = stored.startsWith('\uFEFF') ? '\uFEFF' : '';
  const text = stored.slice(bom.length);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length };
  const edited = bom + applyEdits(text, modify(text, path, value, { formattingOptions }));
  if (edited !== stored) files.write(file, edited);
}

/** Sets one value of a project's configuration, in whichever file holds that. */
export function setProjectValue(files: Files, root: string, path: JSONPath, value: unknown): void {
  if (files.exists(`${root}/project.json`)) setJsonValue(files, `${root}/project.json`, path, value);
  else setJsonValue(files, `${root}/package.json`, ['nx', ...path], value);
}
