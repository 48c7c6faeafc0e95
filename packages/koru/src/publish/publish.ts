import {
  type Api,
  type Change,
  Code,
  DiagnosticError,
  diffApis,
  editionOf,
  formatDiff,
  parseEdition,
  warning,
  WIRE_FILE,
} from '@koru/compiler';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compare, lt, major, minor, prerelease, valid } from 'semver';
import { reportDiagnostics } from '../generation/report.js';
import { type Destination, refusal } from './destination.js';
import { type Files, type Generated, readGenerated, wireTextOf } from './generated.js';
import { openMavenRepository } from './kotlin/maven-repository.js';
import { openGitRepository } from './swift/git-repository.js';
import { libraryPackage, rxPackage } from './swift/packages.js';

export interface PublishOptions {
  /** The output folder of a generation. */
  readonly generated: string;
  readonly release: string;
  readonly swiftGit?: string | undefined;
  readonly swiftRxGit?: string | undefined;
  readonly maven?: string | undefined;
  /** The server in Maven's settings that has the credentials. */
  readonly mavenId?: string | undefined;
  /** The edition that the folder must have been generated in. */
  readonly edition?: number | string | undefined;
  readonly dryRun?: boolean | undefined;
  /** Lets a release break the API without a major version, or grow a type without a minor one. */
  readonly force?: boolean | undefined;
}

/** What the command and the executor both do. Says whether it succeeded. */
export async function runPublication(options: PublishOptions, cwd: string): Promise<boolean> {
  const scratch = mkdtempSync(join(tmpdir(), 'koru-publish-'));
  try {
    await publish(options, () => mkdtempSync(join(scratch, 'part-')));
    return true;
  } catch (cause) {
    if (!(cause instanceof DiagnosticError)) throw cause;
    reportDiagnostics(cause.diagnostics, cwd);
    return false;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** No repository is changed until each has been checked, and all is built. */
async function publish(options: PublishOptions, newFolder: () => string): Promise<void> {
  const version = checkedVersion(options);
  const generated = readGenerated(options.generated);
  checkEdition(options, generated.api);
  const destinations = await open(options, version, generated, newFolder);
  for (const it of destinations)
    if (!it.isPublished && !options.force) await checkCompatible(it, version, generated.api);
  if (!generated.wire) {
    const lack = `${options.generated} has no ${WIRE_FILE} of this generation, so \`koru update\` will not find ${version}.`;
    const advice = 'Generate it again. In Nx, run `nx g koru:upgrade` first.';
    reportDiagnostics([warning(Code.UnknownRelease, `${lack} ${advice}`)], options.generated);
  }
  const steps = [];
  for (const it of destinations) steps.push({ ...it, push: await it.prepare(versionsBelow(it, version).at(-1)) });
  for (const { label, isPublished, push } of steps) {
    if (!options.dryRun) await push();
    console.log(
      `${isPublished ? 'Already published' : options.dryRun ? 'Would publish' : 'Published'}: ${version} of ${label}`,
    );
  }
}

function checkedVersion({ release, swiftGit, swiftRxGit, maven }: PublishOptions): string {
  const version = valid(release);
  if (!version || /\+|SNAPSHOT$/.test(release))
    throw refusal(
      Code.BadOption,
      `${JSON.stringify(release)} cannot be released. Give a version such as 1.2.3 or 2.0.0-beta.1.`,
    );
  if (!swiftGit && !maven) throw refusal(Code.BadOption, 'Say where to publish: with --swift-git, --maven or both.');
  if (swiftRxGit && (!swiftGit || swiftGit === swiftRxGit))
    throw refusal(Code.BadOption, '--swift-rx-git needs --swift-git too, and a repository of its own.');
  return version;
}

function checkEdition({ edition, generated }: PublishOptions, api: Api): void {
  if (edition === undefined || parseEdition(edition) === editionOf(api)) return;
  const message = `${generated} was generated in edition ${editionOf(api)}. Generate it again with --edition ${edition}.`;
  throw refusal(Code.NotPublishable, message);
}

async function open(options: PublishOptions, version: string, generated: Generated, newFolder: () => string) {
  const { swiftGit, swiftRxGit, maven, mavenId: serverId } = options;
  const { name } = generated.api;
  const apiJson = generated.files.get('api.json') ?? '';
  const git = (url: string, title: string, files: Files, wire?: string) =>
    openGitRepository({ url, title, version, files, apiJson, wire, scratch: newFolder() });
  const destinations: Destination[] = [];
  if (swiftGit) destinations.push(git(swiftGit, name, libraryPackage(generated), wireTextOf(generated, 'swift')));
  if (swiftGit && swiftRxGit)
    destinations.push(git(swiftRxGit, `${name}RxSwift`, rxPackage(generated, swiftGit, version)));
  if (maven)
    destinations.push(await openMavenRepository({ url: maven, serverId, version, generated, scratch: newFolder() }));
  return destinations;
}

function versionsBelow({ versions }: Destination, version: string): string[] {
  return versions.filter((it) => valid(it) && lt(it, version)).sort(compare);
}

/** An app that asks for `from: "1.0.0"`, or `"0.1.0"`, takes any later version with that major number. */
async function checkCompatible(destination: Destination, version: string, api: Api): Promise<void> {
  const last = versionsBelow(destination, version).findLast((it) => !prerelease(it));
  if (!last || major(last) !== major(version)) return;
  const released = await destination.apiOf(last);
  if (!released) return;
  const diff = diffApis(released, api);
  const refuseAny = (changes: readonly Change[], problem: string, next: string) => {
    if (!changes.length) return;
    const advice = `Release it as ${next}, or give --force.`;
    const list = formatDiff({ ...diff, changes });
    throw refusal(Code.BreakingRelease, `${version} ${problem} ${last} of ${destination.label}. ${advice}\n\n${list}`);
  };
  const breaking = diff.changes.filter(({ breaks }) => breaks.includes(destination.language));
  refuseAny(breaking, 'would break apps on', `${major(version) + 1}.0.0`);
  if (minor(last) !== minor(version)) return;
  const growth = diff.changes.filter(({ grows }) => grows);
  refuseAny(growth, 'is a patch, and its types have grown since', `${major(version)}.${minor(version) + 1}.0`);
}
