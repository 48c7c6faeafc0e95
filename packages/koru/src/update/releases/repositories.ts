import { Code, defaultNameOf, mavenCoordinatesOf, parseWire } from '@koru/compiler';
import { resolve } from 'node:path';
import { compare, valid } from 'semver';
import { refusal } from '../../publish/destination.js';
import { pathOf } from '../../publish/kotlin/descriptors.js';
import { versionsAt, WIRE as WIRE_IN_MAVEN } from '../../publish/kotlin/maven-repository.js';
import { openStore } from '../../publish/kotlin/store.js';
import { withoutCredentials } from '../../publish/redaction.js';
import { Clone } from '../../publish/swift/clone.js';
import { tagAmong, WIRE as WIRE_IN_GIT } from '../../publish/swift/git-repository.js';
import type { Host } from '../folder/manifest.js';
import type { UpdateRequest } from '../options.js';
import type { Release } from './release.js';

const MOST_VERSIONS_SHOWN = 10;

/** Reads the records that `koru publish` has left with its releases. */
export class Repositories {
  #clone: Clone | undefined;

  /** @param scratch An empty folder. */
  constructor(
    private readonly request: UpdateRequest,
    private readonly scratch: string,
  ) {}

  /** One for each repository that the request names. */
  async releasesOf(version: string): Promise<Release[]> {
    const { swiftGit, maven } = this.request;
    const swift = swiftGit ? [this.#inGit(swiftGit, version)] : [];
    return maven ? [...swift, await this.#inMaven(maven, version, swift[0]?.wire.name)] : swift;
  }

  #inGit(url: string, version: string): Release {
    const clone = (this.#clone ??= new Clone(url, this.scratch));
    const tags = clone.lines('tag', '--list');
    const tag = tagAmong(tags, version);
    if (!tag) throw noSuchVersion(url, version, tags);
    return recorded(clone.show(`refs/tags/${tag}`, WIRE_IN_GIT), 'swift', url, version);
  }

  async #inMaven(url: string, version: string, swiftName: string | undefined): Promise<Release> {
    const { cwd, source, mavenId, kotlinPackage } = this.request;
    const name = this.request.name ?? swiftName ?? (source && defaultNameOf(resolve(cwd, source)));
    if (!name) throw refusal(Code.BadOption, 'Say which library to look for in Maven, with --name <name>.');
    const library = { ...mavenCoordinatesOf(name, kotlinPackage), version };
    const place = `${library.group}:${library.artifact} at ${url}`;
    const store = openStore(url, mavenId);
    if (!(await store.get(pathOf(library, '.pom')))) {
      const advice = 'If that is not the library, give the --name and --kotlin-package that it was generated with.';
      throw noSuchVersion(place, version, await versionsAt(store, library), advice);
    }
    return recorded((await store.get(pathOf(library, WIRE_IN_MAVEN)))?.toString(), 'kotlin', place, version);
  }
}

function noSuchVersion(place: string, version: string, others: readonly string[], advice = '') {
  const versions = others.flatMap((it) => valid(it) ?? []).sort(compare);
  const known = versions.length ? `Its latest are ${versions.slice(-MOST_VERSIONS_SHOWN).join(', ')}.` : advice;
  return refusal(Code.UnknownRelease, `${place} has no version ${version}. ${known}`.trim());
}

function recorded(text: string | undefined, host: Host, place: string, version: string): Release {
  const title = `${version} of ${withoutCredentials(place)}`;
  const wire = text === undefined ? undefined : parseWire(text, `The record of ${title}`);
  if (!wire?.hosts[host]) {
    const why =
      'It was published before Koru recorded what an update must fit, or from a folder that had lost that record.';
    throw refusal(
      Code.UnknownRelease,
      `${title} has no record of its wire. ${why} Publish a new version, and release the app with it.`,
    );
  }
  return { name: version, wire: { ...wire, hosts: { [host]: wire.hosts[host] } } };
}
