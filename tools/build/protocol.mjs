// Writes the enums of the bridge's protocol.ts for Swift and Kotlin. With --check, fails if those files are stale.
// They are committed, since the hosts' own builds and linters need them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../checkout.mjs';

const SOURCE = 'packages/bridge/src/wire/protocol.ts';
const HEADER = "// The numbers of the bridge's protocol. Koru's tools/build/protocol.mjs writes this file.";

const wordsOf = (name) => name.split(/_|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());
const docOf = (node) => ts.getJSDocCommentsAndTags(node)[0]?.comment;

const source = ts.createSourceFile(SOURCE, readFileSync(join(root, SOURCE), 'utf-8'), ts.ScriptTarget.Latest, true);
const enums = source.statements.filter(ts.isEnumDeclaration).map((node) => ({
  name: node.name.text,
  doc: docOf(node),
  members: node.members.map((it) => ({
    words: wordsOf(it.name.text),
    value: it.initializer.getText(),
    doc: docOf(it),
  })),
}));

/** These hold plain numbers. The others are Swift enums, over which a switch is exhaustive. */
const SWIFT_NAMESPACES = ['SpecialMember', 'Limit', 'ServiceVersion'];
/** Generated code uses `KoruMember`, from another module. */
const SWIFT_NAMES = { Kind: 'MessageKind', SpecialMember: 'KoruMember', JsonTag: 'JSONTag' };

function swift({ name, doc, members }) {
  if (name === 'PortOperation') return [];
  const swiftName = SWIFT_NAMES[name] ?? name;
  const access = swiftName.startsWith('Koru') ? 'package ' : '';
  const [rawType, keyword] = SWIFT_NAMESPACES.includes(name) ? ['', `${access}static let`] : [': Int', 'case'];
  const lines = members.flatMap(({ words, value, doc }) => {
    const member = words.join(' ').replace(/ (.)/g, (_, letter) => letter.toUpperCase());
    const escaped = member.replace(/^(return|throw)$/, '`$1`');
    return [...(doc ? [`  /// ${doc}`] : []), `  ${keyword} ${escaped} = ${value}`];
  });
  return ['', `/// ${doc}`, `${access}enum ${swiftName}${rawType} {`, ...lines, '}'];
}

function kotlin({ name, doc, members }) {
  const lines = members.flatMap(({ words, value, doc }, index) => [
    ...(doc && index ? [''] : []),
    ...(doc ? [`    /** ${doc} */`] : []),
    `    const val ${words.join('_').toUpperCase()} = ${value}`,
  ]);
  return ['', `/** ${doc} */`, `internal object ${name} {`, ...lines, '}'];
}

const FILES = {
  'packages/runtime-swift/Sources/KoruRuntime/Engine/ProtocolNumbers.swift': [HEADER, ...enums.flatMap(swift)],
  'packages/runtime-kotlin/src/main/kotlin/koru/internal/engine/ProtocolNumbers.kt': [
    'package koru.internal.engine',
    '',
    HEADER,
    ...enums.flatMap(kotlin),
  ],
};

for (const [path, lines] of Object.entries(FILES)) {
  const content = `${lines.join('\n')}\n`;
  if (!process.argv.includes('--check')) {
    writeFileSync(join(root, path), content);
  } else if (readFileSync(join(root, path), 'utf-8').replaceAll('\r\n', '\n') !== content) {
    console.error(`error: ${path} does not match ${SOURCE}. Run node tools/build/protocol.mjs.`);
    process.exitCode = 1;
  }
}
