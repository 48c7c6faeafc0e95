// An ESLint rule. Those of the usual plugins pass over imports of types, which tie files together as much as any.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

function sourceOf(importer, specifier) {
  const file = resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));
  return specifier.startsWith('.') && existsSync(file) ? file : undefined;
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf-8'));
    importsByFile.set(file, importedFiles.map(({ fileName }) => sourceOf(file, fileName)).filter(Boolean));
  }
  return importsByFile.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, way] of chains) {
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...way, next]);
  }
  return chains.get(to);
}

export const noCycle = {
  meta: { type: 'problem', schema: [] },
  create: ({ filename, report }) => ({
    ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration) > Literal.source'(node) {
      const imported = sourceOf(filename, node.value);
      const way = imported && chain(imported, filename)?.map((file) => relative(dirname(filename), file));
      if (way) report({ node, message: `This import leads back here: ${way.join(' -> ')}.` });
    },
  }),
};
