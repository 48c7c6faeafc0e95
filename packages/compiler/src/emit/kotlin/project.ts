import { optionalMethods } from '../../lower/bindings.js';
import type { GeneratedFile } from '../emitter.js';
import { render } from '../template.js';
import {
  COMPILER_ARGUMENTS,
  dependenciesOf,
  DESKTOP_ENGINE_FOLDER,
  DESKTOP_ICU_FOLDER,
  DESKTOP_SQLITE_FOLDER,
  ENGINE,
  ICU,
  KOTLIN_COMPILER,
  KOTLIN_LANGUAGE,
  MAVEN_REPOSITORIES,
  type Needs,
  SQLITE,
  STDLIB,
} from './dependencies.js';
import { mavenCoordinatesOf } from './names.js';
import type { KotlinTypes } from './types.js';

/** The files with which Maven and Gradle build the library and its fakes, and the rules that R8 needs. */
export function projectFiles(types: KotlinTypes, needs: Needs): GeneratedFile[] {
  const { needsIcu, needsSqlite } = needs;
  const { api, wrappers } = types.bindings;
  const group = types.home.name;
  const view = {
    group,
    artifact: mavenCoordinatesOf(api.name, group).artifact,
    compiler: KOTLIN_COMPILER,
    language: KOTLIN_LANGUAGE,
    compilerArguments: COMPILER_ARGUMENTS,
    dependencies: dependenciesOf(needs),
    stdlib: STDLIB,
    engine: ENGINE,
    engineFolder: DESKTOP_ENGINE_FOLDER,
    icu: needsIcu ? ICU : undefined,
    icuFolder: DESKTOP_ICU_FOLDER,
    sqlite: needsSqlite ? SQLITE : undefined,
    sqliteFolder: DESKTOP_SQLITE_FOLDER,
    repositories: MAVEN_REPOSITORIES,
  };
  const partial = wrappers.flatMap((it) => (optionalMethods(it).length ? types.typeOf(it) : []));
  return [
    { path: 'pom.xml', content: render('kotlin/templates/pom', { ...view, isTesting: false }) },
    { path: 'testing/pom.xml', content: render('kotlin/templates/pom', { ...view, isTesting: true }) },
    { path: 'settings.gradle', content: render('kotlin/templates/settings-gradle', view) },
    { path: 'build.gradle', content: render('kotlin/templates/build-gradle', view) },
    {
      path: `src/main/resources/META-INF/proguard/${group}.pro`,
      content: render('kotlin/templates/shrinker-rules', { group, partial, ...needs }),
    },
  ];
}
