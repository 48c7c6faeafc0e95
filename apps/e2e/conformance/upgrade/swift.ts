import { join } from 'node:path';
import type { Rewrite, Upgrade } from './derive.js';

/** A list of arguments with at most one more within it. */
const ARGUMENTS = String.raw`\((?:[^()]|\([^()]*\))*\)`;

/** Where the call of one of these members is not awaited at once, its `SuspendWrapper` comes from `calls`. */
const wrapperOf = (receiver: string, members: string, calls = 'calls'): Rewrite => [
  new RegExp(String.raw`(${receiver})\.(?=(?:${members})\b(?!${ARGUMENTS}\.value))`, 'g'),
  `$1.${calls}.`,
];

const CALLS: Rewrite[] = [
  // `Things` has a member `calls` of its own.
  wrapperOf(String.raw`things|\$0`, 'thing|nothing|ping|wait', 'suspendCalls'),
  wrapperOf('session', 'forever'),
  wrapperOf(String.raw`board|boards\[side\]`, 'callFromTimer|awaitCallback|abandon|drain|ring'),
  wrapperOf(String.raw`client\(store\)`, 'load'),
  wrapperOf('caller', 'allAtOnce'),
  ['session.ping().inScope', 'session.calls.ping().inScope'],
  // Every other call is awaited directly. `inScope` gives a wrapper, and `select` and `limit` give builders.
  [/(?<!\.(?:inScope|select|limit)\([^()]*)([)}])\.value\b/g, '$1'],
  ['things.ready.value', 'things.ready'],
];

const IMPLEMENTATIONS: Rewrite[] = [
  [/(func (?:load|greetLater|carry)\(.*\)) -> SuspendWrapper<(.*?)>/g, '$1 async throws -> $2'],
  ['SuspendWrapper { try await onLoad(sku) }', 'try await onLoad(sku)'],
  ['{ inner.greetLater(name: name) }', '{ try await inner.greetLater(name: name) }'],
  ['{ makeCall(id) }', '{ try await makeCall(id).value }'],
  // Each call of an async member is a task, and Swift starts tasks in any order.
  ['expect(called.items, ids)', 'expect(called.items.sorted(), ids.sorted())'],
  // For the same reason, it may start after the call that led to it has returned.
  [
    /(let courier = .*\s+_ = try\? first\.bump\(\))([^]*?try second\.kick\(courier: courier\) \})/g,
    'let bumped = DispatchSemaphore(value: 0); $1; bumped.signal()$2; bumped.wait()',
  ],
];

const NAMES: Rewrite[] = [
  ['.lowRes, .lowRes2', '.lowHyphenRes, .lowUnderscoreRes'],
  ['.optionalJson', '.nullableJson'],
  ['.endOfLine', '.endU0OfLine'],
  ['case .object2(', 'case .error('],
  ['.optionalConditionValueByString(', '.operatorCondition('],
];

const FORMS: Rewrite[] = [
  // A store's functions are methods of its wrapper, and its state is plain data.
  ['first?.add(', 'den.add(id: '],
  ['den.stateFlow.value.fill(', 'den.fill(count: '],
  ['first?.touch()', 'den.touch()'],
  ['state.value.add(', 'den.add(id: '],
  ['snapshot.matches(', 'lamp.matches(partialStateValue: '],
  ['snapshot.can(', 'lamp.can(event: '],
  ['Den.self is any Encodable', 'DatabaseOpenOptions.self is any Encodable'],
  // A bad state is survived, and its error goes to the engine's handler.
  [
    'try basket.setBroken(isBroken: true)',
    'let heard = Log<String>(); engine.onUncaughtError = { heard.add(($0 as? KoruError)?.message ?? "") }; $&',
  ],
  ['await message { try basket.stateFlow.value }?.hasPrefix(problem), true', 'try basket.stateFlow.value.items, []'],
  [
    'await message { try await states.next() }?.hasPrefix(problem), true',
    'heard.items.map { $0.hasPrefix(problem) }, [true]',
  ],
  // A method that gives a builder has no twin.
  ['database.all()', 'database.all().value'],
  ['database.allBuilder()', 'database.all()'],
  // A union's case and a closure's parameter keep `null` apart from absent.
  ['let title, let note)', 'let title, let note, _)'],
  ['clerk.ask { $0 ??', 'clerk.ask { $0?.value ??'],
  // A union has its case for a blob.
  [/await message \{ (try lossy\.body\(isBlob: true\)) \},\s*".*"/g, '$1, .blob(KoruBlob(data: Data()))'],
  // An error class that is only data has its own type.
  ['line: 9).koruError', 'line: 9)'],
  ['requests.throwRow() } as? KoruError', 'requests.throwRow() }'],
  ['(error?.typed as? RowError)', '(error as? RowError)'],
];

export const SWIFT_UPGRADE: Upgrade = {
  project: join(__dirname, '../swift'),
  parts: ['Package.swift', 'Shared', 'Tests', 'StyleTests', 'CorpusTests', 'SecondTests'],
  rewrites: [...CALLS, ...IMPLEMENTATIONS, ...NAMES, ...FORMS],
  needless: /^SecondTests|\/Update(Tests|Site)/,
  extras: {
    modules: ['Probes'],
    tests: /\/(Probe|Device|\w*Storage|Database|LocalTime|Network|Endurance|Boundary|Stress)Tests/,
  },
  without: (name) => [
    [new RegExp(String.raw` *\.testTarget\(\s*name: "${name}Tests"[^]*?path: .*\n|, "${name}"`, 'g'), ''],
  ],
};
