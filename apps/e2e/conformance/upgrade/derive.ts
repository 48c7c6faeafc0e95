/**
 * The tests of edition 2 are the released tests, upgraded as an app would be. Each run copies a host's project and
 * applies the rewrites of `swift.ts` or `kotlin.ts` beside this file, so a test that uses no changed form needs none.
 * Where a new test fails to compile in the copy, add a rewrite that keeps all that the test asserts.
 */
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { CASES } from '../cases.js';
import type { Suite } from '../support/host.js';
import { withCorpus, withProbes } from '../support/probes.js';

/** A pattern, which has the flag `g`, or a text; and what replaces it in every file. */
export type Rewrite = readonly [from: RegExp | string, to: string];

export interface Upgrade {
  /** The folder of the released tests' project. */
  readonly project: string;
  /** Its files and folders that the copy needs. */
  readonly parts: readonly string[];
  readonly rewrites: readonly Rewrite[];
  /** The paths of tests that do not depend on the edition, or are in edition 2 already. */
  readonly needless: RegExp;
  /** The modules that only the whole list has, with the paths of their tests and of the slow ones. */
  readonly extras: { readonly modules: readonly string[]; readonly tests: RegExp };
  /** Takes a generated package out of the project. */
  without(name: string): Rewrite[];
}

/** `npm run endurance` sets this. `npm test` has no time for every test in two editions. */
const IS_WHOLE = Boolean(process.env.KORU_WHOLE_EDITION_2);

const leftOutModules = ({ extras }: Upgrade) => ['Second', ...(IS_WHOLE ? [] : extras.modules)];

/** Writes the upgraded copy of the project. Throws if a rewrite no longer matches anything. */
export function upgradedSuite(upgrade: Upgrade, modules: Suite['modules']): Suite {
  return {
    folder: writeUpgraded(upgrade),
    modules: Object.fromEntries(Object.entries(modules).filter(([name]) => !leftOutModules(upgrade).includes(name))),
    editionFor: () => ({ edition: 2 }),
    withServers: IS_WHOLE ? withProbes : withCorpus,
  };
}

/** The cases that the copy must pass: all but those whose tests it leaves out. */
export function upgradedCases(upgrade: Upgrade): string[] {
  const leftOut = [...filesOf(upgrade)].flatMap(([path, text]) => (isKept(upgrade, path) ? [] : [text])).join('\n');
  return Object.keys(CASES).filter((name) => !new RegExp(`\\b(func test|fun )${name}\\(`, 'i').test(leftOut));
}

function writeUpgraded(upgrade: Upgrade): string {
  const files = filesOf(upgrade);
  for (const [from, to] of [...leftOutModules(upgrade).flatMap(upgrade.without), ...upgrade.rewrites]) {
    const changed = [...files]
      .map(([path, text]) => [path, text.replaceAll(from, to)] as const)
      .filter(([path, text]) => text !== files.get(path));
    if (changed.length === 0) throw new Error(`Nothing in ${upgrade.project} matches this rewrite: ${from}`);
    for (const [path, text] of changed) files.set(path, text);
  }
  const copy = join(upgrade.project, 'generated/edition-2');
  for (const part of upgrade.parts) rmSync(join(copy, part), { recursive: true, force: true });
  for (const [path, text] of files) {
    if (!isKept(upgrade, path)) continue;
    mkdirSync(dirname(join(copy, path)), { recursive: true });
    writeFileSync(join(copy, path), text);
  }
  return copy;
}

function isKept({ needless, extras }: Upgrade, path: string): boolean {
  return !needless.test(path) && (IS_WHOLE || !extras.tests.test(path));
}

/** The texts of the project's parts, by their paths within it. */
function filesOf({ project, parts }: Upgrade): Map<string, string> {
  const under = (path: string): string[] =>
    statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => under(join(path, name))) : [path];
  const paths = parts.flatMap((part) => under(join(project, part)));
  return new Map(paths.map((path) => [relative(project, path), readFileSync(path, 'utf-8')]));
}
