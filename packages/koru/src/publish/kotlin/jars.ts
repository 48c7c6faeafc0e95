import { Code, DESKTOP_ENGINE_FOLDER, ENGINE } from '@koru/compiler';
import { zipSync } from 'fflate';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Files, within, writeAll } from '../generated.js';
import { run } from '../programs.js';

export interface Jars {
  readonly classes: Uint8Array;
  readonly sources: Uint8Array;
}

const BUILD = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>koru</groupId>
  <artifactId>release</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <modules><module>library</module><module>library/testing</module></modules>
  <build><plugins><plugin>
    <artifactId>maven-dependency-plugin</artifactId>
    <version>3.8.1</version>
    <executions><execution><phase>compile</phase><goals><goal>unpack</goal></goals></execution></executions>
    <configuration>
      <artifactItems><artifactItem>
        <groupId>${ENGINE.group}</groupId><artifactId>${ENGINE.artifact}</artifactId><version>${ENGINE.version}</version>
      </artifactItem></artifactItems>
      <includes>jni/**</includes>
      <outputDirectory>engine/${DESKTOP_ENGINE_FOLDER}</outputDirectory>
    </configuration>
  </plugin></plugins></build>
</project>
`;

/** Has Maven compile a copy of the generated project. The same sources give the same bytes. */
export function buildJars(
  project: Files,
  scratch: string,
): { library: Jars; testing: Jars; desktopEngine: Uint8Array } {
  writeAll(join(scratch, 'library'), project);
  writeAll(scratch, new Map([['pom.xml', BUILD]]));
  // The compiler runs once, which is too short for the JVM's optimiser to pay.
  const env = { ...process.env, MAVEN_OPTS: `-XX:TieredStopAtLevel=1 ${process.env['MAVEN_OPTS'] ?? ''}` };
  const failure = 'Maven could not compile the Kotlin library.';
  run('mvn', ['--batch-mode', '--quiet', 'compile'], { cwd: scratch, env }, [Code.LibraryBuildFailed, failure]);
  const jarsOf = (folder: string) => ({
    classes: jar(filesIn(join(scratch, 'library', folder, 'target/classes'))),
    sources: jar([...within(project, `${folder}src/main/kotlin`)].map(([path, text]) => [path, Buffer.from(text)])),
  });
  return { library: jarsOf(''), testing: jarsOf('testing/'), desktopEngine: jar(filesIn(join(scratch, 'engine'))) };
}

function filesIn(folder: string): [string, Uint8Array][] {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf-8' }) : [];
  return paths
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => [path.replaceAll('\\', '/'), readFileSync(join(folder, path))]);
}

function jar(files: readonly [string, Uint8Array][]): Uint8Array {
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  const entries = [['META-INF/MANIFEST.MF', Buffer.from('Manifest-Version: 1.0\r\n\r\n')] as const, ...sorted];
  // A zip's dates are local ones.
  return zipSync(Object.fromEntries(entries), { mtime: new Date(1980, 1, 1) });
}
