import { join } from 'node:path';
import type { Rewrite, Upgrade } from './derive.js';

const NAMES: Rewrite[] = [
  ['Mode.LOW_RES, Mode.LOW_RES2', 'Mode.LOW_HYPHEN_RES, Mode.LOW_UNDERSCORE_RES'],
  ['Json.OptionalJson', 'Json.NullableJson'],
  ['Terminator.END_OF_LINE', 'Terminator.END_U0_OF_LINE'],
  ['LampActorStateActiveCanEvent', 'LampActorEvent'],
  ['UntypedCondition.OptionalConditionValueByString', 'UntypedCondition.OperatorCondition'],
  ['ChessMoveMove', 'ChessMove'],
  // Edition 2 has no former names.
  ['is Outcome.Object ', 'is Outcome.Data '],
  ['is Outcome.Object2 ', 'is Outcome.Error '],
  ['LossyListOptions2', 'LossyListOptionsWithPage'],
];

const FORMS: Rewrite[] = [
  // A store's functions are methods of its wrapper, and its state is plain data.
  [/\bfirst\.(touch|add|fill)\(/g, 'den.$1('],
  ['assertNotSame(first.touch, den.stateFlow.value.touch)', 'assertEquals(Den(bears = emptyList()), first)'],
  ['val den = DenStoreNative.shared(engine).stateFlow.value', 'val den = DenStoreNative.shared(engine)'],
  [/\bsnapshot\.(matches|can)\(/g, 'lamp.$1('],
  // A bad state is survived, and its error goes to the engine's handler.
  [
    'messageOf { basket.stateFlow.collect { basket.setBroken(true) } }',
    'Channel<Throwable>(1).apply { engine.onUncaughtError = { trySend(it) }; basket.stateFlow.first(); basket.setBroken(true) }.receive().message',
  ],
  [
    'assertContains(messageOf { basket.stateFlow.value }.orEmpty(), problem)',
    'assertEquals(emptyList(), basket.stateFlow.value.items)',
  ],
  // A method that gives a builder has no twin.
  ['database.all()', 'database.all().await()'],
  ['database.allBuilder()', 'database.all()'],
  // A closure's parameter keeps `null` apart from absent.
  ['clerk.ask { it ?:', 'clerk.ask { it?.value ?:'],
  // A union has its case for a blob.
  [/".*",\s*messageOf \{ (lossy\.body\(true\)) \}/g, 'LossyBodyResult.Blob(KoruBlob(ByteArray(0))), $1'],
  // A subclass extends its base, and the member that conflicts is renamed.
  ['FancyNative().settings()', 'FancyNative().settingsAsFancySettingsResult()'],
  ['.asPlainNative()', ''],
];

/** The helpers that all tests share name the fixtures' runtime, and one run of Surefire names a test of theirs. */
const WITHOUT_FIXTURES: Rewrite[] = [
  ['import conformance.Koru', 'import styles.Koru'],
  [/<execution>\s*<id>large-heap[^]*?<\/execution>/g, ''],
];

export const KOTLIN_UPGRADE: Upgrade = {
  project: join(__dirname, '../kotlin'),
  parts: ['pom.xml', 'tests/pom.xml', 'tests/src'],
  rewrites: [['<module>android</module>', ''], ...NAMES, ...FORMS],
  needless: /\/(editions\/|updates\/|FullDiskUpdateTest|Icu4jTest|IntlCalls)/,
  // The fixtures' Kotlin is nearly the same in both editions, so `npm test` runs only the styles and the corpus.
  extras: {
    modules: ['Conformance', 'Probes'],
    tests: /^tests\/src\/(?!.*\/(styles\/|CorpusTest|EngineTest))|\/(Boundary|Stress|Speed|SavedZone)Test/,
  },
  without: (name) => [
    [new RegExp(`<module>generated/${name}/.*`, 'g'), ''],
    [new RegExp(String.raw`<dependency>\s*<groupId>${name}<[^]*?</dependency>`, 'gi'), ''],
    ...(name === 'Conformance' ? WITHOUT_FIXTURES : []),
  ],
};
