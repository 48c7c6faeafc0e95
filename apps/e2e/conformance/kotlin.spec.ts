import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { itAnswersIntlCalls, writeIntlCalls } from './intl/suite.js';
import { describeWith, editionFor, itPassesEveryCase } from './support/host.js';
import { itRunsCleanly, kotlinModules, kotlinToolchain, outcomesIn, REPORTS, runOnKotlin } from './support/kotlin.js';
import { withProbes } from './support/probes.js';

const folder = join(__dirname, 'kotlin');
const intlCalls = join(folder, 'generated/intl');

const ANDROID_REPORTS = 'android/target/surefire-reports';
/** KORU_KOTLIN_TESTS chooses some of the tests, as in `NetworkTest#wire`. */
const { KORU_KOTLIN_TESTS, KORU_LATER_ANDROID } = process.env;
const CHOSEN = KORU_KOTLIN_TESTS ? [`-Dtests=${KORU_KOTLIN_TESTS}`, '--projects', '!android'] : [];
/** KORU_LATER_ANDROID runs only the tests on Android's classes, and those at two more levels. */
const ANDROID_ALONE = KORU_LATER_ANDROID ? ['--projects', 'android', '--also-make'] : [];
const ANDROID_LEVELS = KORU_LATER_ANDROID ? [26, 30, 35] : [26];
const ANDROID_CHECK = [
  'org.codehaus.mojo:animal-sniffer-maven-plugin:1.24:check',
  '-Danimal.sniffer.signature=net.sf.androidscents.signature:android-api-level-26:8.0.0_r2',
  '-Danimal.sniffer.failOnError=false',
];

describeWith(kotlinToolchain, 'Kotlin', () => {
  let output;

  beforeAll(async () => {
    writeIntlCalls(intlCalls);
    const suite = { folder, modules: kotlinModules(), editionFor, withServers: withProbes };
    output = await runOnKotlin(suite, [...CHOSEN, ...ANDROID_ALONE, ...ANDROID_CHECK], { KORU_INTL_CALLS: intlCalls });
  });

  itRunsCleanly(() => output);

  it('uses nothing that Android 8 (API 26) lacks', () => {
    expect(output).toContain('Checking unresolved references to net.sf.androidscents.signature:android-api-level-26');
    expect(output.match(/^.*Undefined reference.*$/gm) ?? []).toEqual([]);
  });

  it('makes no JNI call while an exception is pending, on which Android aborts', () => {
    const dumps = readdirSync(join(folder, REPORTS)).map((name) => readFileSync(join(folder, REPORTS, name), 'utf-8'));
    expect([output, ...dumps].flatMap((text) => text.match(/.*(exception pending|FATAL ERROR).*/) ?? [])).toEqual([]);
  });

  itPassesEveryCase(() => outcomesIn(join(folder, REPORTS)));

  itAnswersIntlCalls(intlCalls, 'ICU4J');

  describe("on Android's own classes", () => {
    /** Robolectric ends the name of each of its tests with the level, as in `streams[26]`. */
    const outcomes = () => [...outcomesIn(join(folder, ANDROID_REPORTS))];

    it('passes every test', () => {
      expect(outcomes().filter(([, failure]) => failure !== undefined)).toEqual([]);
    });

    for (const level of ANDROID_LEVELS) {
      it(`has run the tests at API ${level}`, () => {
        expect(outcomes().filter(([name]) => name.endsWith(`[${level}]`)).length).toBeGreaterThan(80);
      });

      itAnswersIntlCalls(intlCalls, `API ${level}`);
    }
  });
});
