import { Code, dependenciesOf, ICU, SQLITE } from '@koru/compiler';
import { type Destination, refusal } from '../destination.js';
import { digestOf, type Generated, parseApi, wireTextOf, within } from '../generated.js';
import { withoutCredentials } from '../redaction.js';
import { Claim } from './claim.js';
import {
  type Component,
  type Coordinates,
  folderOf,
  FOR_ANDROID,
  gradleModuleOf,
  hash,
  pathOf,
  pomOf,
  versionListOf,
} from './descriptors.js';
import { buildJars, type Jars } from './jars.js';
import { openStore, type Store } from './store.js';
import { elementsIn, textOf } from './xml.js';

const API = '-api.json';
export const WIRE = '-wire.json';
const MOST_LISTINGS = 3;

type Upload = readonly [path: string, content: Uint8Array | string];

export interface MavenRelease {
  readonly url: string;
  readonly serverId: string | undefined;
  readonly version: string;
  readonly generated: Generated;
  /** An empty folder. */
  readonly scratch: string;
}

/** No build takes a version before its POM is there, so that goes up last, and the library's after that of its fakes. */
export async function openMavenRepository(release: MavenRelease): Promise<Destination> {
  const { url, version, generated, scratch } = release;
  const project = within(generated.files, 'kotlin');
  const pom = project.get('pom.xml');
  if (!pom) throw refusal(Code.NotPublishable, 'There is no Kotlin library to publish. Add kotlin to the targets.');
  const [root] = elementsIn(pom, 'project', 'pom.xml');
  const library = { group: textOf(root, 'groupId') ?? '', artifact: textOf(root, 'artifactId') ?? '', version };
  const testing = { ...library, artifact: `${library.artifact}-testing` };
  const artifacts = elementsIn(pom, 'dependency', 'pom.xml').map((it) => textOf(it, 'artifactId'));
  const needs = { needsIcu: artifacts.includes(ICU.artifact), needsSqlite: artifacts.includes(SQLITE.artifact) };
  const store = openStore(url, release.serverId);
  const digest = digestOf(project);
  const label = `${library.group}:${library.artifact} at ${withoutCredentials(url)}`;
  const claim = new Claim(store, label, [library, testing], digest);
  const [hasLibrary, hasTesting] = await claim.check();

  function build(): Upload[] {
    const jars = buildJars(project, needs, scratch);
    const filesOf = ({ classes, sources }: Jars) => ({ '.jar': classes, '-sources.jar': sources });
    const ofTesting = uploadsOf({ ...testing, dependencies: [library], files: filesOf(jars.testing) }, digest);
    const files = { ...filesOf(jars.library), [FOR_ANDROID]: jars.forAndroid };
    const wire = wireTextOf(generated, 'kotlin');
    const ofLibrary: Upload[] = [
      [pathOf(library, API), generated.files.get('api.json') ?? ''],
      ...(wire ? [[pathOf(library, WIRE), wire] as const] : []),
      ...uploadsOf({ ...library, dependencies: dependenciesOf(needs), files }, digest),
    ];
    return [[claim.path, claim.text], ...(hasTesting ? [] : ofTesting), ...(hasLibrary ? [] : ofLibrary)];
  }

  return {
    label,
    language: 'kotlin',
    versions: await versionsAt(store, library),
    isPublished: Boolean(hasLibrary),
    apiOf: async (it) => parseApi((await store.get(pathOf({ ...library, version: it }, API)))?.toString(), scratch),
    async prepare() {
      const uploads = hasLibrary && hasTesting ? undefined : build();
      return async () => {
        if (uploads) await uploadAll(store, claim, uploads);
        for (const it of [testing, library]) await complete(store, it);
      };
    },
  };
}

export async function versionsAt(store: Store, coordinates: Coordinates): Promise<string[]> {
  const path = `${folderOf(coordinates)}/maven-metadata.xml`;
  const list = await store.get(path);
  return list
    ? [...new Set(elementsIn(list.toString(), 'version', path).flatMap((it) => it.textContent?.trim() ?? []))]
    : [];
}

function uploadsOf(component: Component, digest: string): Upload[] {
  const files = { ...component.files, '.module': gradleModuleOf(component), '.pom': pomOf(component, digest) };
  return Object.entries(files).map(([suffix, content]) => [pathOf(component, suffix), content]);
}

/** Where a server lets a claim be replaced, two runs may each think that they have it. The loser stops at its next file. */
async function uploadAll(store: Store, claim: Claim, uploads: readonly Upload[]): Promise<void> {
  await claim.make();
  for (const [path, content] of uploads) {
    await claim.check();
    await put(store, path, content);
  }
  await claim.check();
  // The loser may have replaced a file before it stopped.
  for (const [path, content] of uploads) if (await store.get(path)) await put(store, path, content);
}

/** Lists the version, and adds the checksums that a killed run did not get to. */
async function complete(store: Store, coordinates: Coordinates): Promise<void> {
  const { version } = coordinates;
  const path = `${folderOf(coordinates)}/maven-metadata.xml`;
  // Another run may replace the list meanwhile, with one that lacks the version or no longer matches its checksums.
  for (let attempt = 0; attempt < MOST_LISTINGS; attempt++) {
    const versions = await versionsAt(store, coordinates);
    const list = versions.includes(version)
      ? await store.get(path)
      : versionListOf(coordinates, [...versions, version]);
    if (list) await put(store, path, list);
    if (((await store.get(path)) ?? list)?.toString() === list?.toString()) break;
  }
  const pom = await store.get(pathOf(coordinates, '.pom'));
  if (pom) await put(store, pathOf(coordinates, '.pom'), pom);
}

/** A file and its checksums. What is there already is left alone, since a repository may refuse it a second time. */
async function put(store: Store, path: string, content: Uint8Array | string): Promise<void> {
  const bytes = Buffer.from(content);
  const sums = ['sha1', 'md5'].map((it) => [`${path}.${it}`, Buffer.from(hash(it, bytes))] as const);
  for (const [name, it] of [[path, bytes] as const, ...sums])
    if (!(await store.get(name))?.equals(it)) await store.put(name, it);
}
