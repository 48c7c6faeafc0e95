import {
  Code,
  type Dependency,
  DESKTOP_ENGINE_FOLDER,
  DESKTOP_ICU_FOLDER,
  DESKTOP_SQLITE_FOLDER,
  ENGINE,
  ICU,
  MAVEN_REPOSITORIES,
  type Needs,
  SQLITE,
} from '@koru/compiler';
import { zipSync } from 'fflate';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Files, within, writeAll } from '../generated.js';
import { run } from '../programs.js';

export interface Jars {
  readonly classes: Uint8Array;
  readonly sources: Uint8Array;
}

/** Has the dependency plugin put a dependency into a folder of `unit-tests`, by the goal `copy` or `unpack`. */
function fetching(goal: string, { group, artifact, version }: Dependency, folder: string, option: string): string {
  return `<execution>
      <id>${artifact}</id><phase>compile</phase><goals><goal>${goal}</goal></goals>
      <configuration>
        <artifactItems><artifactItem>
          <groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>
        </artifactItem></artifactItems>
        <outputDirectory>unit-tests/${folder}</outputDirectory>
        ${option}
      </configuration>
    </execution>`;
}

function buildOf({ needsIcu, needsSqlite }: Needs): string {
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>koru</groupId>
  <artifactId>release</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <modules><module>library</module><module>library/testing</module></modules>
${needsSqlite ? MAVEN_REPOSITORIES : ''}
  <build><plugins><plugin>
    <artifactId>maven-dependency-plugin</artifactId>
    <version>3.8.1</version>
    <executions>
    ${fetching('unpack', ENGINE, DESKTOP_ENGINE_FOLDER, '<includes>jni/**</includes>')}
    ${needsIcu ? fetching('copy', ICU, DESKTOP_ICU_FOLDER, '<stripVersion>true</stripVersion>') : ''}
    ${needsSqlite ? fetching('unpack', SQLITE, DESKTOP_SQLITE_FOLDER, '<includes>natives/**</includes>') : ''}
    </executions>
  </plugin></plugins></build>
</project>
`;
}

/** Has Maven compile a copy of the generated project. The same sources give the same bytes. */
export function buildJars(
  project: Files,
  needs: Needs,
  scratch: string,
): { library: Jars; testing: Jars; forAndroid: Uint8Array } {
  writeAll(join(scratch, 'library'), project);
  writeAll(scratch, new Map([['pom.xml', buildOf(needs)]]));
  // The compiler runs once, which is too short for the JVM's optimiser to pay.
  const env = { ...process.env, MAVEN_OPTS: `-XX:TieredStopAtLevel=1 ${process.env['MAVEN_OPTS'] ?? ''}` };
  const failure = 'Maven could not compile the Kotlin library.';
  run('mvn', ['--batch-mode', '--quiet', 'compile'], { cwd: scratch, env }, [Code.LibraryBuildFailed, failure]);
  const classesOf = (folder: string) => filesIn(join(scratch, 'library', folder, 'target/classes'));
  const jarsOf = (folder: string) => ({
    classes: jar(classesOf(folder)),
    sources: jar([...within(project, `${folder}src/main/kotlin`)].map(([path, text]) => [path, Buffer.from(text)])),
  });
  const forAndroid = jar([...classesOf(''), ...filesIn(join(scratch, 'unit-tests'))]);
  return { library: jarsOf(''), testing: jarsOf('testing/'), forAndroid };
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
