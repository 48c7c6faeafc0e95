import { ts } from 'ts-morph';

/** Where OpenAPI and JSON Schema keep their named types. Generators turn each of these paths into nested keys. */
const STANDARD_TABLES = [['components', 'schemas'], ['definitions'], ['$defs']];

type Root = ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

/**
 * The properties of a file that declare a type: the entries of a table, and those of their fields that list literals.
 * Two such lists are often equal by chance, and one may grow without the other.
 */
export function entriesIn(file: ts.SourceFile): ts.PropertySignature[] {
  return rootsIn(file.statements)
    .flatMap(entriesOf)
    .flatMap((entry) => [entry, ...listsIn(entry.type)]);
}

function listsIn(node: ts.TypeNode | undefined): ts.PropertySignature[] {
  if (node && ts.isIntersectionTypeNode(node)) return node.types.flatMap(listsIn);
  const isValue = (it: ts.TypeNode) => ts.isLiteralTypeNode(it) && textOf(it.literal) !== undefined;
  const isList = (it: ts.TypeNode | undefined) =>
    it && ts.isUnionTypeNode(it) && it.types.every(ts.isLiteralTypeNode) && it.types.filter(isValue).length > 1;
  return propertiesOf(node).flatMap((field) => (isList(field.type) ? field : listsIn(field.type)));
}

function propertiesOf(node: ts.Node | undefined): ts.PropertySignature[] {
  const hasMembers = node && (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node));
  return hasMembers ? node.members.filter(ts.isPropertySignature) : [];
}

function rootsIn(statements: readonly ts.Statement[]): Root[] {
  return statements.flatMap((node) => {
    if (ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body)) return rootsIn(node.body.statements);
    return (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) && !node.typeParameters ? [node] : [];
  });
}

function entriesOf(root: Root): ts.PropertySignature[] {
  const standard = STANDARD_TABLES.find(([name]) => name === root.name.text);
  if (standard) return propertiesAt(root, standard.slice(1));
  // Any other table is known by its entries, which have the names of types and refer to each other by their keys.
  const isTypeName = (key: string | undefined) => /^\p{Lu}/u.test(key ?? '');
  const paths = pathsInto(root).filter((it) => isTypeName(it.at(-1)));
  const tables = new Map(paths.map((it) => [JSON.stringify(it.slice(0, -1)), it.slice(0, -1)]));
  return [...tables.values()].flatMap((it) => propertiesAt(root, it)).filter(({ name }) => isTypeName(textOf(name)));
}

function propertiesAt(root: Root, path: readonly string[]): ts.PropertySignature[] {
  return path.reduce(
    (properties, key) => propertiesOf(properties.find(({ name }) => textOf(name) === key)?.type),
    propertiesOf(ts.isInterfaceDeclaration(root) ? root : root.type),
  );
}

/** The keys of each `Root['a']['b']` within the declaration of `Root`. */
function pathsInto(root: Root): string[][] {
  const paths: string[][] = [];
  const visit = (node: ts.Node): void => {
    if (!ts.isIndexedAccessTypeNode(node)) return ts.forEachChild(node, visit);
    const keys: string[] = [];
    let base: ts.TypeNode = node;
    for (; ts.isIndexedAccessTypeNode(base); base = base.objectType) keys.unshift(keyIn(base) ?? '');
    if (base.getText() === root.name.text) paths.push(keys);
  };
  if (root.getText().includes(`${root.name.text}[`)) visit(root);
  return paths;
}

export function keyIn({ indexType }: ts.IndexedAccessTypeNode): string | undefined {
  return ts.isLiteralTypeNode(indexType) ? textOf(indexType.literal) : undefined;
}

function textOf(node: ts.Node): string | undefined {
  return ts.isIdentifier(node) || ts.isLiteralExpression(node) ? node.text : undefined;
}
