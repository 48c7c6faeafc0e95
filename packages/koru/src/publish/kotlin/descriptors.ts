import { type Dependency, MAVEN_REPOSITORIES, SQLITE, STDLIB } from '@koru/compiler';
import { createHash } from 'node:crypto';
import { compare, prerelease, valid } from 'semver';

export interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
}

/** One artifact of a release. */
export interface Component extends Coordinates {
  readonly dependencies: readonly Dependency[];
  /** By what follows the version in their names. */
  readonly files: {
    readonly '.jar': Uint8Array;
    readonly '-sources.jar': Uint8Array;
    readonly [FOR_ANDROID]?: Uint8Array;
  };
}

/** The classes again, with what an app's unit tests need. The Android Gradle plugin warns of a variant with two files. */
export const FOR_ANDROID = '-android.jar';
/** The property of a POM that tells which generated sources it was made from. */
export const DIGEST = 'koru.sources';

export function folderOf({ group, artifact }: Coordinates): string {
  return `${group.replaceAll('.', '/')}/${artifact}`;
}

export function pathOf(it: Coordinates, suffix: string): string {
  return `${folderOf(it)}/${it.version}/${it.artifact}-${it.version}${suffix}`;
}

export function hash(algorithm: string, content: Uint8Array): string {
  return createHash(algorithm).update(content).digest('hex');
}

/** Maven has no variants, and so gets the JVM's. */
export function pomOf({ group, artifact, version, dependencies }: Component, digest: string): string {
  const exclusion = (it: Dependency) => `
        <exclusion>
          <groupId>${it.group}</groupId>
          <artifactId>${it.artifact}</artifactId>
        </exclusion>`;
  const exclusions = ({ without }: Dependency) => `
      <exclusions>${exclusion(STDLIB)}${without ? exclusion(without) : ''}
      </exclusions>`;
  const repositories = dependencies.includes(SQLITE) ? `\n${MAVEN_REPOSITORIES}` : '';
  const entries = dependencies.map(
    (it) => `
    <dependency>
      <groupId>${it.group}</groupId>
      <artifactId>${it.artifact}</artifactId>
      <version>${it.version}</version>
      <scope>${it.isRuntime ? 'runtime' : 'compile'}</scope>${it.module ? exclusions(it) : ''}
    </dependency>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <!-- do_not_remove: published-with-gradle-metadata -->
  <modelVersion>4.0.0</modelVersion>
  <groupId>${group}</groupId>
  <artifactId>${artifact}</artifactId>
  <version>${version}</version>
  <properties>
    <${DIGEST}>${digest}</${DIGEST}>
  </properties>${repositories}
  <dependencies>${entries.join('')}
  </dependencies>
</project>
`;
}

/** Gradle's module metadata, with a run-time variant for Android and one for the JVM. */
export function gradleModuleOf({ group, artifact, version, dependencies, files }: Component): string {
  const file = (suffix: keyof Component['files']) => {
    const [name, content] = [`${artifact}-${version}${suffix}`, files[suffix]];
    return content
      ? [{ name, url: name, size: content.length, sha256: hash('sha256', content), sha1: hash('sha1', content) }]
      : [];
  };
  const dependency = (it: Dependency) => ({
    group: it.group,
    module: it.module ?? it.artifact,
    version: { requires: it.version },
    excludes: it.module ? [{ group: STDLIB.group, module: STDLIB.artifact }] : undefined,
  });
  const common = { 'org.gradle.dependency.bundling': 'external', 'org.gradle.usage': 'java-runtime' };
  const library = (name: string, attributes: object, isKept: (it: Dependency) => boolean, jar = file('.jar')) => ({
    name,
    attributes: {
      ...common,
      'org.gradle.category': 'library',
      'org.gradle.libraryelements': 'jar',
      'org.gradle.jvm.version': 11,
      'org.jetbrains.kotlin.platform.type': 'jvm',
      ...attributes,
    },
    dependencies: dependencies.filter(isKept).map(dependency),
    files: jar,
  });
  const environment = (name: string) => ({ 'org.gradle.jvm.environment': name });
  const androidJar = file(files[FOR_ANDROID] ? FOR_ANDROID : '.jar');
  const variants = [
    library('apiElements', { 'org.gradle.usage': 'java-api' }, (it) => !it.isRuntime),
    library('runtimeElements', environment('standard-jvm'), () => true),
    library('androidRuntimeElements', environment('android'), (it) => !it.isNotForAndroid, androidJar),
    {
      name: 'sourcesElements',
      attributes: { ...common, 'org.gradle.category': 'documentation', 'org.gradle.docstype': 'sources' },
      files: file('-sources.jar'),
    },
  ];
  const component = { group, module: artifact, version, attributes: { 'org.gradle.status': 'release' } };
  return `${JSON.stringify({ formatVersion: '1.1', component, variants }, null, 2)}\n`;
}

/** The list of an artifact's versions. Those that are no semantic versions stay, and come first. */
export function versionListOf({ group, artifact }: Coordinates, versions: readonly string[]): string {
  const ordered = versions.filter((it) => valid(it)).sort(compare);
  const all = [...versions.filter((it) => !valid(it)), ...ordered];
  return `<?xml version="1.0" encoding="UTF-8"?>
<metadata>
  <groupId>${group}</groupId>
  <artifactId>${artifact}</artifactId>
  <versioning>
    <latest>${all.at(-1)}</latest>
    <release>${ordered.findLast((it) => !prerelease(it)) ?? all.at(-1)}</release>
    <versions>
${all.map((it) => `      <version>${it}</version>\n`).join('')}    </versions>
    <lastUpdated>${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}</lastUpdated>
  </versioning>
</metadata>
`;
}
