/** The compiler that builds a library. */
export const KOTLIN_COMPILER = '2.4.21';
/** The oldest Kotlin that can use one: that of the Android Gradle plugin. */
export const KOTLIN_LANGUAGE = '2.2';
/** A former name of a union's case is an alias within it. */
export const COMPILER_ARGUMENTS = ['-Xexplicit-api=strict', '-Xnested-type-aliases'];

export interface Dependency {
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
  /** The module from which Gradle picks the variant for Android or for the JVM. */
  readonly module?: string;
  /** Apps do not compile against it. */
  readonly isRuntime?: true;
  readonly isNotForAndroid?: true;
  /** One of its own dependencies, which Maven is to leave out since the list has it already. */
  readonly without?: Dependency;
}

export const STDLIB: Dependency = { group: 'org.jetbrains.kotlin', artifact: 'kotlin-stdlib', version: '2.2.20' };

/** It is built with a later Kotlin, whose standard library it does not need, and which an app on 2.2 could not read. */
export const ENGINE: Dependency = {
  group: 'io.github.dokar3',
  artifact: 'quickjs-kt-jvm',
  module: 'quickjs-kt',
  version: '1.0.14',
  isRuntime: true,
};

/** Android has its own copy. */
export const ICU: Dependency = {
  group: 'com.ibm.icu',
  artifact: 'icu4j',
  version: '78.3',
  isRuntime: true,
  isNotForAndroid: true,
};

const SQLITE_API: Dependency = {
  group: 'androidx.sqlite',
  artifact: 'sqlite-jvm',
  module: 'sqlite',
  version: '2.7.1',
  isRuntime: true,
};

/** It names its API by a range of versions, for which Maven would ask every repository, each day. */
export const SQLITE: Dependency = {
  ...SQLITE_API,
  artifact: 'sqlite-bundled-jvm',
  module: 'sqlite-bundled',
  without: SQLITE_API,
};

/** What a bundle asks of its host that takes a dependency. */
export interface Needs {
  readonly needsIcu: boolean;
  readonly needsSqlite: boolean;
}

const REPOSITORIES = {
  central: 'https://repo.maven.apache.org/maven2',
  google: 'https://dl.google.com/dl/android/maven2',
};

/** The element of a POM that says where androidx is. Maven Central stays first, so Google is asked only for what that lacks. */
export const MAVEN_REPOSITORIES = [
  '  <repositories>',
  ...Object.entries(REPOSITORIES).flatMap(([id, url]) => [
    '    <repository>',
    `      <id>${id}</id>`,
    `      <url>${url}</url>`,
    '      <snapshots><enabled>false</enabled></snapshots>',
    '    </repository>',
  ]),
  '  </repositories>',
].join('\n');

export function dependenciesOf({ needsIcu, needsSqlite }: Needs): Dependency[] {
  return [
    STDLIB,
    { group: 'org.jetbrains.kotlinx', artifact: 'kotlinx-coroutines-core-jvm', version: '1.11.0' },
    { group: 'com.squareup.okhttp3', artifact: 'okhttp', version: '4.12.0' },
    ENGINE,
    ...(needsIcu ? [ICU] : []),
    ...(needsSqlite ? [SQLITE_API, SQLITE] : []),
  ];
}

/**
 * Where a library keeps the engine's desktop builds, for the unit tests of an Android app, which get the engine's AAR and
 * yet run on the developer's machine. Android's build leaves a folder whose name starts with `_` out of the app.
 */
export const DESKTOP_ENGINE_FOLDER = '_koru/engine';

/** Where it keeps ICU4J's jar for those tests, in which Android's own ICU only throws. */
export const DESKTOP_ICU_FOLDER = '_koru/icu';

/** Where it keeps SQLite's desktop builds for those tests. */
export const DESKTOP_SQLITE_FOLDER = '_koru/sqlite';
